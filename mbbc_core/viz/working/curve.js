// Held-out accuracy, drawn under the score's curve and along the same steps.

import { el, fill } from "../web/dom.js";

/** @import { Extension, Player } from "../web/player.js" */
/** @import { Curve, CurveProvider } from "./types.js" */

/** In percentage points. On a smaller scale, chance alone would fill the chart. */
const LEAST_RANGE = 10;
/** The graph is drawn first. */
const WAIT_MS = 400;

/**
 * With no `provider`, the curve shows only if it came with the replay.
 * @param {CurveProvider} [provider]
 * @returns {Extension}
 */
export function showAccuracy(provider) {
  return (player) => {
    const saved = player.lesson.heldOut;
    const source = saved ? async () => saved : provider;
    return source && new AccuracyChart(player, source);
  };
}

class AccuracyChart {
  /**
   * @param {Player} player
   * @param {CurveProvider} provider
   */
  constructor(player, provider) {
    this.player = player;
    this.provider = provider;
    /** @type {number[] | null} */
    this.values = null;
    this.isGone = false;
    this.value = el("b", {}, "…");
    this.plot = el("div.plot");
    const label = el("p", {}, el("span.muted", {}, "Held-out accuracy"), this.value);
    this.element = el("div.score.accuracy", {}, label, this.plot);
    player.timeline.chart.after(this.element);
    this.timer = setTimeout(() => this.fetch(false), player.lesson.heldOut ? 0 : WAIT_MS);
  }

  /** @param {boolean} insist */
  async fetch(insist) {
    /** @type {Curve} */
    const curve = await this.provider(insist).catch((error) => ({ values: null, about: error.message, state: "done" }));
    if (this.isGone) return;
    this.element.title = curve.about;
    this.element.dataset.state = curve.state;
    this.values = curve.values;
    if (curve.values) {
      fill(this.plot, this.lines(curve.values));
      this.draw();
    } else {
      const measure = () => fill(this.plot, "Measuring…") && this.fetch(true);
      fill(this.value, "–");
      fill(this.plot, curve.state === "costly" && el("button", { type: "button", onclick: measure }, "Measure it"));
    }
    if (curve.state === "partial") this.fetch(insist);
  }

  /** @param {number[]} values */
  lines(values) {
    const { offsets } = this.player.timeline;
    const steps = values.map((_, index) => `H${100 * (offsets[index] ?? 1)}V${level(values, index)}`);
    const line = `M0 ${level(values, 0)}${steps.join("")}`;
    const frame = { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" };
    return [
      el("svg.ahead", frame, el("path", { d: line })),
      el("svg.so-far", frame, el("path.area", { d: `${line}V100H0z` }), el("path", { d: line })),
      el("i.dot"),
    ];
  }

  /** @param {{ asking?: boolean }} [moment] */
  draw(moment) {
    if (!this.values) return;
    const { index, timeline } = this.player;
    // While the quiz asks, the decision is not made yet.
    const shown = index - Number(Boolean(moment?.asking));
    fill(this.value, `${this.values[shown]?.toFixed(1)}%`);
    this.element.style.setProperty("--at", `${100 * (timeline.offsets[index] ?? 1)}%`);
    this.element.style.setProperty("--level", `${level(this.values, shown)}%`);
  }

  destroy() {
    this.isGone = true;
    clearTimeout(this.timer);
  }
}

/**
 * How far below the top of the chart a value lies, in percent.
 * @param {number[]} values
 * @param {number} index
 */
function level(values, index) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const range = Math.max(high - low, LEAST_RANGE);
  return 50 + (100 * ((low + high) / 2 - (values[index] ?? low))) / range;
}
