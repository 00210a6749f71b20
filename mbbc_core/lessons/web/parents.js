// The class's rows as dots, which fly into a box for each combination of the parents' values.

import { el, fill } from "../../viz/web/dom.js";
import { ball } from "./evidence.js";
import { name } from "./text.js";

/** @import { Host, Picture, View } from "./types.js" */
/** @typedef {{ labels: string[], counts: number[], score: string, guesses: number[][] }} Box */
/** @typedef {{ boxes: Box[], score: number, figures: Record<string, string> }} Case */
/**
 * @typedef {object} Fields
 * @property {string} target
 * @property {{ label: string, colour: string }[]} classes
 * @property {{ name: string, clickable: boolean }[]} candidates
 * @property {boolean} scores
 */

const MOST_LABELLED = 16;
const FEW_ROWS = 40;
const READOUTS = {
  score: "Score",
  total_gain: "Gain over no parent",
  training_accuracy: "Training rows right",
  held_out_accuracy: "Held-out rows right",
};

/**
 * @param {Host} host
 * @param {Picture<Case> & Fields} picture
 * @returns {View}
 */
export function parentsPicture(host, picture) {
  const { classes, candidates } = picture;
  let state = picture.states[picture.start];
  let best = picture.cases[picture.start];
  const chips = candidates.map((candidate, place) => {
    const onclick = () => host.choose(state.with(place, 1 - state[place]));
    return el("button.chip", { type: "button", disabled: !candidate.clickable, onclick }, candidate.name);
  });
  const arcs = candidates.map((_, place) => {
    const x = (100 * (place + 0.5)) / candidates.length;
    return el("path", { d: `M${x} 0C${x} 60 50 20 50 85` });
  });
  const balls = classes.map(({ colour }, code) => {
    const count = picture.cases[0].boxes.reduce((sum, box) => sum + box.counts[code], 0);
    return Array.from({ length: count }, () => ball(colour, code));
  });
  const key = classes.map(({ label, colour }, code) => el("span", {}, ball(colour, code), " ", name(label)));
  const [boxes, readouts] = [el("div.boxes"), el("div.readouts")];
  boxes.classList.toggle("many-rows", balls.flat().length > FEW_ROWS);
  const family = el(
    "div.family",
    { translate: "no" },
    el("div.candidates", {}, chips),
    el("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, arcs),
    el("div.target", {}, el("b", {}, picture.target), el("div", {}, key)),
  );
  host.element.append(family, boxes, readouts);

  return {
    show(index) {
      const now = picture.cases[index];
      state = picture.states[index];
      state.forEach((chosen, place) => {
        chips[place].ariaPressed = String(Boolean(chosen));
        arcs[place].classList.toggle("drawn", Boolean(chosen));
      });
      const left = balls.map((own) => [...own]);
      const labelled = now.boxes.length <= MOST_LABELLED;
      boxes.classList.toggle("crowded", !labelled);
      fly(balls.flat(), () =>
        fill(
          boxes,
          now.boxes.map((box) => boxElement(box, left, labelled, picture.scores)),
        ),
      );
      const shown = Object.entries(READOUTS).filter(([figure]) => picture.scores && figure in now.figures);
      if (now.score > best.score) best = now;
      fill(
        readouts,
        shown.map(([figure, title]) => readout(title, now.figures[figure])),
        picture.scores && picture.states.length > 2 && readout("Best score so far", best.figures.score),
      );
    },
  };
}

/**
 * @param {string} title
 * @param {string} value
 */
export function readout(title, value) {
  return el("p.readout", {}, el("span", {}, title), el("b", {}, value));
}

/**
 * @param {Box} box
 * @param {HTMLElement[][]} left Each class's dots that have no box yet. This takes its own.
 * @param {boolean} labelled
 * @param {boolean} scored
 */
function boxElement({ labels, counts, score, guesses }, left, labelled, scored) {
  const own = counts.flatMap((count, code) => left[code].splice(0, count));
  const title = labels.join(", ") || "all rows";
  const across = guesses.length || Math.ceil(Math.sqrt(own.length * (own.length > 3 ? 1.8 : own.length)));
  const chances = guesses.map(([over, under]) => el("span.fraction", {}, el("span", {}, over), el("span", {}, under)));
  return el(
    "div.box",
    { title, role: "img", "aria-label": `${title}: ${counts.join(" and ")}` },
    labelled && name(title),
    el("div.balls", { style: `--across: ${across}` }, own, chances),
    labelled && scored && el("span", {}, "score ", el("b", {}, score)),
  );
}

/**
 * Moves `elements` smoothly to wherever `rearrange` puts them.
 * @param {HTMLElement[]} elements
 * @param {() => void} rearrange
 */
function fly(elements, rearrange) {
  const places = () => elements.map((element) => element.getBoundingClientRect());
  const before = places();
  for (const element of elements) for (const animation of element.getAnimations()) animation.cancel();
  rearrange();
  if (!before[0].width || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  places().forEach(({ x, y }, at) => {
    const translate = [`${before[at].x - x}px ${before[at].y - y}px`, "0 0"];
    elements[at].animate({ translate }, { duration: 550, easing: "ease-in-out" });
  });
}
