// Finds the glossary's terms in a page as it changes, components included, and makes them explain themselves.

import { termElement } from "./popover.js";
import { TermRanges } from "./ranges.js";

/** @typedef {{ name: string, meaning: string, spellings: string[], quiet: boolean }} Term */
/** @typedef {{ start: number, end: number, term: Term }} Span */

const USERS_TEXT = ".name, .card, [translate=no], code, pre";
const CONTROLS =
  "a, .link, button, select, summary, [role=button], [role=tab], [role=option], [role=radio], [role=combobox], [role=listbox], [role=radiogroup], [role=menu], [data-tag]";
// A lesson chooses its own terms, and the menu of learners describes each.
const EXPLAINED = "[data-own-terms], [class*=st-key-learners_]";
const SKIPPED = `${USERS_TEXT}, ${EXPLAINED}, mbbc-text, mbbc-term, canvas, script, style, title, textarea, [role=slider], [role=tooltip]`;
const UNFOCUSABLE = "label, [aria-hidden=true]";
const BLOCKS = "p, li, td, th, dd, dt, div, figcaption";
// Messages put users' text in quotes.
const QUOTED = /“[^”]*”|(?<![\p{L}\p{N}])'[^']*'(?![\p{L}\p{N}])/gu;
const SWEEP_MS = 250;

class Explainer {
  /** @param {Term[]} terms */
  constructor(terms) {
    this.terms = new Map(terms.flatMap((term) => term.spellings.map((spelling) => [spelling.toLowerCase(), term])));
    const spellings = terms.flatMap((term) => term.spellings).sort((a, b) => b.length - a.length);
    this.pattern = new RegExp(
      `(?<![\\p{L}\\p{N}_-])(?:${spellings.map(patternOf).join("|")})(?![\\p{L}\\p{N}_-])`,
      "gu",
    );
    /** @type {Map<string, string[]>} */
    this.names = new Map();
    /** Each text node that was emptied, and the marked copy that stands after it. @type {Map<Text, HTMLElement>} */
    this.copies = new Map();
    this.ranges = new TermRanges();
    /** @type {Set<Node>} */
    this.roots = new Set();
    this.observer = new MutationObserver((records) => this.follow(records));
    this.sweeping = 0;
  }

  /** @param {Element | ShadowRoot} root */
  watch(root) {
    if (!this.roots.has(root)) {
      this.roots.add(root);
      this.observer.observe(root, { childList: true, characterData: true, subtree: true });
      this.markWithin(root);
    }
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) this.watch(shadowRoot);
  }

  /**
   * @param {string[]} names
   * @param {string} source
   */
  protect(names, source) {
    if (JSON.stringify(names) === JSON.stringify(this.names.get(source) ?? [])) return;
    this.names.set(source, names);
    this.follow(this.observer.takeRecords());
    for (const [text, copy] of this.copies) {
      text.data = copy.textContent ?? "";
      this.unmark(text);
    }
    for (const root of this.roots) this.markWithin(root);
  }

  /** @param {MutationRecord[]} records */
  follow(records) {
    for (const text of this.copies.keys()) if (text.data || !text.parentNode) this.unmark(text);
    for (const { type, target, addedNodes } of records) {
      for (const node of type === "characterData" ? [target] : addedNodes) this.markWithin(node);
    }
    // A component's shadow root appears a moment after its element, and no observer hears of it.
    this.sweeping ||= window.setTimeout(() => this.sweep(), SWEEP_MS);
  }

  sweep() {
    this.sweeping = 0;
    this.ranges.sweep();
    for (const root of this.roots) if (!root.isConnected) this.roots.delete(root);
    for (const [text, copy] of this.copies) {
      if (text.isConnected) continue;
      text.data = copy.textContent ?? "";
      this.unmark(text);
    }
    this.watch(document.body);
  }

  /** @param {Node} node */
  markWithin(node) {
    const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    const texts = [node];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) if (text instanceof Text && text.isConnected) this.mark(text);
  }

  /** @param {Text} text */
  mark(text) {
    this.ranges.found.delete(text);
    const { data, parentElement: parent } = text;
    const spans = this.spansIn(data);
    if (!spans.length || !parent || parent.closest(SKIPPED)) return;
    /** @type {HTMLElement | null} */
    const control = parent.closest(CONTROLS);
    const holder = control ?? parent.closest("svg")?.parentElement;
    if (!holder) return parent.closest("[role=img]") || this.wrap(text, parent, spans);
    // A chart may have wrapped or shortened a user's name.
    const piece = data.replaceAll("…", "").trim();
    const isUsers = [...this.names.values()].flat().some((name) => name.includes(piece));
    if (!isUsers) this.ranges.add(text, spans, holder, Boolean(control));
  }

  /**
   * The terms in `data`, leaving out any in the user's own words.
   * @param {string} data
   * @returns {Span[]}
   */
  spansIn(data) {
    return [...data.matchAll(this.pattern)].flatMap(({ 0: spelling, index: start }) => {
      const [term, end] = [this.terms.get(spelling.toLowerCase()), start + spelling.length];
      const isUsers = this.guardedSpans(data).some(([from, to]) => from < end && start < to);
      return term && !isUsers ? [{ start, end, term }] : [];
    });
  }

  /**
   * The text node stays in place, emptied, because Streamlit's React will come back to change or remove it.
   * @param {Text} text
   * @param {Element} parent
   * @param {Span[]} spans
   */
  wrap(text, parent, spans) {
    const { data } = text;
    const marked = [...(parent.closest(BLOCKS) ?? parent).querySelectorAll("mbbc-term")];
    const seen = new Set(marked.map((element) => this.terms.get(element.textContent?.toLowerCase() ?? "")));
    const copy = document.createElement("mbbc-text");
    let done = 0;
    for (const { start, end, term } of spans) {
      if (seen.has(term)) continue;
      seen.add(term);
      copy.append(data.slice(done, start), termElement(data.slice(start, end), term, !parent.closest(UNFOCUSABLE)));
      done = end;
    }
    if (!done) return;
    copy.append(data.slice(done));
    this.copies.set(text, copy);
    text.data = "";
    text.after(copy);
  }

  /** @param {Text} text */
  unmark(text) {
    this.copies.get(text)?.remove();
    this.copies.delete(text);
  }

  /**
   * Where in `data` the user's own words may be.
   * @param {string} data
   */
  guardedSpans(data) {
    const spans = [...data.matchAll(QUOTED)].map(({ 0: found, index }) => [index, index + found.length]);
    for (const name of [...this.names.values()].flat()) {
      for (let at = data.indexOf(name); at >= 0; at = data.indexOf(name, at + 1)) spans.push([at, at + name.length]);
    }
    return spans;
  }
}

/**
 * The first letter may be a capital, as at the start of a sentence.
 * @param {string} spelling
 */
function patternOf(spelling) {
  const escaped = spelling.replace(/[.*+?^${}()|[\]\\/]/g, "\\$&");
  return escaped.replace(/^[a-z]/, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/**
 * Starts explaining terms in the whole page. Calling it again only changes `names`.
 * @param {Term[]} terms From `terms_content` in terms.py.
 * @param {string[]} [names] The user's column names and labels that look like terms, which are never marked.
 * @param {string} [source] Where the names are from. They replace the last ones from there.
 */
export function explainTerms(terms, names = [], source = "") {
  const page = /** @type {Document & { explainer?: Explainer }} */ (document);
  page.explainer ??= new Explainer(terms);
  page.explainer.protect(names, source);
  page.explainer.watch(document.body);
}
