// ROC curves with their live threshold, for a page that is not the app's.

import { el } from "../../web/dom.js";
import { RocChart } from "./chart.js";
import { ThresholdPanel } from "./threshold.js";

/** @import { View } from "./chart.js" */
/** @import { RocContent } from "./content.js" */

/**
 * Draws a chart for each of `views`, side by side, above the slider and the confusion matrices.
 * @param {ParentNode} parent
 * @param {RocContent} content
 * @param {{ views?: View[], threshold?: number, onDrag?: (threshold: number) => void }} [options]
 */
export function mountRoc(parent, content, { views = [{}], threshold = 0.5, onDrag } = {}) {
  const row = el("div.roc-charts");
  parent.append(row);
  /** @param {number} value */
  const setThreshold = (value) => {
    for (const part of [...charts, panel]) part.setThreshold(value);
  };
  /** @param {number} value */
  const dragged = (value) => {
    setThreshold(value);
    onDrag?.(value);
  };
  const charts = views.map((view) => new RocChart(row, content, { ...view, threshold, onDrag: dragged }));
  const panel = new ThresholdPanel(parent, content, { threshold, onDrag: dragged });
  const destroy = () => {
    for (const part of [...charts, panel]) part.destroy();
    row.remove();
  };
  return { charts, setThreshold, destroy };
}
