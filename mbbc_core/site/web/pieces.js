// Loads the site's data when it is needed, by script elements: a page on a disk may not fetch.

import { el } from "../../viz/web/dom.js";

/** @import { Plotly, Site } from "./types.js" */

/** @type {Map<string, Promise<string>>} */
const asked = new Map();

/**
 * Returns a fresh copy of a piece of files.py.
 * @template Piece
 * @param {Site} site
 * @param {string} name
 * @returns {Promise<Piece>}
 */
export async function loadPiece(site, name) {
  const packed = Uint8Array.from(atob(await run(site, `data/${name}.js`)), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @param {Site} site */
export async function loadPlotly(site) {
  await run(site, "plotly.js");
  return /** @type {Window & typeof globalThis & { Plotly: Plotly }} */ (window).Plotly;
}

/**
 * Runs a script once, and returns the piece that it leaves on its element. A failure may be tried again.
 * @param {Site} site
 * @param {string} path
 */
function run({ assets, version }, path) {
  const running =
    asked.get(path) ??
    new Promise((resolve, reject) => {
      const script = el("script", { src: `${assets}/${path}?${version}`, charset: "utf-8" });
      script.onload = () => {
        resolve(script.dataset.piece ?? "");
        script.remove();
      };
      script.onerror = () => {
        asked.delete(path);
        script.remove();
        reject(new Error(`${assets}/${path} did not load. The connection is down, or the site’s folder is not whole.`));
      };
      document.head.append(script);
    });
  asked.set(path, running);
  return running;
}
