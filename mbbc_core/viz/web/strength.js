// A finished network drawn by strength, and the slider that fades its weak arcs.

import { el, formatNumber } from "./dom.js";

/** @import { ArcStyle, NodeStyle, Scene } from "./graph.js" */
/**
 * From viz/graph/strength.py. The arcs are in order, strongest first.
 * @typedef {{arcs: Record<string, ArcStyle>, nodes: Record<string, NodeStyle>, shown: number}} Strength
 */

const FADED_ARC = { opacity: 0.11, width: 1 };
const FADED_NODE = 0.5;
const WEIGHTY = 0.5;

/**
 * `scene` by strength, with all but the `shown` strongest arcs faded, and the weak nodes that only those touch.
 * @param {Scene} scene
 * @param {Strength} strength
 * @param {number} shown
 * @returns {Scene}
 */
export function byStrength(scene, strength, shown) {
  const [arcs, nodes, touched] = [{ ...scene.arcs }, { ...scene.nodes }, new Set()];
  Object.entries(strength.arcs).forEach(([id, style], rank) => {
    // A dashed arc has a meaning of its own, and keeps its look.
    arcs[id] = { ...arcs[id], ...(arcs[id]?.dashed ? {} : style), ...(rank < shown ? {} : FADED_ARC) };
    if (rank < shown) for (const end of id.split(">")) touched.add(end);
  });
  for (const [id, style] of Object.entries(strength.nodes)) {
    const isStrong = touched.has(id) || (style.emphasis ?? 0) >= WEIGHTY;
    nodes[id] = { ...nodes[id], ...style, opacity: isStrong ? 1 : FADED_NODE };
  }
  return { ...scene, arcs, nodes, byStrength: true };
}

/**
 * The slider for how many of `total` arcs show at full strength. It is hidden where there is nothing to choose.
 * @param {number} total
 * @param {number} shown
 * @param {(shown: number) => void} onChange
 */
export function strengthSlider(total, shown, onChange) {
  const input = el("input", { type: "range", min: 1, max: total, value: shown, "aria-label": "Strongest arcs shown" });
  const count = el("span.count", { "aria-hidden": "true" });
  const describe = () => {
    count.textContent = input.valueAsNumber < total ? `${input.value} of ${formatNumber(total)}` : `all ${total}`;
    input.setAttribute("aria-valuetext", count.textContent);
  };
  input.oninput = () => {
    describe();
    onChange(input.valueAsNumber);
  };
  describe();
  const title = "A wider arc tells more about the column it points to. A stronger colour moves the prediction more.";
  return el("label.strength", { title, hidden: total < 2 }, "Strongest arcs", input, count);
}
