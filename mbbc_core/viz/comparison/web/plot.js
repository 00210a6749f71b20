// One pair of ROC axes in SVG, with curves that stay and dots that move.

/** @import { Curve, Point, RocContent } from "./content.js" */

const NEUTRAL = "#8a8f98";
const TICK_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5];
const PIXELS_A_TICK = 58;
// The axes run a little past their ends, so that a curve along an edge is seen whole.
const EDGE = 0.025;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Element | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Returns the false and the true positive rate of a confusion matrix.
 * @param {number[]} counts
 * @returns {Point}
 */
export function rates([hits, misses, falseAlarms, rejections]) {
  return [falseAlarms / (falseAlarms + rejections), hits / (hits + misses)];
}

/** @param {Curve} curve */
export function stroke(curve) {
  return { fill: "none", stroke: curve.colour, "stroke-width": 2.5, "stroke-dasharray": curve.dashed ? "7 4" : "none" };
}

export class Plot {
  /**
   * @param {{ x: number, y: number, width: number, height: number }} box
   * @param {number} side How much of each axis is shown, from the top left corner.
   * @param {Curve[]} curves
   * @param {RocContent["costs"]} costs
   */
  constructor(box, side, curves, costs) {
    this.box = box;
    this.side = side;
    this.curves = curves;
    this.dots = curves.map(({ colour }) =>
      shape("circle", { class: "dot", r: 7, fill: colour, stroke: "white", "stroke-width": 1.5 }),
    );
    const bandOpacity = curves.length === 1 ? 0.22 : 2 / Math.max(4, curves.length) ** 2;
    /** @type {Point[]} */
    const diagonal = [
      [0, 0],
      [1, 1],
    ];
    this.element = shape(
      "svg",
      box,
      ...this.#ticks(box.width).map((at) =>
        this.#path(
          [
            [at, -1],
            [at, 2],
          ],
          { stroke: NEUTRAL, opacity: 0.2 },
        ),
      ),
      ...this.#ticks(box.height).map((at) =>
        this.#path(
          [
            [-1, 1 - at],
            [2, 1 - at],
          ],
          { stroke: NEUTRAL, opacity: 0.2 },
        ),
      ),
      this.#path(diagonal, { stroke: NEUTRAL, "stroke-dasharray": "2 3", class: "diagonal" }),
      ...curves.map((curve) => this.#path(curve.band, { fill: curve.colour, opacity: bandOpacity })),
      ...(costs ? this.#costLines(costs) : []),
      ...curves.map((curve) => this.#path(curve.line, { ...stroke(curve), class: "curve" })),
      ...this.dots,
    );
  }

  /**
   * A dot that lies outside a zoomed chart waits at its edge, hollow.
   * @param {number} index Of the threshold.
   */
  moveDots(index) {
    this.curves.forEach((curve, at) => {
      const [falseRate, trueRate] = rates(curve.counts[index]);
      const isOutside = Math.max(falseRate, 1 - trueRate) > this.side;
      const [x, y] = this.#place([Math.min(falseRate, this.side), Math.max(trueRate, 1 - this.side)]);
      this.dots[at].setAttribute("fill-opacity", isOutside ? "0" : "1");
      this.dots[at].setAttribute("stroke", isOutside ? curve.colour : "white");
      this.dots[at].setAttribute("cx", x.toFixed(1));
      this.dots[at].setAttribute("cy", y.toFixed(1));
    });
  }

  /**
   * Returns the pixels from a point of the chart to a curve's dot at each threshold.
   * @param {Curve} curve
   * @param {Point} point
   */
  distances(curve, [x, y]) {
    return curve.counts.map((counts) => {
      const [dotX, dotY] = this.#place(rates(counts));
      return Math.hypot(this.box.x + dotX - x, this.box.y + dotY - y);
    });
  }

  /**
   * Returns the tick labels, which lie outside the box.
   * @param {boolean} below
   * @param {boolean} beside
   */
  labels(below, beside) {
    const { x, y, width, height } = this.box;
    /** @type {(rate: number, place: Record<string, number | string>) => Element} */
    const label = (rate, place) => shape("text", place, `${Math.round(100 * rate)}%`);
    return [
      ...(below ? this.#ticks(width) : []).map((at) =>
        label(at, { x: x + this.#place([at, 0])[0], y: y + height + 15, "text-anchor": "middle" }),
      ),
      ...(beside ? this.#ticks(height) : []).map((at) =>
        label(1 - at, { x: x - 4, y: y + this.#place([0, 1 - at])[1] + 4, "text-anchor": "end" }),
      ),
    ];
  }

  /** Returns the name of its first curve, in the corner below the diagonal. */
  name() {
    const { x, y, width, height } = this.box;
    return shape("text", { x: x + width - 10, y: y + height - 10, "text-anchor": "end" }, this.curves[0].name);
  }

  /** @param {NonNullable<RocContent["costs"]>} costs */
  #costLines({ hull, iso, best }) {
    const [cx, cy] = this.#place(best);
    const line = { fill: "none", stroke: NEUTRAL };
    return [
      this.#path(hull, { ...line, "stroke-width": 8, opacity: 0.35 }),
      this.#path(iso, { ...line, "stroke-width": 2, "stroke-dasharray": "9 6", class: "iso" }),
      shape("circle", { ...line, cx, cy, r: 10, "stroke-width": 3 }),
    ];
  }

  /** @param {number} pixels */
  #ticks(pixels) {
    const step = TICK_STEPS.find((each) => (each / this.side) * pixels >= PIXELS_A_TICK) ?? 0.5;
    return Array.from({ length: Math.floor(this.side / step + 1e-9) + 1 }, (_, at) => at * step);
  }

  /** @param {Point} point */
  #place([falseRate, trueRate]) {
    const along = (/** @type {number} */ rate) => (rate / this.side + EDGE) / (1 + 2 * EDGE);
    return [along(falseRate) * this.box.width, along(1 - trueRate) * this.box.height];
  }

  /**
   * @param {Point[]} points
   * @param {Record<string, string | number>} look
   */
  #path(points, look) {
    const places = points.map((point) => this.#place(point).map((pixels) => pixels.toFixed(1)));
    return shape("path", { d: `M${places.join("L")}`, "stroke-linejoin": "round", ...look });
  }
}
