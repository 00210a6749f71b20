// The frame around every page, and the way from an address to a page.

import { explainTerms } from "../../viz/glossary/terms.js";
import { el, fill, ICONS, iconButton } from "../../viz/web/dom.js";
import { Address, KEPT } from "./address.js";
import { buildPage } from "./build.js";
import { comparePage } from "./compare.js";
import { links } from "./controls.js";
import { learnPage } from "./learn.js";
import { paperPage } from "./paper.js";
import { needsPython } from "./python.js";
import { openShare } from "./share.js";
import { Visit } from "./visit.js";

/** @import { Entry, Page, Part, Site } from "./types.js" */

const NAME = "MBBC Explorer";
const MADE_WITH = "Drawn with vis-network and plotly.js (MIT licence), in Adobe’s Source Sans (SIL Open Font License).";
const SYSTEM_IS_DARK = matchMedia("(prefers-color-scheme: dark)");
/** What each page's address may hold, besides what all share. @type {Record<string, string[]>} */
const VALUES = {
  build: ["view", "learner", "step"],
  learn: ["lesson", "step"],
  compare: ["positive", "threshold", "lean", "zoom", "panels"],
  paper: ["zoom"],
};
/** Pixels under a component that fills the window. */
const BELOW = 10;

class Frame {
  /** @type {Part[]} */
  parts = [];
  address = new Address("");
  byKeyboard = false;
  header = el("header");
  main = el("main");
  footer = el("footer", { "data-own-terms": "" });

  /** @param {Site} site */
  constructor(site) {
    this.site = site;
    /** @type {(Entry & { open(visit: Visit): Promise<Page> | Page })[]} */
    this.pages = [
      { key: "build", title: "Build", open: buildPage },
      ...(site.lessons.length ? [{ key: "learn", title: "Learn", open: learnPage }] : []),
      { key: "compare", title: "Compare", open: comparePage },
      ...(site.hasPaper ? [{ key: "paper", title: "The paper", open: paperPage }] : []),
      { key: "app", title: "Your data", open: () => needsPython(site, "Your own data needs the full app") },
    ];
    fill(document.body, this.header, this.main, this.footer);
    addEventListener("hashchange", () => this.open());
    for (const type of ["keydown", "pointerdown"]) {
      addEventListener(type, () => Object.assign(this, { byKeyboard: type === "keydown" }), true);
    }
    SYSTEM_IS_DARK.addEventListener("change", () => this.paint());
    new ResizeObserver(() => this.measure()).observe(this.header);
  }

  /** The old page stays until the new one's data has come. */
  async open() {
    this.address.leave();
    const address = new Address(location.hash);
    const visit = new Visit(this.site, address);
    const entry = this.pages.find(({ key }) => key === address.page) ?? this.pages[0];
    if (entry.key !== address.page) visit.complaints.push("The link names a page that this site does not have.");
    address.page = entry.key;
    for (const name of new Set(address.values.keys())) {
      if (![...KEPT, ...(VALUES[entry.key] ?? [])].includes(name)) visit.refuse(name, "It is ignored.");
    }
    this.address = address;
    this.paint();
    this.main.ariaBusy = "true";
    /** @type {Page} */
    let page;
    try {
      page = await entry.open(visit);
    } catch (error) {
      visit.complaints.push(/** @type {Error} */ (error).message);
      const retry = el("button", { type: "button", onclick: () => this.open() }, "Try again");
      page = { title: entry.title, toolbar: retry, draw: () => [] };
    }
    if (this.address === address) this.show(page, visit);
  }

  /**
   * @param {Page} page
   * @param {Visit} visit
   */
  show(page, visit) {
    const focused = document.activeElement?.getAttribute("data-control");
    for (const part of this.parts.splice(0)) part.destroy();
    document.title = `${page.title} · ${NAME}`;
    document.body.classList.toggle("embedded", visit.isOn("embed"));
    fill(
      this.header,
      visit.isOn("embed")
        ? this.embeddedBar(page)
        : [this.topBar(page), page.toolbar && el("div.toolbar", {}, page.toolbar)],
      visit.complaints.map((text) => el("p.message", { role: "alert" }, text)),
    );
    fill(
      this.footer,
      [...(page.credits ?? []), MADE_WITH].map((line) => el("p", {}, line)),
    );
    this.measure();
    this.parts = page.draw(fill(this.main));
    this.main.ariaBusy = null;
    scrollTo(0, 0);
    // After a choice with the mouse, the arrow keys are the player's.
    if (this.byKeyboard && focused) {
      /** @type {HTMLElement | null} */ (document.querySelector(`[data-control="${focused}"]`))?.focus();
    }
  }

  /** @param {Page} page */
  topBar({ title }) {
    const { address } = this;
    return el(
      "div.bar",
      {},
      el("h1", { "data-own-terms": "" }, el("img", { src: `${this.site.assets}/icon.svg`, alt: "" }), NAME),
      links("Pages", this.pages, address.page, (key) => address.link({}, key)),
      iconButton("theme", "Light or dark", () => this.switchTheme()),
      el("button", { type: "button", onclick: () => openShare(address, title) }, "Share"),
    );
  }

  /** @param {Page} page */
  embeddedBar({ title }) {
    const whole = [{ key: "whole", title: `Open in ${NAME} ↗` }];
    const link = links("The whole site", whole, "", () => this.address.link({ embed: null }));
    link.querySelector("a")?.setAttribute("target", "_blank");
    return el("div.bar", {}, el("h1", { "data-own-terms": "" }, title), link);
  }

  switchTheme() {
    const usual = SYSTEM_IS_DARK.matches ? "dark" : "light";
    const theme = (document.documentElement.style.colorScheme || usual) === "dark" ? "light" : "dark";
    this.address.note({ theme: theme === usual ? null : theme });
    this.paint();
  }

  paint() {
    const theme = this.address.values.get("theme");
    document.documentElement.style.colorScheme = theme === "light" || theme === "dark" ? theme : "";
    for (const part of this.parts) part.refresh?.();
  }

  measure() {
    document.body.style.setProperty("--taken", `${this.header.offsetHeight + BELOW}px`);
  }
}

/** @param {Site} site */
export function startSite(site) {
  ICONS.theme = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18v18M12 6h5M12 9h8M12 12h9M12 15h8M12 18h5";
  new Frame(site).open();
  explainTerms(site.terms, site.plainWords);
}
