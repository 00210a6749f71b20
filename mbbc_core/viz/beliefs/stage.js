// Where the cards stand. On a ring with every arc if that is legible; else in rows, with the arcs of one card.

import { arrow } from "../web/arrow.js";

const SMALLEST_SCALE = 0.84;
const LEGIBLE_SCALE = 0.92;
const LARGEST_SCALE = 1.5;
const BANDS = {
  parent: "Parents of the class",
  class: "The class",
  child: "Children of the class",
  spouse: "Other parents of the children",
  outside: "Outside the blanket",
};

class Stage {
  constructor(board, cards) {
    Object.assign(this, { board, cards, element: el("div.stage"), arcs: el("svg.arcs"), focus: null, shown: board.strength?.shown });
    this.ranks = new Map(Object.keys(board.strength?.arcs ?? {}).map((id, rank) => [id, rank]));
    for (const { node, element } of cards.values()) {
      element.style.setProperty("--emphasis", board.strength?.nodes[node]?.emphasis ?? 0);
      element.onpointerenter = () => this.point(node);
      element.addEventListener("focusin", () => this.point(node));
      element.onpointerleave = () => this.point(null);
    }
    this.observer = new ResizeObserver(() => requestAnimationFrame(() => this.arrange()));
    this.observer.observe(this.element);
  }

  arrange() {
    const { ring } = this.board;
    const width = this.element.clientWidth;
    if (!width || width === this.width) return;
    this.width = width;
    const scale = ring && Math.min(width / ring.width, scaleByHeight(ring), LARGEST_SCALE);
    const onRing = Boolean(scale >= SMALLEST_SCALE);
    if (onRing !== this.onRing) this.build(onRing);
    if (onRing) this.ring.style.zoom = scale;
    this.drawArcs();
  }

  build(onRing) {
    const { ring } = this.board;
    this.onRing = onRing;
    this.element.classList.toggle("in-rows", !onRing);
    const [placed, loose] = [[], []];
    for (const card of this.cards.values()) {
      const place = onRing && ring.places[card.node];
      const [left, top] = place ? place.map((middle, axis) => `${middle - card.size[axis] / 2}px`) : ["", ""];
      Object.assign(card.element.style, { left, top });
      (place ? placed : loose).push(card);
    }
    const bands = Object.entries(BANDS).map(([role, title]) => {
      const own = loose.filter((card) => card.role === role).map((card) => card.element);
      return own.length > 0 && el(`div.band.${role}`, {}, el("h3", {}, title), own);
    });
    this.ring = onRing && el("div.ring", {}, this.arcs, placed.map((card) => card.element));
    if (onRing) this.ring.style.cssText = `width: ${ring.width}px; height: ${ring.height}px`;
    fill(this.element, this.ring, bands, !onRing && this.arcs);
  }

  point(node) {
    if (node === this.focus) return;
    this.focus = node;
    const linked = new Set(this.board.arcs.filter((arc) => arc.includes(node)).flat());
    for (const card of this.cards.values()) card.element.classList.toggle("linked", linked.has(card.node));
    this.drawArcs();
  }

  drawArcs() {
    const paths = this.board.arcs.map((arc, at) => {
      const isLit = arc.includes(this.focus);
      if (!this.onRing && !isLit) return null;
      const [from, to] = arc.map((node) => this.box(node));
      const isWeak = !isLit && this.ranks.get(arc.join(">")) >= this.shown;
      const width = isWeak ? 1 : this.board.strength?.arcs[arc.join(">")]?.width ?? 1.2;
      const { line, head } = arrow(from, to, this.onRing ? this.board.ring.controls[at] : [0.33, 0.67, 25], width);
      const ofClass = arc.some((node) => this.cards.get(node).role === "class");
      const kind = `${ofClass ? ".of-class" : ""}${isLit ? ".lit" : ""}${isWeak ? ".weak" : ""}`;
      return [el(`path.line${kind}`, { d: line, "stroke-width": width }), el(`path.head${kind}`, { d: head })];
    });
    fill(this.arcs, paths);
  }

  box(node) {
    const { element, size: planned } = this.cards.get(node);
    const size = this.onRing ? planned : [element.offsetWidth, element.offsetHeight];
    const [x, y] = this.onRing
      ? this.board.ring.places[node]
      : [element.offsetLeft + size[0] / 2, element.offsetTop + size[1] / 2];
    return { x, y, width: size[0], height: size[1] };
  }
}

/** A ring grows down to the fold. It shrinks to end there only if it stays legible: otherwise the page scrolls. */
function scaleByHeight(ring) {
  const room = Math.max(innerHeight - 248, 516);
  if (room - 30 >= ring.height) return (room - 30) / ring.height;
  return room >= LEGIBLE_SCALE * ring.height ? Math.min(room / ring.height, 1) : 1;
}
