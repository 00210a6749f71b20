// The ROC chart, or the threshold's panel, in Streamlit. The two tell each other of a drag without Python.

import { RocChart } from "../../viz/comparison/web/chart.js";
import { ThresholdPanel } from "../../viz/comparison/web/threshold.js";

/** @import { Component } from "../streamlit.js" */
/** @typedef {{ part: "chart" | "panel", content: string, threshold: number, zoom?: boolean, panels?: boolean }} Data */
/** @typedef {{ view: RocChart | ThresholdPanel, shown: string, listening: AbortController }} Mounted */

const DRAG = "mbbc-threshold";
const REST_MS = 300;

/** @param {Component<Data, Mounted>} component */
export default function ({ parentElement, data, setStateValue }) {
  const { part, content, threshold, ...options } = data;
  // The threshold that Python sends back may be older than the pointer's, so only the first is used.
  const shown = content + JSON.stringify(options);
  const { mounted } = parentElement;
  if (!mounted) {
    const onDrag = (/** @type {number} */ detail) => dispatchEvent(new CustomEvent(DRAG, { detail }));
    const Part = part === "chart" ? RocChart : ThresholdPanel;
    const view = new Part(parentElement, JSON.parse(content), { ...options, threshold, onDrag });
    const listening = new AbortController();
    let resting = 0;
    /** @param {Event} event */
    const follow = (event) => {
      view.setThreshold(/** @type {CustomEvent<number>} */ (event).detail);
      clearTimeout(resting);
      if (part === "panel") resting = setTimeout(() => setStateValue("threshold", view.threshold), REST_MS);
    };
    addEventListener(DRAG, follow, { signal: listening.signal });
    parentElement.mounted = { view, shown, listening };
  } else if (mounted.shown !== shown) {
    mounted.shown = shown;
    mounted.view.update(JSON.parse(content), options);
  }
  return () => {
    parentElement.mounted?.listening.abort();
    parentElement.mounted?.view.destroy();
    parentElement.mounted = null;
  };
}
