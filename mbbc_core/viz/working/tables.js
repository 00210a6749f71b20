// One family's two count tables, with the formula filled in beside each row.

import { el, fill, formatNumber } from "../web/dom.js";

/** @import { Child } from "../web/dom.js" */
/** @import { FamilySheet, Formula, Row, Table } from "./types.js" */

const SIDES = ["Before", "After"];
const SIZES = [1.3, 1.15, 1, 0.93, 0.86];

/**
 * @param {FamilySheet} sheet
 * @returns {Child}
 */
export function familyWorking(sheet) {
  const { formula, tables, arity } = sheet;
  // As many decimals as the gain has, so that the subtraction can be followed.
  const digits = Math.max(2, sheet.text.split(".")[1]?.length ?? 0);
  const [before, after] = tables.map((table) => formatNumber(table.score, digits));
  const legend = ` N_{jk} counts the rows in line j with the k-th value, N_{j} is their sum, and r = ${arity} values.`;
  return [
    el("p.formula", {}, el("b", {}, `${formula.title}: `), marked(formula.symbols), el("small", {}, marked(legend))),
    el(
      "div.sides",
      {},
      tables.map((table, side) => tableSection(sheet, table, SIDES[side] ?? "", digits)),
    ),
    el(
      "div.result",
      {},
      el("p", {}, `Gain = after − before = ${after} − (${before}) = `, el("b", {}, sheet.text)),
      el("p.meaning", {}, marked(sheet.meaning), el("small", {}, " Figures are rounded only for display.")),
    ),
  ];
}

/**
 * Keeps each line of the tables in `parent` whole, in the largest type that allows. Failing that, lines wrap.
 * @param {Element} parent
 */
export function fitTables(parent) {
  const sides = parent.querySelector(".sides");
  const boxes = [...parent.querySelectorAll(".counts")];
  const fits = (/** @type {number} */ size) => {
    sides?.setAttribute("style", `font-size: ${size}em`);
    return boxes.every((box) => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight);
  };
  if (!SIZES.some(fits))
    sides?.classList.toggle(
      "wrapping",
      boxes.some((box) => box.scrollWidth > box.clientWidth),
    );
}

/**
 * @param {FamilySheet} sheet
 * @param {Table} table
 * @param {string} side
 * @param {number} digits
 */
function tableSection(sheet, table, side, digits) {
  const { formula } = sheet;
  const expansion = el("p.expansion", { "aria-live": "polite" });
  const lines = table.rows.map((row, at) => {
    const choose = () => {
      for (const [other, line] of lines.entries()) line.classList.toggle("chosen", other === at);
      fill(expansion, expanded(row, formula, digits));
    };
    return el(
      "tr",
      { tabindex: 0, onfocus: choose, onpointerenter: choose },
      el("th.given", { scope: "row", translate: "no" }, listed(row.given, table.changed) ?? "all rows"),
      row.counts.map((count) => el("td.count", {}, count)),
      el("td.filled", {}, formula.isProduct ? row.pieces.join(" · ") : summed(row.pieces)),
      el("td.value", {}, formatNumber(row.value, digits)),
    );
  });
  lines[0]?.dispatchEvent(new Event("focus"));
  const parents = listed(table.parents, table.changed);
  const heading = [
    `${side}: `,
    el("span", { translate: "no" }, sheet.node, parents ? [" given ", parents] : " with no parents"),
  ];
  const head = el("thead", {}, headRow(sheet, table));
  return el(
    "section",
    {},
    el("h4", {}, heading, table.constants && el("small", {}, ` (${table.constants})`)),
    el(
      "div.counts",
      {},
      el("table", {}, head, el("tbody", {}, lines), el("tfoot", {}, footRows(sheet, table, digits))),
    ),
    expansion,
  );
}

/**
 * @param {FamilySheet} sheet
 * @param {Table} table
 */
function headRow({ states, arity, formula }, table) {
  const head = (/** @type {string} */ kind, /** @type {Child} */ text) => el(`th.${kind}`, { scope: "col" }, text);
  return el(
    "tr",
    {},
    head("given", table.parents.length > 1 ? "Parents" : table.parents.length ? "Parent" : "Rows"),
    states.map((state) => head("count", el("span", { translate: "no", title: state }, state))),
    states.length < arity && head("count", `${formatNumber(arity - states.length)} more`),
    head("count", marked("N_{j}")),
    head("filled", `${formula.title}, filled in`),
    head("value", formula.isProduct ? "Its ln" : "Value"),
  );
}

/**
 * @param {FamilySheet} sheet
 * @param {Table} table
 * @param {number} digits
 */
function footRows({ formula }, { rows, rest, penalty, score }, digits) {
  const colspan = (rows[0]?.counts.length ?? 0) + 2;
  const line = (/** @type {string} */ label, /** @type {number} */ value) =>
    el("tr", {}, el("th", { scope: "row", colspan }, label), el("td.value", {}, formatNumber(value, digits)));
  return [
    rest && line(`Rarer lines together (${formatNumber(rest.n)} more, with ${rest.rows} rows)`, rest.value),
    penalty && line(penalty.label, penalty.value),
    line(`The sum: ${formula.name}`, score),
  ];
}

/**
 * A line of the table, term by term.
 * @param {Row} row
 * @param {Formula} formula
 * @param {number} digits
 */
function expanded({ pieces, terms, value }, { isProduct }, digits) {
  const written = isProduct ? pieces.map((piece) => (piece.includes("/") ? `ln(${piece})` : `ln ${piece}`)) : pieces;
  const numbers = terms.map((term) => formatNumber(term, digits));
  return [summed(written), el("br"), `= ${summed(numbers)} = `, el("b", {}, formatNumber(value, digits))];
}

/** @param {string[]} terms */
function summed(terms) {
  return terms.join(" + ").replaceAll("+ −", "− ");
}

/**
 * The items with commas between, and those at `stressed` picked out; or null if there are none.
 * @param {string[]} items
 * @param {number[]} stressed
 */
function listed(items, stressed) {
  if (!items.length) return null;
  return items.map((item, at) => [at > 0 && ", ", stressed.includes(at) ? el("mark", {}, item) : item]);
}

/**
 * Our own text, in which _{j} is a subscript and ^{2} a power.
 * @param {string} text
 */
function marked(text) {
  return text.split(/([_^]\{[^}]*\})/).map((part, at) => {
    if (at % 2 === 0) return part;
    return el(part.startsWith("_") ? "sub" : "sup", {}, part.slice(2, -1));
  });
}
