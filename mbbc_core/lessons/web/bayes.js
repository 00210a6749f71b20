// Naive Bayes written out: for each class, the prior times a likelihood for each observed column.

import { el, fill } from "../../viz/web/dom.js";
import { ball, toggled } from "./evidence.js";
import { name } from "./text.js";

/** @import { Child } from "../../viz/web/dom.js" */
/** @import { Evidence, Host, Share, View } from "./types.js" */
/** @typedef {{ over: string, under: string, share: number }} Fraction */
/**
 * `likelihoods` is by column, value and class.
 * @typedef {Evidence<{ products: string[], shares: Share[] }> & { priors: Fraction[], likelihoods: Fraction[][][] }} Bayes
 */

/**
 * @param {Host} host
 * @param {Bayes} picture
 * @returns {View}
 */
export function bayesPicture(host, picture) {
  const { columns, colours, priors, likelihoods } = picture;
  const classes = columns[columns.length - 1];
  let { evidence } = picture.cases[picture.start];

  /** @type {(sign: string, ...heading: Child[]) => { element: HTMLElement, cells: HTMLElement[] }} */
  const line = (sign, ...heading) => {
    const cells = colours.map((colour) => el("td", { style: `--colour: ${colour}` }));
    const head = el("th", { scope: "row" }, el("div", {}, el("span.sign", {}, sign), el("div", {}, heading)));
    return { element: el("tr", {}, head, cells), cells };
  };
  const chips = likelihoods.map((_, node) =>
    columns[node].labels.map((label, code) => {
      const onclick = () => host.choose(toggled(picture, evidence, node, code));
      return el("button.chip", { type: "button", disabled: !picture.clickable.includes(node), onclick }, label);
    }),
  );
  const prior = line("", el("b", {}, "Prior"), el("small", {}, "the class’s share of the rows"));
  const factors = chips.map((own, node) => line("×", name(columns[node].name), el("div.chips", {}, own)));
  const product = line("=", el("b", {}, "Product"));
  const posterior = line("", el("b", {}, "Posterior"), el("small", {}, "each product over their sum"));
  product.element.className = "product";
  posterior.element.className = "posterior";
  const heads = classes.labels.map((label, code) =>
    el("th", { scope: "col" }, ball(colours[code], code), " ", name(`${classes.name} = ${label}`)),
  );
  const body = [prior, ...factors, product, posterior].map(({ element }) => element);
  host.element.append(el("table", {}, el("thead", {}, el("tr", {}, el("td"), heads)), el("tbody", {}, body)));

  return {
    show(index) {
      const { products, shares } = picture.cases[index];
      evidence = picture.cases[index].evidence;
      chips.forEach((own, node) => {
        for (const [code, chip] of own.entries()) chip.ariaPressed = String(code === evidence[node]);
      });
      for (const code of colours.keys()) {
        fill(prior.cells[code], fraction(priors[code]));
        for (const [node, { cells }] of factors.entries()) {
          const own = likelihoods[node][evidence[node]]?.[code];
          fill(cells[code], own ? fraction(own) : el("span.muted", {}, "not observed"));
        }
        fill(product.cells[code], products[code]);
        fill(posterior.cells[code], measured(shares[code].share, el("b", {}, shares[code].text)));
      }
    },
  };
}

/** @param {Fraction} fraction */
function fraction({ over, under, share }) {
  const parts = el("span.fraction", { role: "math", "aria-label": `${over} over ${under}` });
  return measured(share, fill(parts, el("span", {}, over), el("span", {}, under)));
}

/**
 * @param {number} share
 * @param {HTMLElement} label
 */
function measured(share, label) {
  return el("div.measured", {}, label, el("span.gauge", {}, el("i", { style: `width: ${100 * share}%` })));
}
