// The Compare page: accuracy beside ROC, and the confusion matrices at a threshold.

import { RocChart } from "../../viz/comparison/web/chart.js";
import { ThresholdPanel } from "../../viz/comparison/web/threshold.js";
import { el } from "../../viz/web/dom.js";
import { Chart } from "./chart.js";
import { menu, toggle, written } from "./controls.js";
import { loadPiece } from "./pieces.js";

/** @import { RocContent } from "../../viz/comparison/web/content.js" */
/** @import { Figure, Page, Part } from "./types.js" */
/** @import { Visit } from "./visit.js" */
/**
 * What `_comparison` in scores.py gives.
 * @typedef {object} Comparison
 * @property {string} protocol
 * @property {string[]} cautions
 * @property {string} verdict
 * @property {string} table
 * @property {Figure} figure
 * @property {string} usual The usual positive class.
 * @property {{ label: string, verdict: string, roc: RocContent | null }[]} positives
 * @property {string[]} notes
 */

const USUAL_THRESHOLD = 0.5;

/**
 * @param {Visit} visit
 * @returns {Promise<Page>}
 */
export async function comparePage(visit) {
  const { site, address } = visit;
  const { table, tableMenu } = visit.table({ positive: null });
  const [title, withLean] = [`Classifiers compared on ${table.title}`, visit.isOn("lean")];
  /** @type {Comparison | { refusal: string }} */
  const content = await loadPiece(site, `${table.key}/compare${withLean ? "-lean" : ""}`);
  if ("refusal" in content) {
    visit.complaints.push(`There is no comparison on this table. ${content.refusal}`);
    return { title, toolbar: tableMenu, draw: () => [] };
  }
  const classes = content.positives.map((one) => ({ ...one, key: one.label, title: `Positive: ${one.label}` }));
  const positive = visit.choice("positive", classes, content.usual);
  const threshold = readThreshold(visit);
  return {
    title,
    credits: table.credits,
    toolbar: [
      tableMenu,
      menu("Positive class", classes, positive, (key) => address.go({ positive: key })),
      toggle("With LeanMBBC", withLean, (isOn) => address.go({ lean: isOn ? 1 : null })),
      el("p.about", {}, content.protocol),
    ],
    draw(main) {
      const chart = new Chart(site, content.figure, "Each classifier's accuracy on each split");
      const accuracy = section("Accuracy", content.verdict);
      const roc = section("ROC", positive.verdict);
      accuracy.append(written(content.table), chart.element);
      main.append(...content.cautions.map((note) => el("p.message", {}, note)), el("div.pair", {}, accuracy, roc));
      const parts = positive.roc ? liveRoc(visit, roc, main, positive.roc, threshold) : [];
      const notes = content.notes.map((note) => el("p.caption", {}, note));
      main.append(el("details", {}, el("summary", {}, "How to read this page"), notes));
      return [chart, ...parts];
    },
  };
}

/**
 * @param {string} heading
 * @param {string} verdict
 */
function section(heading, verdict) {
  return el("section", {}, el("div.headline", {}, el("h2", {}, heading)), el("p.verdict", {}, verdict));
}

/** @param {Visit} visit */
function readThreshold(visit) {
  const threshold = Number(visit.address.values.get("threshold") || USUAL_THRESHOLD);
  if (threshold >= 0 && threshold <= 1) return threshold;
  visit.refuse("threshold", `This is ${USUAL_THRESHOLD}.`);
  return USUAL_THRESHOLD;
}

/**
 * Draws the chart in `section`, and the slider and the matrices across `main`.
 * @param {Visit} visit
 * @param {HTMLElement} section
 * @param {HTMLElement} main
 * @param {RocContent} content
 * @param {number} threshold
 * @returns {Part[]}
 */
function liveRoc(visit, section, main, content, threshold) {
  const view = () => ({ zoom: visit.isOn("zoom"), panels: visit.isOn("panels") });
  /** @param {number} threshold */
  const onDrag = (threshold) => {
    for (const part of [chart, panel]) part.setThreshold(threshold);
    visit.address.note({ threshold });
  };
  const chart = new RocChart(visit.island(section, "roc"), content, { ...view(), threshold, onDrag });
  const panel = new ThresholdPanel(visit.island(main, "roc"), content, { threshold, onDrag });
  const switches = Object.entries({ zoom: "Zoom", panels: "Small multiples" }).map(([name, label]) =>
    toggle(label, visit.isOn(name), (isOn) => {
      visit.address.note({ [name]: isOn ? 1 : null });
      chart.update(content, view());
    }),
  );
  section.querySelector(".headline")?.append(...switches);
  return [chart, panel];
}
