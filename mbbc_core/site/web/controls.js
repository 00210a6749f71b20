// The toolbars' controls. `data-control` names each, so that it keeps the focus when its page is redrawn.

import { el } from "../../viz/web/dom.js";

/** @import { Entry } from "./types.js" */

/**
 * @param {string} label
 * @param {Entry[]} entries
 * @param {Entry} chosen
 * @param {(key: string) => void} choose
 */
export function menu(label, entries, chosen, choose) {
  const options = entries.map(({ key, title, about }) =>
    el("option", { value: key, selected: key === chosen.key, title: about }, title),
  );
  const select = el("select", { "aria-label": label, "data-control": label, title: chosen.about }, options);
  select.onchange = () => choose(select.value);
  return select;
}

/**
 * Returns a row of links, of which one is the current.
 * @param {string} label
 * @param {Entry[]} entries
 * @param {string} current
 * @param {(key: string) => string} link
 */
export function links(label, entries, current, link) {
  const one = (/** @type {Entry} */ { key, title, about }) => {
    const state = { "aria-current": key === current && "page", "data-control": `${label} ${key}` };
    const anchor = el("a", { href: link(key), title: about, ...state }, title);
    // The address moves on as the reader steps, or changes the theme.
    for (const type of ["pointerdown", "focus", "click"]) {
      anchor.addEventListener(type, () => anchor.setAttribute("href", link(key)));
    }
    return anchor;
  };
  return el("nav", { "aria-label": label }, entries.map(one));
}

/**
 * @param {string} label
 * @param {boolean} isOn
 * @param {(isOn: boolean) => void} set
 */
export function toggle(label, isOn, set) {
  const box = el("input", { type: "checkbox", role: "switch", checked: isOn, "data-control": label });
  box.onchange = () => set(box.checked);
  return el("label.toggle", { "data-own-terms": "" }, box, label);
}

/**
 * Returns HTML that Python wrote, and in which it escaped every user's text.
 * @param {string} html
 */
export function written(html) {
  const element = Object.assign(el("div"), { innerHTML: html });
  // On a phone a table scrolls sideways, which the keys must be able to do too.
  element.querySelector(".mbbc-table")?.setAttribute("tabindex", "0");
  return element;
}
