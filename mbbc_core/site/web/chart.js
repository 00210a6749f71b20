// A plotly figure in the page's colours. Plotly is large, so it loads after all else is drawn.

import { el, fill, readTheme } from "../../viz/web/dom.js";
import { loadPlotly } from "./pieces.js";

/** @import { Figure, Plotly, Site } from "./types.js" */

const GRID = "rgba(138, 143, 152, 0.22)";

export class Chart {
  /** @type {Plotly | undefined} */
  #plotly;

  /**
   * @param {Site} site
   * @param {Figure} figure
   * @param {string} label Describes the figure to a screen reader.
   */
  constructor(site, figure, label) {
    this.site = site;
    this.figure = figure;
    this.element = el("div.chart", { role: "figure", "aria-label": label, style: `height: ${figure.layout.height}px` });
    this.watcher = new IntersectionObserver((seen) => seen.some((one) => one.isIntersecting) && this.#start(), {
      rootMargin: "300px",
    });
    this.watcher.observe(this.element);
  }

  async #start() {
    this.watcher.disconnect();
    try {
      this.#plotly = await loadPlotly(this.site);
      this.refresh();
    } catch (error) {
      fill(this.element, el("p.message", { role: "alert" }, /** @type {Error} */ (error).message));
    }
  }

  /** @param {Figure} figure */
  show(figure) {
    this.figure = figure;
    this.refresh();
  }

  refresh() {
    if (!this.#plotly || !this.element.isConnected) return;
    const { ink, paper, font } = readTheme(document.documentElement);
    const faint = { color: ink.replace(/\)$/, ", 0.75)") };
    const axis = { gridcolor: GRID, zerolinecolor: GRID, tickfont: faint, title: { font: { ...faint, size: 14 } } };
    const look = {
      font: { color: ink, family: font },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      legend: { title: { font: { ...faint, size: 13 } } },
      modebar: { bgcolor: paper, ...faint },
      xaxis: { ...axis, showgrid: false },
      yaxis: axis,
    };
    // A copy, as plotly writes into what it is given.
    const figure = structuredClone(this.figure);
    this.#plotly.react(this.element, { ...figure, layout: { ...figure.layout, template: { layout: look } } });
  }

  destroy() {
    this.watcher.disconnect();
    this.#plotly?.purge(this.element);
  }
}
