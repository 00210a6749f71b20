// What a static site cannot do, and how to get the app that can.

import { el } from "../../viz/web/dom.js";

/** @import { Page, Site } from "./types.js" */

const ONLY_IN_THE_APP = {
  "Upload a table": "CSV, Excel and other files, which stay on your computer.",
  "Build a network by hand": "Draw arcs, and watch the score and the accuracy answer.",
  Predict: "Click values to move the beliefs, score a file, and save the model.",
  "Change the settings": "More learners, another class, fewer rows, costs and other splits.",
};

/**
 * @param {Site} site
 * @param {string} title
 * @returns {Page}
 */
export function needsPython({ repository }, title) {
  const uses = Object.entries(ONLY_IN_THE_APP).map(([use, more]) => el("li", {}, el("b", {}, use), more));
  const source = repository
    ? ["With Python 3.11 or newer and git, install it from ", el("a", { href: repository }, "its repository"), ":"]
    : "Ask whoever gave you this site for MBBC Explorer’s code. With Python 3.11 or newer, run this in its folder:";
  const content = el(
    "article.python",
    { "data-own-terms": "" },
    el("h2.title", {}, title),
    el(
      "p",
      {},
      "Everything on this site was computed beforehand. The full app runs in Python on your own computer, and does more:",
    ),
    el("ul.uses", {}, uses),
    el("h3", {}, "Get the full app"),
    el("p", {}, source),
    el("pre", { tabindex: 0 }, `python -m pip install ${repository ? `git+${repository}` : "."}\nmbbc`),
    el("p", {}, "The second line opens the app in your browser. It is free, and works offline."),
  );
  return {
    title,
    draw(main) {
      main.append(content);
      return [];
    },
  };
}
