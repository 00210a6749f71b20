// A graph as an SVG file, as it stands on the screen.

import { arrow } from "./arrow.js";
import { download, el } from "./dom.js";
import { nodeInk, ROLE_NAMES, shapePath } from "./shapes.js";
import { TRAY_GAP } from "./tray.js";

/** @import { Theme } from "./dom.js" */
/** @import { GraphView, Look } from "./graph.js" */

const MARGIN = 8;
const LEGEND_HEIGHT = 30;
const STRAIGHT = [0.33, 0.67, 0];
// Boxes are sized for the app's font, and those that stand in for it elsewhere are wider.
const NARROWING = 0.92;

/**
 * @param {() => GraphView} view
 * @param {() => string} name of the file, without its ending
 */
export function svgButton(view, name) {
  const onclick = () => {
    const text = new XMLSerializer().serializeToString(picture(view()));
    // XML has no way to write control characters.
    download(new Blob([text.replace(/\p{Cc}/gu, " ")], { type: "image/svg+xml" }), `${name()}.svg`);
  };
  return el("button", { type: "button", "aria-label": "Download the graph as SVG", onclick }, "SVG");
}

/** @param {GraphView} view */
function picture(view) {
  const { graph, scene, theme, layout } = view;
  const nodes = [...view.nodes.values()].map((node) => ({ ...node, ...view.boxOf(node, node.glide.goal) }));
  const bottom = Math.max(layout.height, ...nodes.map(({ y, height }) => y + height / 2));
  const [width, height] = [layout.width + 2 * MARGIN, bottom + LEGEND_HEIGHT + 2 * MARGIN];
  const ends = new Map(nodes.map((node) => [node.id, view.ghostOf(node) ?? node]));
  const arcs = graph.edges.flatMap(({ id, from, to }) => {
    const [start, end] = [ends.get(from), ends.get(to)];
    if (!scene.arcs[id] || !start || !end) return [];
    const { width, opacity, dashed, colour } = view.arcLook(id, from);
    const controls = view.arrangement.controls[id] ?? STRAIGHT;
    const { line, head } = arrow(start, end, controls, width, !scene.undirected);
    const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": dashed && "7 6" };
    return svg(
      "g",
      { class: "arc", opacity },
      svg("path", { d: line, fill: "none", ...stroke }),
      svg("path", { d: head, fill: colour }),
    );
  });
  const ghosts = nodes.flatMap((node) => view.ghostOf(node) ?? []).map((ghost) => shape(ghost, theme));
  const shapes = nodes.map((node) => shape({ ...node, ...view.look(node.id), ...view.label(node) }, theme));
  const root = svg(
    "svg",
    {
      viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`,
      width,
      height,
      "font-family": `${theme.font.replace(/,\s*sans-serif$/, "")}, Helvetica, Arial, sans-serif`,
      "text-anchor": "middle",
    },
    svg("rect", { x: -MARGIN, y: -MARGIN, width, height, fill: theme.paper }),
  );
  root.append(...arcs, ...ghosts, ...shapes, trayHeading(view), legend(view, bottom + MARGIN + LEGEND_HEIGHT / 2));
  return root;
}

/**
 * @param {Look & {x: number, y: number, width: number, height: number, lines: string[], fontSize: number}} node
 * @param {Theme} theme
 */
function shape(node, theme) {
  const { tint, outline, dashes, weight, ink } = nodeInk(node, theme);
  const d = shapePath(node.shape, node.width, node.height);
  const stroke = { stroke: node.colour, "stroke-width": outline, "stroke-dasharray": dashes.join(" ") || null };
  const lines = node.lines.map((line, row) => {
    const y = (1.06 * (row - (node.lines.length - 1) / 2) + 0.33) * node.fontSize;
    return svg(
      "text",
      { y: y.toFixed(1), fill: ink, "font-size": NARROWING * node.fontSize, "font-weight": weight },
      line,
    );
  });
  return svg(
    "g",
    { class: "node", transform: `translate(${node.x.toFixed(1)} ${node.y.toFixed(1)})` },
    svg("path", { d, fill: theme.paper }),
    svg(
      "g",
      { opacity: node.opacity },
      svg("path", { d, fill: node.colour, "fill-opacity": tint, ...stroke }),
      ...lines,
    ),
  );
}

/** @param {GraphView} view */
function trayHeading({ graph, layout, scene: { tray }, theme, trayDepth }) {
  const size = 12 * layout.crowding;
  const y = layout.height + TRAY_GAP + trayDepth.goal[1] + 1.3 * size;
  const heading = [tray.members.length > 0 && tray.heading, graph.omitted].filter(Boolean).join(" · ");
  return svg("text", { x: 5, y, fill: theme.ink, opacity: 0.72, "font-size": size, "text-anchor": "start" }, heading);
}

/** @param {GraphView} view @param {number} y */
function legend({ graph, layout, theme }, y) {
  let x = 0;
  const entries = Object.entries(ROLE_NAMES).map(([role, name]) => {
    const width = 30 + 6 * name.length;
    x += width + 8;
    return shape(
      { ...graph.looks[role], opacity: 1, x: x - width / 2 - 4, y: 0, width, height: 18, lines: [name], fontSize: 12 },
      theme,
    );
  });
  const scale = Math.min(1, layout.width / x);
  return svg("g", { transform: `translate(${(layout.width - scale * x) / 2} ${y}) scale(${scale})` }, ...entries);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | false | null>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== false) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}
