// The paper's page: Madden's experiment, as it came out when the site was built.

import { el, fill } from "../../viz/web/dom.js";
import { mountStills } from "../../viz/web/mount.js";
import { Chart } from "./chart.js";
import { toggle, written } from "./controls.js";
import { loadPiece } from "./pieces.js";

/** @import { Child } from "../../viz/web/dom.js" */
/** @import { Stills } from "../../viz/web/stills.js" */
/** @import { Figure, Page } from "./types.js" */
/** @import { Visit } from "./visit.js" */
/**
 * What `paper_piece` in scores.py gives.
 * @typedef {Record<"citation" | "agreement" | "accuracies" | "dataSets" | "disagreements", string> & {
 *   credits: string[],
 *   families: Stills,
 *   curves: { title: string, positive: string, verdict: string, whole: Figure, zoomed: Figure }[],
 *   calls: Figure,
 *   notes: Record<"accuracies" | "curves" | "calls", string>,
 * }} Paper
 */

const TITLE = "The paper, run again";
const WHEN = "Computed when this site was built, with the paper’s settings and seed 0.";

/**
 * @param {Visit} visit
 * @returns {Promise<Page>}
 */
export async function paperPage(visit) {
  /** @type {Paper} */
  const paper = await loadPiece(visit.site, "paper");
  return { title: TITLE, credits: paper.credits, draw: (main) => draw(visit, paper, main) };
}

/**
 * @param {Visit} visit
 * @param {Paper} paper
 * @param {HTMLElement} main
 */
function draw(visit, paper, main) {
  const { site, address } = visit;
  const look = () => (visit.isOn("zoom") ? "zoomed" : "whole");
  const curves = paper.curves.map((panel) => new Chart(site, panel[look()], `ROC curves on ${panel.title}`));
  const calls = new Chart(site, paper.calls, "Calls to g on each data set");
  const zoom = toggle("Zoom on the top-left corners", visit.isOn("zoom"), (isOn) => {
    address.note({ zoom: isOn ? 1 : null });
    for (const [at, chart] of curves.entries()) chart.show(paper.curves[at][look()]);
  });
  const panels = paper.curves.map(({ title, positive, verdict }, at) =>
    el("div", {}, el("p", {}, el("b", {}, title), ` · positive: ${positive}`), curves[at].element, caption(verdict)),
  );
  const families = el("div");
  const article = fill(
    el("article"),
    el("h2.title", {}, TITLE),
    el("p.caption", { "data-own-terms": "" }, `${paper.citation}. ${WHEN}`),
    heading("Figure 1. Four families of structure"),
    families,
    heading("Table 2. Accuracy in percent, ours above the paper’s"),
    el("p.verdict", {}, paper.agreement),
    written(paper.accuracies),
    caption(paper.notes.accuracies),
    heading("Figure 3. Mean ROC curves", zoom),
    el("div.thirds", {}, panels, caption(paper.notes.curves)),
    heading("Figure 4. Calls to g for one fit"),
    calls.element,
    caption(paper.notes.calls),
    heading("Table 1. The data sets"),
    written(paper.dataSets),
    heading("Where the paper and the data disagree"),
    written(paper.disagreements),
  );
  main.append(article);
  return [mountStills(visit.island(families, "graphs"), paper.families), calls, ...curves];
}

/**
 * @param {string} text
 * @param {Child} [control]
 */
function heading(text, control) {
  return el("div.headline", {}, el("h3", {}, text), control);
}

/** @param {string} text */
function caption(text) {
  return el("p.caption", {}, text);
}
