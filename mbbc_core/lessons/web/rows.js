// The table itself. Observing a value sets aside the rows without it, and the rest are counted.

import { el, fill } from "../../viz/web/dom.js";
import { ball, toggled } from "./evidence.js";
import { name } from "./text.js";

/** @import { Evidence, Host, View } from "./types.js" */
/** @typedef {Evidence<{ matching: number[], counts: number[], shares: string[] }> & { rows: number[][] }} Rows */

/**
 * @param {Host} host
 * @param {Rows} picture
 * @returns {View}
 */
export function rowsPicture(host, picture) {
  const { columns, colours, rows } = picture;
  const target = columns.length - 1;
  let { evidence } = picture.cases[picture.start];

  /** @type {(row: number, node: number) => HTMLElement} */
  const cell = (row, node) => {
    const code = rows[row][node];
    const label = columns[node].labels[code];
    if (node === target) return el("span", {}, ball(colours[code], code), label);
    if (!picture.clickable.includes(node)) return el("span", {}, label);
    // Tab stops once at each value, not at each cell.
    const tabindex = rows.findIndex((other) => other[node] === code) === row ? 0 : -1;
    const onclick = () => host.choose(toggled(picture, evidence, node, code));
    return el("button", { type: "button", tabindex, onclick }, label);
  };
  const cells = rows.map((codes, row) => codes.map((_, node) => cell(row, node)));
  const lines = cells.map((own) =>
    el(
      "tr",
      {},
      own.map((one) => el("td", {}, one)),
    ),
  );
  const head = el(
    "tr",
    {},
    columns.map((column) => el("th", { scope: "col" }, column.name)),
  );
  const tally = el("div.count");
  host.element.append(el("table", { translate: "no" }, el("thead", {}, head), el("tbody", {}, lines)), tally);

  return {
    show(index) {
      const { matching, counts, shares } = picture.cases[index];
      evidence = picture.cases[index].evidence;
      rows.forEach((codes, row) => {
        lines[row].classList.toggle("set-aside", !matching.includes(row));
        cells[row].forEach((one, node) => {
          one.classList.toggle("matched", codes[node] === evidence[node]);
          if (one.matches("button")) one.ariaPressed = String(codes[node] === evidence[node]);
        });
      });
      const piles = counts.map((count, code) =>
        el(
          "div.pile",
          {},
          el(
            "div",
            {},
            Array.from({ length: count }, () => ball(colours[code], code)),
          ),
          name(columns[target].labels[code]),
          el("span", {}, `${count} of ${matching.length}`),
          el("b", {}, shares[code]),
        ),
      );
      const heading = el("p", {}, `Rows that match: ${matching.length}`);
      fill(tally, heading, el("div.piles", {}, piles));
    },
  };
}
