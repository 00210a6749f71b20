// An arc as SVG paths.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box */

const STEPS = 200;

/**
 * The part of a cubic Bézier curve that lies between two boxes, and its arrowhead.
 * @param {Box} from
 * @param {Box} to
 * @param {number[]} controls as viz/graph/routing.py gives them
 * @param {number} [width] of the line
 * @param {boolean} [hasHead]
 */
export function arrow(from, to, [first, second, bend], width = 1.2, hasHead = true) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const side = bend / Math.hypot(dx, dy);
  const points = Array.from({ length: STEPS + 1 }, (_, step) => {
    const [t, u] = [step / STEPS, 1 - step / STEPS];
    const [along, across] = [3 * t * u * (u * first + t * second) + t ** 3, 3 * t * u * side];
    return { x: from.x + along * dx - across * dy, y: from.y + along * dy + across * dx };
  });
  const start = Math.max(points.findIndex((point) => !holds(from, point)) - 1, 0);
  const end = points.findIndex((point) => holds(to, point));
  if (!hasHead) return { line: path(points.slice(start, end + 1)), head: "" };
  const [tip, length] = [points[end], 7 + 1.7 * width];
  // The line stops inside the head, so that a wide one does not blunt the point.
  const shaft = points.slice(start, end).filter(({ x, y }) => Math.hypot(x - tip.x, y - tip.y) > 0.8 * length);
  const before = shaft.at(-1) ?? points[start];
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const wings = [angle + 0.4, angle - 0.4].map((turn) => ({
    x: tip.x - length * Math.cos(turn),
    y: tip.y - length * Math.sin(turn),
  }));
  const line = shaft.filter((point, at) => at % 4 === 0 || point === before);
  return { line: path(line), head: `${path([tip, ...wings])}Z` };
}

/** @param {Box} box @param {Point} point */
export function holds(box, point) {
  return Math.abs(point.x - box.x) < box.width / 2 + 1 && Math.abs(point.y - box.y) < box.height / 2 + 1;
}

/** @param {Point[]} points */
function path(points) {
  return points.map(({ x, y }, at) => `${at ? "L" : "M"}${x.toFixed(1)},${y.toFixed(1)}`).join("");
}
