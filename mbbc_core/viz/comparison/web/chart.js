// The ROC chart: the curves overlaid or as small multiples, and a dot on each that can be dragged.

import { download, el, fill, iconButton, readTheme } from "../../web/dom.js";
import { Plot, shape, stroke } from "./plot.js";
import { thresholdIndex } from "./threshold.js";

/** @import { Curve, Point, RocContent } from "./content.js" */
/** @typedef {{ zoom?: boolean, panels?: boolean }} View */

const MARGIN = { left: 58, right: 14, top: 2, bottom: 38 };
const GAP = { x: 26, y: 10 };
const HEIGHT = 345;
const PANEL_HEIGHT = 140;
const LEGEND_LINE = 20;

export class RocChart {
  /** @type {Plot[]} */
  #plots = [];
  /** @type {Set<string>} */
  #hidden = new Set();
  /** @type {{ plot: Plot, curve: Curve } | null} */
  #held = null;
  #width = 0;

  /**
   * @param {ParentNode} parent
   * @param {RocContent} content
   * @param {View & { threshold?: number, onDrag?: (threshold: number) => void }} [options]
   */
  constructor(parent, content, { threshold = 0.5, onDrag, ...view } = {}) {
    this.content = content;
    this.view = view;
    this.threshold = threshold;
    this.onDrag = onDrag;
    this.legend = el("div.keys");
    this.svg = shape("svg", { role: "img", "aria-label": "The classifiers' ROC curves", "font-size": 13 });
    this.svg.onpointerdown = (event) => this.#grab(event);
    this.svg.onpointermove = (event) => this.#drag(event);
    this.svg.onlostpointercapture = () => {
      this.#held = null;
    };
    const save = iconButton("download", "Save as SVG", () => this.#save());
    this.element = el("div.mbbc.roc", {}, this.legend, this.svg, el("div.tools", {}, save));
    parent.append(this.element);
    this.observer = new ResizeObserver(() => this.element.clientWidth !== this.#width && this.#draw());
    this.observer.observe(this.element);
    this.#draw();
  }

  /**
   * @param {RocContent} content
   * @param {View} [view]
   */
  update(content, view = this.view) {
    this.content = content;
    this.view = view;
    this.#draw();
  }

  /** @param {number} threshold */
  setThreshold(threshold) {
    this.threshold = threshold;
    for (const plot of this.#plots) plot.moveDots(thresholdIndex(this.content, threshold));
  }

  destroy() {
    this.observer.disconnect();
    this.element.remove();
  }

  #draw() {
    const { curves, corner, costs } = this.content;
    const shown = curves.filter((curve) => !this.#hidden.has(curve.name));
    const groups = this.view.panels && shown.length ? shown.map((curve) => [curve]) : [shown];
    const columns = Math.min(2, groups.length);
    const rows = Math.ceil(groups.length / columns);
    this.#width = this.element.clientWidth;
    const [whole, tall] = [Math.max(this.#width, 200), Math.max(HEIGHT, rows * PANEL_HEIGHT)];
    const width = (whole - MARGIN.left - MARGIN.right + GAP.x) / columns - GAP.x;
    const height = (tall - MARGIN.top - MARGIN.bottom + GAP.y) / rows - GAP.y;
    this.#plots = groups.map((group, at) => {
      const x = MARGIN.left + (at % columns) * (width + GAP.x);
      const y = MARGIN.top + Math.floor(at / columns) * (height + GAP.y);
      return new Plot({ x, y, width, height }, this.view.zoom ? corner : 1, group, costs);
    });
    const [across, down] = [(MARGIN.left + whole - MARGIN.right) / 2, (tall - MARGIN.bottom) / 2];
    const text = shape(
      "g",
      { fill: "currentColor", opacity: 0.72, "text-anchor": "middle" },
      ...this.#plots.flatMap((plot, at) => plot.labels(at + columns >= groups.length, at % columns === 0)),
      ...(groups.length > 1 ? this.#plots.map((plot) => plot.name()) : []),
      shape("text", { x: across, y: tall - 5, "font-size": 14 }, "False positive rate"),
      shape("text", { transform: `translate(12 ${down}) rotate(-90)`, "font-size": 14 }, "True positive rate"),
    );
    this.svg.setAttribute("height", String(tall));
    fill(
      this.svg,
      this.#plots.map((plot) => plot.element),
      text,
    );
    fill(
      this.legend,
      el("span.muted", {}, "AUC"),
      curves.map((curve) => this.#key(curve)),
      costs && costKeys(),
    );
    this.setThreshold(this.threshold);
  }

  /** @param {Curve} curve */
  #key(curve) {
    const onclick = () => {
      if (!this.#hidden.delete(curve.name)) this.#hidden.add(curve.name);
      this.#draw();
      this.legend.querySelectorAll("button")[this.content.curves.indexOf(curve)].focus();
    };
    const state = { type: "button", "aria-pressed": String(!this.#hidden.has(curve.name)), title: "Show or hide" };
    return el(
      "button",
      { ...state, onclick },
      swatch(stroke(curve)),
      el("span.name", {}, `${curve.name} ${curve.auc}`),
    );
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    const pairs = this.#plots.flatMap((plot) => plot.curves.map((curve, at) => ({ plot, curve, dot: plot.dots[at] })));
    const onDot = pairs.find(({ dot }) => dot === event.target);
    // A finger beside the dots scrolls the page.
    if (!this.onDrag || event.button || (event.pointerType === "touch" && !onDot)) return;
    const nearness = pairs.map(({ plot, curve }) => Math.min(...plot.distances(curve, this.#point(event))));
    this.#held = onDot ?? pairs[nearness.indexOf(Math.min(...nearness))];
    this.svg.setPointerCapture(event.pointerId);
    if (!onDot) this.#drag(event);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#held) return;
    const distances = this.#held.plot.distances(this.#held.curve, this.#point(event));
    const least = Math.min(...distances);
    // Many thresholds may share a point, and the one in force should not jump among them.
    if (distances[thresholdIndex(this.content, this.threshold)] === least) return;
    this.setThreshold(this.content.thresholds[distances.indexOf(least)]);
    this.onDrag?.(this.threshold);
  }

  /** @type {(event: PointerEvent) => Point} */
  #point(event) {
    const { left, top } = this.svg.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** The file has no style sheet and no legend of its own, so both are written into it. */
  #save() {
    const { ink, paper, font } = readTheme(this.element);
    const [curves, tall] = [this.#plots.flatMap((plot) => plot.curves), Number(this.svg.getAttribute("height"))];
    const keys = curves.flatMap((curve, at) => {
      const y = tall + (at + 0.8) * LEGEND_LINE;
      const name = shape("text", { x: MARGIN.left + 30, y: y + 4, fill: ink }, `${curve.name} · AUC ${curve.auc}`);
      return [shape("path", { d: `M${MARGIN.left} ${y}h24`, ...stroke(curve) }), name];
    });
    const size = { width: this.#width, height: tall + (curves.length + 0.5) * LEGEND_LINE };
    const copy = /** @type {Element} */ (this.svg.cloneNode(true));
    const look = { color: ink, "font-family": font, "font-size": 13 };
    const file = shape("svg", { ...size, ...look }, shape("rect", { ...size, fill: paper }), copy, ...keys);
    download(new Blob([new XMLSerializer().serializeToString(file)], { type: "image/svg+xml" }), "roc.svg");
  }
}

/** @param {Record<string, string | number>} look */
function swatch(look) {
  return shape("svg", { width: 16, height: 10, "aria-hidden": "true" }, shape("path", { d: "M0 5h16", ...look }));
}

function costKeys() {
  const line = { stroke: "currentColor", opacity: 0.5 };
  return [
    el("span.muted", {}, swatch({ ...line, "stroke-width": 8, opacity: 0.3 }), "Convex hull"),
    el("span.muted", {}, swatch({ ...line, "stroke-width": 2, "stroke-dasharray": "6 4" }), "Iso-performance line"),
  ];
}
