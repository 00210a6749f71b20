// The dialog that shows the working behind a gain.

import { el, fill, formatNumber, iconButton } from "../web/dom.js";
import { familyWorking, fitTables } from "./tables.js";

/** @import { Child } from "../web/dom.js" */
/** @import { PartsSheet, WorkingProvider } from "./types.js" */

export class WorkingDialog {
  /**
   * @param {Element} parent
   * @param {WorkingProvider} provider
   */
  constructor(parent, provider) {
    this.provider = provider;
    /** The keys that led to the sheet on show, which is the last. @type {string[]} */
    this.trail = [];
    // The role is written out, as the player's keys look for it.
    this.element = el("dialog.working", { role: "dialog", "aria-label": "The working", tabindex: -1 });
    this.element.onclick = ({ target }) => target === this.element && this.element.close();
    parent.append(this.element);
  }

  /** @param {string} key */
  open(key) {
    this.element.showModal();
    return this.show([key]);
  }

  /** @param {string[]} trail */
  async show(trail) {
    this.trail = trail;
    this.draw("The working", el("p.muted", { role: "status" }, "Counting…"));
    try {
      const sheet = await this.provider(trail.at(-1) ?? "");
      if (this.trail === trail) this.draw(sheet.title, "parts" in sheet ? this.parts(sheet) : familyWorking(sheet));
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      if (this.trail === trail) this.draw("The working", el("p", { role: "alert" }, cause));
    }
  }

  /**
   * @param {string} title
   * @param {Child} body
   */
  draw(title, body) {
    const header = el(
      "header",
      {},
      this.trail.length > 1 && iconButton("previous", "Back to the sum", () => this.show(this.trail.slice(0, -1))),
      el("h3", { translate: "no" }, title),
      iconButton("close", "Close the working", () => this.element.close(), "Esc"),
    );
    fill(this.element, el("div.sheet", {}, header, body)).focus();
    fitTables(this.element);
  }

  /** @param {PartsSheet} sheet */
  parts({ parts, rest, text }) {
    const line = (/** @type {Child} */ label, /** @type {Child} */ gain) => el("li", {}, label, gain);
    const opener = (/** @type {string} */ key) => () => this.show([...this.trail, key]);
    return [
      el("p.muted", {}, "Each column has a score of its own, and their gains add up. Choose one to see its counts."),
      el(
        "ol.parts",
        {},
        parts.map((part) => line(el("span", { translate: "no" }, part.title), gainButton(part.text, opener(part.key)))),
        rest && line(el("span", {}, `${formatNumber(rest.n)} more, together`), el("span", {}, rest.text)),
      ),
      el("div.result", {}, el("p", {}, "Gain = ", el("b", {}, text))),
    ];
  }
}

/**
 * A gain that opens its working.
 * @param {string} text
 * @param {() => unknown} onclick
 */
export function gainButton(text, onclick) {
  const label = `${text}: show the working`;
  return el("button.gain", { type: "button", title: "Show the working", "aria-label": label, onclick }, text);
}
