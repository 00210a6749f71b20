// A lesson's sentences. Whatever the file says goes into the page as text.

import { termElement } from "../../viz/glossary/popover.js";
import { el } from "../../viz/web/dom.js";

/** @import { Text } from "./types.js" */

/** @param {Text} text */
export function sentence(text) {
  return text.map((part) => {
    if (typeof part === "string") return part;
    if ("term" in part) return termElement(part.term, { name: part.title, meaning: part.meaning });
    return "figure" in part ? el("b.figure", {}, part.figure) : name(part.name);
  });
}

/**
 * A column's name or a label.
 * @param {string} text
 */
export function name(text) {
  return el("span.name", {}, text);
}
