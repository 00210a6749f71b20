// The line and the head of an arc, from the edge of one node to the edge of another.

/** @import { Curve, PlacedNode, Point } from "./types.js" */

const SAMPLES = 120;
const HEAD = 12;

/**
 * SVG paths.
 * @param {PlacedNode} tail
 * @param {PlacedNode} head
 * @param {Curve["controls"]} controls
 * @param {number} scale
 */
export function arcPaths(tail, head, [first, second, bend], scale) {
  const [[x, y], [toX, toY]] = [tail.centre, head.centre];
  const [dx, dy] = [toX - x, toY - y];
  const side = bend / Math.hypot(dx, dy);
  const points = Array.from({ length: SAMPLES + 1 }, (_, step) => {
    const t = step / SAMPLES;
    const along = 3 * t * (1 - t) * ((1 - t) * first + t * second) + t ** 3;
    const across = 3 * t * (1 - t) * side;
    return /** @type {Point} */ ([x + along * dx - across * dy, y + along * dy + across * dx]);
  });
  const open = points.filter((point) => !covers(head, point));
  const tip = open.at(-1) ?? head.centre;
  const shaft = open.filter((point) => Math.hypot(point[0] - tip[0], point[1] - tip[1]) > 0.8 * HEAD * scale);
  return { line: `M${shaft.map(pair).join("L")}`, head: arrowHead(shaft.at(-1) ?? tail.centre, tip, scale) };
}

/**
 * @param {Point} from
 * @param {Point} tip
 * @param {number} scale
 */
export function arrowHead(from, tip, scale) {
  const angle = Math.atan2(tip[1] - from[1], tip[0] - from[0]);
  const corner = (/** @type {number} */ turn) =>
    pair([tip[0] - HEAD * scale * Math.cos(angle + turn), tip[1] - HEAD * scale * Math.sin(angle + turn)]);
  return `M${pair(tip)}L${corner(0.4)}L${corner(-0.4)}z`;
}

/**
 * @param {PlacedNode} node
 * @param {Point} point
 */
export function covers({ centre, box }, [x, y]) {
  return Math.abs(x - centre[0]) < box[0] / 2 + 1 && Math.abs(y - centre[1]) < box[1] / 2 + 1;
}

/** @param {Point} point */
function pair(point) {
  return point.map((length) => length.toFixed(1)).join(" ");
}
