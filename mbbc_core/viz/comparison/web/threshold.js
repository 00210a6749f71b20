// The threshold's slider, and each classifier's confusion matrix at that threshold.

import { el, fill, formatNumber } from "../../web/dom.js";

/** @import { Curve, RocContent } from "./content.js" */

/**
 * Returns the place of the nearest threshold for which Python has counted.
 * @param {RocContent} content
 * @param {number} threshold
 */
export function thresholdIndex({ thresholds }, threshold) {
  const gaps = thresholds.map((each) => Math.abs(each - threshold));
  return gaps.indexOf(Math.min(...gaps));
}

export class ThresholdPanel {
  /** @type {HTMLElement[][]} */
  #cells = [];

  /**
   * @param {ParentNode} parent
   * @param {RocContent} content
   * @param {{ threshold?: number, onDrag?: (threshold: number) => void }} [options]
   */
  constructor(parent, content, { threshold = 0.5, onDrag } = {}) {
    this.content = content;
    this.threshold = threshold;
    this.slider = el("input", { type: "range", min: 0, max: 1, step: 0.01, "aria-label": "Threshold" });
    this.slider.oninput = () => {
      this.setThreshold(this.slider.valueAsNumber);
      onDrag?.(this.threshold);
    };
    this.label = el("span.name");
    this.value = el("b");
    this.counted = el("p.muted");
    this.matrices = el("div.matrices");
    const question = el("p", {}, "Call it + when P(", this.label, ") ≥\u00a0", this.value);
    const control = el("div.control", {}, question, this.slider, this.counted);
    this.element = el("div.mbbc.threshold", {}, el("div.parts", {}, control, this.matrices));
    parent.append(this.element);
    this.update(content);
  }

  /** @param {RocContent} content */
  update(content) {
    this.content = content;
    this.label.textContent = content.label;
    this.counted.textContent = content.counted;
    this.#cells = content.curves.map(() => Array.from({ length: 4 }, () => el("td")));
    fill(
      this.matrices,
      content.curves.map((curve, at) => matrix(curve, this.#cells[at])),
    );
    this.setThreshold(this.threshold);
  }

  /** @param {number} threshold */
  setThreshold(threshold) {
    const index = thresholdIndex(this.content, threshold);
    this.threshold = this.content.thresholds[index];
    this.slider.value = String(this.threshold);
    this.value.textContent = this.threshold.toLocaleString("en-US", {
      minimumFractionDigits: 2,
      maximumFractionDigits: 9,
    });
    this.content.curves.forEach(({ counts, colour }, at) => {
      counts[index].forEach((count, place, all) => {
        const [cell, share] = [this.#cells[at][place], count / (place < 2 ? all[0] + all[1] : all[2] + all[3])];
        cell.textContent = formatNumber(count);
        cell.title = `${formatNumber(100 * share, 1)}% of this row`;
        cell.style.background = `color-mix(in srgb, ${colour} ${Math.round(6 + 44 * share)}%, transparent)`;
      });
    });
  }

  destroy() {
    this.element.remove();
  }
}

/**
 * @param {Curve} curve
 * @param {HTMLElement[]} cells
 */
function matrix({ name, colour }, cells) {
  const heading = (/** @type {string} */ text, scope = "col") => el("th", { scope }, text);
  return el(
    "table",
    {},
    el("caption.name", {}, el("i", { style: `background: ${colour}` }), name),
    el("tr", {}, el("th"), heading("called +"), heading("called −")),
    el("tr", {}, heading("is +", "row"), cells.slice(0, 2)),
    el("tr", {}, heading("is −", "row"), cells.slice(2)),
  );
}
