// What a page is given: the site, the address, and ways to read the one against the other.

import { el } from "../../viz/web/dom.js";
import { menu } from "./controls.js";

/** @import { Address } from "./address.js" */
/** @import { Changes, Entry, Site } from "./types.js" */

// The app's components size themselves to the window, less what lies above them.
const FIT = ".player, .lesson { --above: var(--taken); --above-if-narrow: var(--taken); }";

export class Visit {
  /** What was wrong with the link. @type {string[]} */
  complaints = [];

  /**
   * @param {Site} site
   * @param {Address} address
   */
  constructor(site, address) {
    this.site = site;
    this.address = address;
  }

  /**
   * Returns the entry that the address names, or else the usual one.
   * @template {Entry} Choice
   * @param {string} name
   * @param {Choice[]} entries
   * @param {string} [usual] Its key, if it is not the first.
   */
  choice(name, entries, usual) {
    const asked = this.address.values.get(name);
    const find = (/** @type {unknown} */ wanted) => entries.find(({ key }) => key === wanted);
    const chosen = find(asked) ?? find(usual) ?? entries[0];
    if (asked !== null && asked !== chosen.key) this.refuse(name, `This is ${chosen.title}.`);
    return chosen;
  }

  /**
   * Says that a value of the link cannot be used, and takes it out.
   * @param {string} name
   * @param {string} instead
   */
  refuse(name, instead) {
    const asked = this.address.values.get(name)?.slice(0, 60);
    this.complaints.push(`The link asks for “${name}=${asked}”, which this site does not have. ${instead}`);
    this.address.note({ [name]: null });
  }

  /** @param {string} name */
  isOn(name) {
    return this.address.values.get(name) === "1";
  }

  /**
   * Returns the table that is on show, and the menu that changes it.
   * @param {Changes} reset What does not carry over to another table.
   */
  table(reset) {
    const table = this.choice("data", this.site.tables);
    // Written out, so that a link still holds after the site has gained another first table.
    this.address.note({ data: table.key });
    const choose = (/** @type {string} */ data) => this.address.go({ data, ...reset });
    return { table, tableMenu: menu("Data set", this.site.tables, table, choose) };
  }

  /**
   * Returns a place in `parent` for a component of the app. As there, a shadow root keeps its styles apart.
   * @param {Element} parent
   * @param {keyof Site["styles"]} component
   */
  island(parent, component) {
    const root = parent.appendChild(el("div")).attachShadow({ mode: "open" });
    root.append(el("style", {}, this.site.styles[component], FIT));
    return root;
  }
}
