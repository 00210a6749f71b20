// Terms in charts and controls, which cannot be given an element of their own, and are known by where they lie.

import { explain, isNear } from "./popover.js";

/** @import { Meaning } from "./popover.js" */
/** @typedef {{ range: Range, term: Meaning, holder: HTMLElement, isControl: boolean }} Found */

// Longer than for a term in a sentence, as a pointer often rests on a control before it clicks.
const REST_MS = 600;

export class TermRanges {
  constructor() {
    /** @type {Map<Text, Found[]>} */
    this.found = new Map();
    this.resting = 0;
    /** @param {"mousemove" | "click" | "focusin"} type @param {(event: MouseEvent) => void} listener */
    const on = (type, listener) => document.addEventListener(type, /** @type {EventListener} */ (listener), true);
    on("mousemove", (event) => {
      const path = event.composedPath();
      clearTimeout(this.resting);
      if (!event.buttons) this.resting = window.setTimeout(() => this.open(path, event), REST_MS);
    });
    on("click", (event) => {
      clearTimeout(this.resting);
      this.open(event.composedPath(), event, (one) => !one.isControl);
    });
    on("focusin", (event) => this.open(event.composedPath(), null, (one) => one.holder.matches(":focus-visible")));
  }

  /**
   * @param {Text} text
   * @param {{ start: number, end: number, term: Meaning }[]} spans
   * @param {HTMLElement} holder The control that the text is in, or the element around its chart.
   * @param {boolean} isControl
   */
  add(text, spans, holder, isControl) {
    const found = spans.map(({ start, end, term }) => {
      const range = new Range();
      range.setStart(text, start);
      range.setEnd(text, end);
      return { range, term, holder, isControl };
    });
    this.found.set(text, found);
  }

  sweep() {
    for (const text of this.found.keys()) if (!text.isConnected) this.found.delete(text);
  }

  /**
   * Explains the first term that an event reached.
   * @param {EventTarget[]} path
   * @param {MouseEvent | null} pointer
   * @param {(one: Found) => boolean} [accepts]
   */
  open(path, pointer, accepts = () => true) {
    const reached = [...this.found.values()]
      .flat()
      .find((one) => path.includes(one.holder) && accepts(one) && (!pointer || isNear(pointer, one.range)));
    if (reached) explain(reached.holder, reached.term, reached.range);
  }
}
