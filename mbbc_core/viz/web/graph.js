// Draws scenes on vis-network. A scene is {nodes, arcs, tray}: a style for each node, a style for each arc
// that shows, and the tray's {heading, members}. Places on the ring come from Python.

const MARGIN = 8;
const MOST_ZOOM = 2.4;
const MOST_NATURAL_ZOOM = 1.15;
const MOST_STRETCH = 0.35;
const USUAL_WIDTH = 740;
const TALL_BELOW = 470;

const NETWORK_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  interaction: { dragNodes: false, dragView: false, selectable: false },
  edges: { chosen: false, arrowStrikethrough: false, smooth: { type: "cubicBezier" } },
};

class GraphView {
  /**
   * `onPick` gets {node}, {arc} or null. While `growing()`, the container takes the height of the drawing.
   * `trayRoom` lists the most nodes that the tray will ever hold, so that the ring never has to move.
   */
  constructor(container, graph, themed, scene, { onPick, growing = () => true, layout, trayRoom } = {}) {
    Object.assign(this, { container, graph, themed, scene, growing, fixedLayout: layout, hover: null });
    this.trayRoom = trayRoom ?? scene.tray.members;
    this.theme = readTheme(themed);
    this.drawnArcs = new Map();
    this.trayDepth = new Glide();
    this.nodes = new Map(graph.nodes.map((node) => [node.id, { ...node, glide: new Glide() }]));
    this.edges = new vis.DataSet(graph.edges.map((edge) => ({ ...edge, hidden: true })));
    const nodes = graph.nodes.map(({ id, shape }) => ({
      id, shape, x: 0, y: 0, ctxRenderer: ({ ctx }) => ({ drawNode: () => this.paintWithGhost(ctx, this.nodes.get(id)) }),
    }));
    this.chooseLayout();
    this.aim(false);
    this.network = new vis.Network(container, { nodes, edges: this.edges }, NETWORK_OPTIONS);
    this.network.on("beforeDrawing", (ctx) => paintTray(ctx, this));
    this.network.on("afterDrawing", (ctx) => this.paintMagnified(ctx));
    this.bendArcs();
    if (onPick) followPointer(this, onPick);
    this.resize();
    this.observer = new ResizeObserver(() => requestAnimationFrame(() => this.resize()));
    this.observer.observe(container);
    document.fonts.load(`500 16px ${this.theme.font}`).then(() => this.refresh(), () => {});
    container.view = this;
  }

  /** This reaches into vis, whose version is pinned with pyvis: it has no option for control points. */
  bendArcs() {
    for (const edge of Object.values(this.network.body.edges)) {
      edge.edgeType._getViaCoordinates = () => {
        const [first, second, bend] = this.arrangement.controls[edge.id] ?? [0.33, 0.67, 0];
        const [dx, dy] = [edge.to.x - edge.from.x, edge.to.y - edge.from.y];
        const side = bend / (Math.hypot(dx, dy) || 1);
        return [first, second].map((at) => ({ x: edge.from.x + at * dx - side * dy, y: edge.from.y + at * dy + side * dx }));
      };
      // A line ends where its arrowhead was last drawn, so the arrowhead has to go first.
      const parts = [edge.drawArrows, edge.draw];
      Object.assign(edge, { draw: (ctx) => parts.forEach((part) => part.call(edge, ctx)), drawArrows() {} });
    }
  }

  /** In a box of fixed height, the layout that can be drawn largest. */
  chooseLayout() {
    const { clientWidth, clientHeight } = this.container;
    const extent = (layout) => {
      const { depth } = seatChips(this.trayRoom.map((id) => this.nodes.get(id)), this.graph, layout);
      return [layout.width, layout.height + (depth && depth + TRAY_GAP)];
    };
    const scale = (layout) => Math.min(clientWidth / extent(layout)[0], clientHeight / extent(layout)[1]);
    const [wide, tall] = [this.graph.layouts[0], this.graph.layouts.at(-1)];
    this.layout = this.fixedLayout ?? ((this.growing() ? clientWidth < TALL_BELOW : scale(tall) > 1.15 * scale(wide)) ? tall : wide);
    this.extent = extent(this.layout);
  }

  /** The places and curves in use. What is left after a search that removes arcs has its own, drawn larger. */
  get arrangement() {
    return (this.scene.settled && this.layout.settled) || this.layout;
  }

  seat(members) {
    return seatChips(members.map((id) => this.nodes.get(id)), this.graph, this.layout);
  }

  resize() {
    const { container } = this;
    if (!container.clientWidth || this.destroyed) return;
    if (!this.growing()) container.style.height = "";
    this.chooseLayout();
    this.aim(false);
    this.updateArcs();
    const [width, height] = this.extent.map((length) => length + 2 * MARGIN);
    const [natural, most] = this.fixedLayout ? [Infinity, Infinity] : [MOST_NATURAL_ZOOM, MOST_ZOOM];
    container.style.height = this.growing() ? `${Math.ceil(height * Math.min(container.clientWidth / width, natural))}px` : "";
    this.network.setSize(`${container.clientWidth}px`, `${container.clientHeight}px`);
    this.fitted = Math.min(container.clientWidth / width, Math.max(container.clientHeight, 1) / height, most);
    this.fit();
  }

  fit() {
    allowDragging(this, false);
    this.network.moveTo({ position: { x: this.extent[0] / 2, y: this.extent[1] / 2 }, scale: this.fitted });
    this.refresh();
  }

  refresh() {
    if (this.destroyed) return;
    this.theme = readTheme(this.themed);
    this.placeNodes();
    this.network.redraw();
  }

  show(scene) {
    this.scene = scene;
    this.aim(motionIsWelcome());
    this.updateArcs();
    cancelAnimationFrame(this.frame);
    this.animate();
  }

  /** A node's goal is x, y, and 0 for a chip in the tray or 1 for its full shape on the ring, and its zoom. */
  aim(animated) {
    const { seats, depth } = this.seat(this.scene.tray.members);
    // The finished network spreads into the room that the tray no longer needs.
    const drop = this.scene.settled ? Math.max(this.extent[1] - this.layout.height - (depth && depth + TRAY_GAP), 0) : 0;
    const stretch = 1 + Math.min(drop / this.layout.height, MOST_STRETCH);
    this.trayDepth.aim([depth, drop], animated);
    for (const { id, glide } of this.nodes.values()) {
      const place = !this.scene.nodes[id]?.seated && this.arrangement.places[id];
      const middle = this.layout.height / 2;
      const y = place ? middle + drop / 2 + (place[1] - middle) * stretch : seats[id][1] + drop;
      glide.aim(place ? [place[0], y, 1, this.arrangement.zoom ?? 1] : [seats[id][0], y, 0, 1], animated);
    }
  }

  animate() {
    this.moving = [...this.nodes.values()].some(({ glide }) => glide.progress < 1) || this.trayDepth.progress < 1;
    this.placeNodes();
    this.network.body.emitter.emit("_requestRedraw");
    if (this.moving) this.frame = requestAnimationFrame(() => this.animate());
  }

  boxOf(node, [x, y, out, zoom]) {
    const chip = [node.chip[1], this.graph.text.chipHeight];
    const [width, height] = chip.map((length, axis) => zoom * (length + ((node.box ?? chip)[axis] - length) * out));
    return { x, y, out, zoom, width, height };
  }

  /** The outline that a node leaves on the ring as it goes, on which its removed arcs end. */
  ghostOf(node) {
    const place = this.scene.nodes[node.id]?.ghost && this.arrangement.places[node.id];
    if (!place) return null;
    const look = { ...this.graph.looks.outside, colour: this.scene.nodes[node.id].ghost, opacity: 0.7 };
    const box = this.boxOf(node, [...place, 1, this.arrangement.zoom ?? 1]);
    return { ...look, ...box, ...this.label({ ...node, ...box }) };
  }

  placeNodes() {
    for (const node of this.nodes.values()) {
      Object.assign(node, this.boxOf(node, node.glide.values));
      const { x, y, width, height } = this.ghostOf(node) ?? node;
      // Set directly: vis learns a custom shape's size one frame late, which would misplace the arrowheads.
      const { shape } = Object.assign(this.network.body.nodes[node.id], { x, y });
      Object.assign(shape, { width, height, customSizeWidth: width, customSizeHeight: height });
    }
  }

  arcLook(id, from) {
    const { width = 1.6, opacity = 0.8, dashed = false, colour = this.look(from).colour } = this.scene.arcs[id] ?? {};
    const thinning = this.scene.byStrength ? Math.min(this.layout.width / USUAL_WIDTH, 1) ** 0.7 : 1;
    return { width: width * thinning * Math.max(0.7 * this.layout.crowding, 1), opacity, dashed, colour };
  }

  updateArcs() {
    const changes = [];
    for (const { id, from } of this.graph.edges) {
      const style = this.scene.arcs[id];
      const { width, opacity, dashed, colour } = this.arcLook(id, from);
      const change = !style ? { id, hidden: true } : {
        id, width, hidden: false, dashes: dashed && [7, 6], color: { color: colour, opacity, inherit: false },
        arrows: { to: { enabled: !this.scene.undirected, scaleFactor: 0.5 } },
      };
      const signature = JSON.stringify(change);
      if (this.drawnArcs.get(id) !== signature) changes.push(change);
      this.drawnArcs.set(id, signature);
    }
    if (changes.length) this.edges.update(changes);
  }

  look(id) {
    const style = this.scene.nodes[id] ?? {};
    return { opacity: 1, ...this.graph.looks[style.role ?? this.nodes.get(id).role], ...style };
  }

  label({ out, zoom, lines, chip }) {
    const { text } = this.graph;
    return out > 0.5 ? { lines, fontSize: text.size * zoom, lineHeight: text.line * zoom } : { lines: [chip[0]], fontSize: text.chipSize, lineHeight: 0 };
  }

  paint(ctx, node, zoom = 1, overrides = {}) {
    const within = (centre, size, limit) => (zoom > 1 ? Math.max(size / 2, Math.min(centre, limit - size / 2)) : centre);
    ctx.save();
    ctx.translate(within(node.x, node.width * zoom, this.extent[0]), within(node.y, node.height * zoom, this.extent[1]));
    ctx.scale(zoom, zoom);
    const box = { width: node.width, height: node.height };
    paintNode(ctx, { ...this.look(node.id), ...this.label(node), ...box, ...overrides }, this.theme);
    ctx.restore();
  }

  paintWithGhost(ctx, node) {
    const ghost = this.ghostOf(node);
    if (ghost) this.paint(ctx, { ...node, ...ghost }, 1, { ...ghost, halo: false });
    this.paint(ctx, node);
  }

  /** Where a crowded graph is too small to read, the node under the pointer is not. Tinier still, nor is the one in hand. */
  paintMagnified(ctx) {
    const zoom = 1 / this.network.getScale();
    for (const node of this.nodes.values()) {
      if ((node === this.hover && zoom > 1.15) || (this.scene.nodes[node.id]?.halo && zoom > 2)) this.paint(ctx, node, zoom, { opacity: 1 });
    }
  }

  destroy() {
    this.destroyed = true;
    cancelAnimationFrame(this.frame);
    this.observer.disconnect();
    this.network.destroy();
  }
}
