// The editor's graph. It is SVG, so that each node can take the focus and has a name for a screen reader.

import { arrow, holds } from "../web/arrow.js";
import { el, fill, SVG_TAGS } from "../web/dom.js";
import { ROLE_NAMES, shapePath } from "../web/shapes.js";

/** @import { Board, Curve, PlacedNode, Selection, View } from "./types.js" */

for (const tag of ["g", "text", "title"]) SVG_TAGS.add(tag);

const MARGIN = 8;
const USUAL_WIDTH = 700;
const DRAG_FROM = 8;
const STRAIGHT = [1 / 3, 2 / 3, 0];
const TURNS = new Map(Object.entries({ ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }));

export class Canvas {
  /**
   * @param {Board} board
   * @param {{ pickNode(node: number): void, select(selection: Selection): void }} editor
   */
  constructor(board, editor) {
    this.board = board;
    this.editor = editor;
    /** @type {PlacedNode[]} */
    this.nodes = [];
    this.scale = 1;
    /** The one node in the tab order. */
    this.current = board.names.length - 1;
    /** @type {number | undefined} */
    this.tail = undefined;
    /** @type {{ node: number, x: number, y: number } | undefined} */
    this.pressed = undefined;
    this.band = el("path.band");
    const svg = el("svg.canvas", { role: "group", "aria-label": "Your network" });
    this.element = /** @type {SVGSVGElement} */ (/** @type {Element} */ (svg));
    this.element.onpointerdown = (event) => this.press(event);
    this.element.onpointermove = (event) => this.move(event);
    this.element.onpointerup = (event) => this.release(event);
    this.element.onpointerleave = () => {
      this.band.removeAttribute("d");
      this.spotlight(this.tail);
    };
  }

  /**
   * @param {View} view
   * @param {Selection} selection
   */
  draw(view, selection) {
    const { width, height, nodes, curves } = view.picture;
    const hadFocus = this.element.matches(":focus-within");
    this.nodes = nodes;
    this.scale = Math.max(1, width / USUAL_WIDTH) ** 0.7;
    this.tail = selection.to === undefined ? selection.from : undefined;
    if (!this.node(this.current)) this.current = this.board.names.length - 1;
    this.band.removeAttribute("d");
    this.element.setAttribute("viewBox", [-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" "));
    this.element.style.setProperty("--scale", String(this.scale));
    this.element.classList.toggle("marking", Boolean(view.refusal ?? view.hint));
    const arcs = curves.map((curve) => this.drawArc(curve, arcKind(curve, view, selection)));
    const marked = (/** @type {number} */ id) =>
      view.refusal?.cycle.includes(id) ? "cycle" : id === selection.from || id === selection.to ? "picked" : "";
    fill(
      this.element,
      arcs,
      this.band,
      nodes.map((node) => this.drawNode(node, marked(node.id))),
    );
    if (hadFocus) this.focus(this.current);
    this.spotlight(this.tail);
  }

  /**
   * Fades all arcs but those of node `id`, so that they can be followed in a crowded graph.
   * @param {number | undefined} id
   */
  spotlight(id) {
    for (const arc of this.element.querySelectorAll(".arc")) {
      const ends = arc.getAttribute("data-arc")?.split(">").map(Number);
      arc.classList.toggle("faded", id !== undefined && !ends?.includes(id));
    }
  }

  /**
   * @param {Curve} curve
   * @param {string} kind
   */
  drawArc({ from, to, controls }, kind) {
    const [tail, head] = [this.node(from), this.node(to)];
    if (!tail || !head) return null;
    const paths = arrow(tail, head, controls, this.scale * (kind ? 5 : 3));
    return el(
      `g.arc.${kind}`,
      { "data-arc": `${from}>${to}`, style: `--colour: ${this.board.looks[tail.role]?.colour}` },
      el("title", {}, `${this.board.names[from]} → ${this.board.names[to]}`),
      el("path.reach", { d: paths.line }),
      el("path.line", { d: paths.line }),
      el("path.head", { d: paths.head }),
    );
  }

  /**
   * @param {PlacedNode} node
   * @param {string} mark
   */
  drawNode({ id, role, lines, x, y, width, height }, mark) {
    const { names, looks, text } = this.board;
    const d = shapePath(looks[role]?.shape ?? "box", width, height);
    const line = (/** @type {string} */ words, /** @type {number} */ row) =>
      el("text", { y: (row - (lines.length - 1) / 2) * text.line, "font-size": text.size }, words);
    const attributes = {
      role: "button",
      tabindex: id === this.current ? 0 : -1,
      translate: "no",
      "data-node": id,
      "aria-label": `${names[id]} (${ROLE_NAMES[role]})`,
      "aria-pressed": String(id === this.tail),
      transform: `translate(${x} ${y})`,
      style: `--colour: ${looks[role]?.colour}`,
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.key(event, id),
    };
    const shape = [el("path.halo", { d }), el("path.shape", { d })];
    return el(`g.node.${role}.${mark}`, attributes, el("title", {}, names[id]), shape, lines.map(line));
  }

  /** @param {number | undefined} id */
  node(id) {
    return this.nodes.find((node) => node.id === id);
  }

  /** @param {number} id */
  focus(id) {
    this.current = id;
    this.spotlight(this.tail ?? id);
    for (const node of /** @type {NodeListOf<SVGElement>} */ (this.element.querySelectorAll(".node"))) {
      node.tabIndex = node.dataset.node === String(id) ? 0 : -1;
      if (!node.tabIndex) node.focus({ preventScroll: true });
    }
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} id
   */
  key(event, id) {
    const turn = TURNS.get(event.key);
    if (!turn && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    this.current = id;
    const at = this.nodes.findIndex((node) => node.id === id);
    if (turn) this.focus(this.nodes.at((at + turn) % this.nodes.length)?.id ?? id);
    else this.editor.pickNode(id);
  }

  /** @param {PointerEvent} event */
  under({ clientX, clientY }) {
    const point = new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
    return { point, node: this.nodes.find((node) => holds(node, point))?.id };
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button) return;
    const { node } = this.under(event);
    this.pressed = node === undefined ? undefined : { node, x: event.clientX, y: event.clientY };
    if (node !== undefined) return;
    const arc = /** @type {Element} */ (event.target).closest("[data-arc]")?.getAttribute("data-arc");
    const [from, to] = arc?.split(">").map(Number) ?? [];
    this.editor.select({ from, to });
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { pressed } = this;
    const drags =
      pressed && event.buttons && Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) > DRAG_FROM;
    const tail = this.node(drags ? pressed.node : this.tail);
    const { point, node } = this.under(event);
    this.spotlight(tail?.id ?? node);
    if (!tail || node === tail.id) return this.band.removeAttribute("d");
    const { line, head } = arrow(tail, { x: point.x, y: point.y, width: 0, height: 0 }, STRAIGHT, 3 * this.scale);
    this.band.setAttribute("d", line + head);
  }

  /** @param {PointerEvent} event */
  release(event) {
    const [start, { node }] = [this.pressed?.node, this.under(event)];
    this.pressed = undefined;
    this.band.removeAttribute("d");
    if (start === undefined || node === undefined) return;
    this.current = node;
    if (start !== node) this.editor.select({ from: start });
    this.editor.pickNode(node);
  }
}

/**
 * The class that an arc is drawn with.
 * @param {Curve} curve
 * @param {View} view
 * @param {Selection} selection
 */
function arcKind({ from, to }, { hint, refusal }, selection) {
  const is = (/** @type {(number | undefined)[]} */ [parent, child]) => parent === from && child === to;
  if (refusal && is(refusal.arc)) return "cycle.proposed";
  if (refusal?.cycle.some((node, at) => is([node, refusal.cycle[at + 1]]))) return "cycle";
  if (hint && is(hint.arc)) return "picked.proposed";
  return is([selection.from, selection.to]) && !hint && !refusal ? "picked" : "";
}
