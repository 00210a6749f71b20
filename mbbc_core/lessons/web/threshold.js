// The two classes' probabilities with a threshold to drag, and its confusion matrix, ROC point and cost.

import { el, fill } from "../../viz/web/dom.js";
import { name } from "./text.js";

/** @import { Child } from "../../viz/web/dom.js" */
/** @import { Host, Picture, View } from "./types.js" */
/** @typedef {{ point: [number, number], cost: number, figures: Record<string, string> }} Case */
/**
 * `positives` and `negatives` count the rows between each threshold and the next.
 * @typedef {{ positive: string, negative: string, positives: number[], negatives: number[] }} Classes
 * @typedef {Picture<Case> & Classes & { curve: boolean, costed: boolean }} Threshold
 */
/** @typedef {{ element: HTMLElement, show(index: number): void }} Part */

/**
 * @param {Host} host
 * @param {Threshold} picture
 * @returns {View}
 */
export function thresholdPicture(host, picture) {
  const top = distributions(picture, (stop) => host.choose([stop]));
  const others = [
    matrix(picture),
    ...(picture.curve ? [curve(picture)] : []),
    ...(picture.costed ? [cost(picture)] : []),
  ];
  host.element.append(
    top.element,
    el(
      "div.outcomes",
      {},
      others.map(({ element }) => element),
    ),
  );
  return {
    show(index) {
      for (const part of [top, ...others]) part.show(index);
    },
  };
}

/**
 * @param {Threshold} picture
 * @param {(stop: number) => void} choose
 * @returns {Part}
 */
function distributions({ positive, negative, positives, negatives, cases }, choose) {
  const stops = cases.length - 1;
  const pile = (/** @type {string} */ kind, /** @type {number[]} */ counts, /** @type {string} */ label) => {
    const most = Math.max(...counts, 1);
    const bars = counts.map((count) => el("i", { style: `height: ${(100 * count) / most}%` }));
    // Heights are shares of each class, on one scale, so that areas are the rates of the ROC curve.
    const style = `flex-grow: ${(1000 * most) / counts.reduce((sum, count) => sum + count, 1)}`;
    return { bars, element: el(`div.heap.${kind}`, { style }, bars, el("span", {}, "Truly ", name(label))) };
  };
  const piles = [pile("positives", positives, positive), pile("negatives", negatives, negative)];
  /** @type {HTMLInputElement} */
  const slider = el("input", {
    type: "range",
    max: stops,
    "aria-label": "Threshold",
    oninput: () => choose(+slider.value),
  });
  const handle = el("b");
  const plot = el(
    "div.heaps",
    {},
    piles.map(({ element }) => element),
    el("div.cut", {}, handle),
    slider,
  );
  const scale = [
    cases[0].figures.threshold,
    ["The classifier’s probability of ", name(positive)],
    cases[stops].figures.threshold,
  ];
  return {
    element: el(
      "div.distributions",
      {},
      plot,
      el(
        "div.scale",
        {},
        scale.map((text) => el("span", {}, text)),
      ),
    ),
    show(index) {
      slider.value = String(index);
      slider.ariaValueText = cases[index].figures.threshold;
      handle.textContent = `◂ ${cases[index].figures.threshold} ▸`;
      plot.style.setProperty("--at", `${(100 * index) / stops}%`);
      for (const { bars } of piles)
        for (const [stop, bar] of bars.entries()) bar.classList.toggle("called", stop >= index);
    },
  };
}

/**
 * @param {Threshold} picture
 * @returns {Part}
 */
function matrix({ positive, negative, cases }) {
  const words = { missed: "missed", caught: "caught", cleared: "cleared", false_alarms: "false alarms" };
  const numbers = Object.keys(words).map(() => el("b"));
  const cells = Object.values(words).map((word, at) =>
    el(`td.${at < 2 ? "positives" : "negatives"}.${at % 2 ? "called" : ""}`, {}, numbers[at], word),
  );
  /** @type {(scope: string, verb: string, label: string) => HTMLElement} */
  const head = (scope, verb, label) => el("th", { scope }, verb, " ", name(label));
  const table = el(
    "table",
    {},
    el("tr", {}, el("td"), head("col", "Called", negative), head("col", "Called", positive)),
    el("tr", {}, head("row", "Truly", positive), cells.slice(0, 2)),
    el("tr", {}, head("row", "Truly", negative), cells.slice(2)),
  );
  return {
    element: el("figure.matrix", {}, el("figcaption", {}, "Confusion matrix"), table),
    show(index) {
      for (const [at, figure] of Object.keys(words).entries()) numbers[at].textContent = cases[index].figures[figure];
    },
  };
}

/**
 * @param {Threshold} picture
 * @returns {Part}
 */
function curve({ cases }) {
  const points = cases.map(({ point }) => point);
  const extras = [el("path.area", { d: `${line(points)}H100z` }), el("path.chance", { d: "M0 100L100 0" })];
  return chart(points, extras, (index) => {
    const { true_rate, false_rate, auc } = cases[index].figures;
    return [`ROC curve, AUC ${auc}`, `False alarms ${false_rate}`, `Caught ${true_rate}`];
  });
}

/**
 * @param {Threshold} picture
 * @returns {Part}
 */
function cost({ cases }) {
  const most = Math.max(...cases.map((one) => one.cost), 1);
  const points = cases.map((one, stop) => [stop / (cases.length - 1), one.cost / most]);
  return chart(points, [], (index) => {
    const { cost: total, threshold } = cases[index].figures;
    return [`Total cost ${total}`, `Threshold ${threshold}`, "Cost"];
  });
}

/**
 * A line through `points` in the unit square, with a dot on the current one.
 * @param {number[][]} points
 * @param {Child} extras
 * @param {(index: number) => string[]} words The caption, and the labels across and up.
 * @returns {Part}
 */
function chart(points, extras, words) {
  const labels = [el("figcaption"), el("span.across"), el("span.up")];
  const dot = el("circle", { r: 4.5 });
  const drawing = el(
    "svg",
    { viewBox: "0 0 100 100", "aria-hidden": "true" },
    extras,
    el("path", { d: line(points) }),
    dot,
  );
  return {
    element: el("figure.chart", {}, labels, drawing),
    show(index) {
      for (const [at, text] of words(index).entries()) if (labels[at].textContent !== text) fill(labels[at], text);
      dot.setAttribute("cx", String(100 * points[index][0]));
      dot.setAttribute("cy", String(100 - 100 * points[index][1]));
    },
  };
}

/** @param {number[][]} points */
function line(points) {
  return `M${points.map(([x, y]) => `${100 * x} ${100 - 100 * y}`).join("L")}`;
}
