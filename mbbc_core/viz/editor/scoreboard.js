// The panel beside the editor's graph: the last edit, the figures beside MBBC's, and the verdict.

import { el, formatNumber } from "../web/dom.js";
import { roleBadge } from "../web/shapes.js";
import { gainButton } from "../working/dialog.js";

/** @import { Child } from "../web/dom.js" */
/** @import { Board, Figures, View } from "./types.js" */

const INVITATION = "Click one column and then another, or drag between them, to draw an arc.";
const PLURALS = new Map([["child", "children"]]);

/**
 * What has just happened, or what to do next.
 * @param {Board} board
 * @param {string} sentence In it, «12» stands for node 12.
 */
export function sentenceOf({ names }, sentence) {
  const parts = (sentence || INVITATION).split(/«(\d+)»/);
  return parts.map((part, at) => (at % 2 ? el("b.name", {}, names[Number(part)]) : part));
}

/**
 * @param {Board} board
 * @param {View} view
 * @param {(key: string) => unknown} showWorking
 * @returns {Child}
 */
export function figuresTable({ rival, criterion, looks }, { figures, change }, showWorking) {
  /**
   * @param {string} name
   * @param {string} label
   * @param {(own: Figures) => string} text
   * @param {Child} moved
   */
  const line = (name, label, text, moved) =>
    el(
      "tr",
      { "data-figure": name },
      el("th", { scope: "row" }, label),
      el("td.yours", {}, el("b", {}, text(figures)), el("span.moved", {}, moved)),
      el("td.rival", {}, text(rival)),
    );
  const gain = change && gainButton(change.gain, () => showWorking(change.working));
  const members = Object.entries(figures.roles).map(([role, count]) =>
    roleBadge(looks, role, `${formatNumber(count)} ${count === 1 ? role : (PLURALS.get(role) ?? `${role}s`)}`),
  );
  return [
    el(
      "table.figures",
      {},
      el("tr", {}, el("td"), el("th", { scope: "col" }, "You"), el("th", { scope: "col" }, "MBBC")),
      line("score", `Score (${criterion})`, ({ score }) => formatNumber(score, 2), gain),
      line("accuracy", "Held-out accuracy", percent, signed(change?.accuracy, 1)),
      line("blanket", "Columns in the blanket", ({ blanket }) => formatNumber(blanket), signed(change?.blanket, 0)),
    ),
    el("p.members", {}, members),
  ];
}

/** @param {Figures} figures */
function percent({ accuracy }) {
  return accuracy === null ? "–" : `${accuracy.toFixed(1)}%`;
}

/**
 * @param {number | undefined} value
 * @param {number} digits
 */
function signed(value, digits) {
  if (value === undefined) return "";
  return value ? `${value > 0 ? "+" : ""}${formatNumber(value, digits)}` : "same";
}
