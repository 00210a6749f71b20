// Finished graphs, side by side. Clicking a node or an arc fades everything else.

import { byStrength, strengthSlider } from "./strength.js";
import { svgButton } from "./svg.js";

function stillScene({ graph, nodes, arcs, undirected }) {
  const edges = graph.edges.filter(({ id }) => !arcs[id]?.hidden);
  const members = graph.nodes.map(({ id }) => id).filter((id) => nodes[id]?.seated || !(id in graph.layouts[0].places));
  return {
    nodes,
    undirected,
    arcs: Object.fromEntries(edges.map(({ id }) => [id, arcs[id] ?? {}])),
    tray: { heading: "Unconnected", members },
  };
}

/** `scene` with only what touches the picked node or arc at full strength. */
function focusOn(scene, graph, picked) {
  const touching = graph.edges.filter(
    ({ id, from, to }) => id in scene.arcs && (id === picked.arc || from === picked.node || to === picked.node),
  );
  const near = new Set([picked.node, ...touching.flatMap(({ from, to }) => [from, to])]);
  const nodes = graph.nodes.map(({ id }) => [
    id, { ...scene.nodes[id], opacity: near.has(id) ? 1 : 0.5, halo: id === picked.node },
  ]);
  const arcs = Object.entries(scene.arcs).map(([id, style]) => [id, { ...style, opacity: 0.1, width: 1.2 }]);
  const strong = touching.map(({ id }) => [id, { ...scene.arcs[id], opacity: 1, width: scene.byStrength ? Math.max(scene.arcs[id].width ?? 0, 1.4) : 2.4 }]);
  return { ...scene, nodes: Object.fromEntries(nodes), arcs: Object.fromEntries([...arcs, ...strong]) };
}

function stillFigure(panel) {
  const numbers = panel.figures.map(([name, value, remark]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, el("b", {}, value), " ", el("span.muted", {}, remark))),
  );
  const canvas = el("div.graph", { role: "img", "aria-label": `Network: ${panel.title} ${panel.caption} ${panel.graph.omitted}` });
  const figure = el(
    "figure", {},
    el("div.heading", {}, panel.title && el("h3", {}, panel.title), numbers.length && el("dl", {}, numbers)),
    el("figcaption", {}, panel.caption),
    canvas,
    el("div.tools", {}, pngButton(() => canvas.view, () => fileName(panel.title)), svgButton(() => canvas.view, () => fileName(panel.title)), fullScreenButton(() => figure)),
  );
  return figure;
}

/** `quartered` panels share one screen and one layout, so a node picked in one is picked in all. */
function mountStills(parent, { panels, columns, legend: withLegend, quartered }) {
  const figures = panels.map(stillFigure);
  const grid = el(`div.panels.${columns % 2 ? "" : "even"}`, { style: `--columns: ${columns}` }, figures);
  const picks = panels.map(() => null);
  const strengths = panels.flatMap(({ strength }) => strength ?? []);
  const total = Math.max(0, ...strengths.map(({ arcs }) => Object.keys(arcs).length));
  let shown = Math.max(0, ...strengths.map((strength) => strength.shown));
  const sceneOf = (index) => {
    const [panel, picked] = [panels[index], picks[index]];
    const scene = panel.strength ? byStrength(stillScene(panel), panel.strength, picked ? total : shown) : stillScene(panel);
    return picked ? focusOn(scene, panel.graph, picked) : scene;
  };
  const draw = () => views.forEach((view, index) => view.show(sceneOf(index)));
  const slider = total > 0 && strengthSlider(total, shown, (count) => ((shown = count), draw()));
  const key = withLegend && el("div.key-row", {}, legend(panels[0].graph.looks), slider);
  const root = el(`div.mbbc.stills.${quartered ? "quartered" : ""}`, {}, key, grid);
  parent.append(root);
  const views = panels.map((panel, index) =>
    new GraphView(figures[index].querySelector(".graph"), panel.graph, root, sceneOf(index), {
      onPick: (picked) => (quartered ? picks.fill(picked) : (picks[index] = picked), draw()),
      growing: () => !figures[index].matches(":fullscreen") && !(quartered && root.clientWidth >= 640),
    }),
  );
  return {
    refresh: () => views.forEach((view) => view.refresh()),
    destroy() {
      views.forEach((view) => view.destroy());
      root.remove();
    },
  };
}
