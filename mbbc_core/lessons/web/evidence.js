// What the pictures of observed values share.

import { el } from "../../viz/web/dom.js";

/** @import { Evidence } from "./types.js" */

export const UNKNOWN = -1;

/**
 * The state in which `node` has the value `code`, or has none if that was its value already.
 * @param {Evidence<unknown>} picture
 * @param {number[]} evidence
 * @param {number} node
 * @param {number} code
 */
export function toggled(picture, evidence, node, code) {
  return picture.clickable.map((other) =>
    other !== node ? evidence[other] : evidence[node] === code ? UNKNOWN : code,
  );
}

/**
 * One row of the data, as a mark in its class's colour and shape.
 * @param {string} colour
 * @param {number} code
 */
export function ball(colour, code) {
  return el(`i.ball.${code % 2 ? "alternate" : ""}`, { style: `--colour: ${colour}` });
}
