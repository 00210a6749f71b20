// Learned networks, drawn as on the Build page: a stretch of a replay, and several learners' results.

import { el, fill, iconButton } from "../../viz/web/dom.js";
import { GraphView } from "../../viz/web/graph.js";
import { Lesson } from "../../viz/web/lesson.js";
import { legend } from "../../viz/web/shapes.js";
import { stillScene } from "../../viz/web/stills.js";
import { numbersBlock, withNames } from "../../viz/web/why.js";
import { readout } from "./parents.js";

/** @import { Replay } from "../../viz/web/player.js" */
/** @import { Panel } from "../../viz/web/stills.js" */
/** @import { Block } from "../../viz/web/why.js" */
/** @import { Host, Picture, View } from "./types.js" */

const growing = () => false;

/**
 * @param {Host} host
 * @param {Picture} picture
 * @returns {View}
 */
export function replayPicture(host, picture) {
  const replay = new Lesson(/** @type {Replay} */ (host.shared));
  const last = picture.states.length - 1;
  const momentAt = (/** @type {number} */ index) => replay.moments[picture.states[index][0]];
  const named = (/** @type {string} */ text) => withNames(text, { names: replay.names, roles: {} });
  const go = (/** @type {number} */ index) => host.choose(picture.states[Math.max(0, Math.min(index, last))]);

  /** @type {HTMLInputElement} */
  const slider = el("input", { type: "range", max: last, "aria-label": "Decision", oninput: () => go(+slider.value) });
  const next = el("button.chip", { type: "button", onclick: () => go(+slider.value + 1) }, "Next decision");
  const previous = iconButton("previous", "Previous decision", () => go(+slider.value - 1));
  const [graph, told, numbers] = [el("div.graph", { role: "img" }), el("p", { role: "status" }), el("div")];
  const heading = el("b");
  const top = el("div.choosing", {}, heading, legend(replay.graph.looks));
  const stepper = el("div.stepper", { hidden: !last }, previous, next, slider);
  host.element.append(top, graph, el("div.told", {}, el("div", {}, told, stepper), numbers));
  const trayRoom = replay.moments[0].members;
  const view = new GraphView(graph, replay.graph, host.themed, replay.scene(momentAt(picture.start)), {
    trayRoom,
    growing,
  });

  return {
    show(index) {
      const moment = momentAt(index);
      const scene = replay.scene(moment);
      view.show(scene);
      graph.ariaLabel = `The network, with ${Object.keys(scene.arcs).length} arcs`;
      slider.value = String(index);
      next.classList.toggle("spent", index === last);
      fill(told, named(moment.sentence));
      const block = moment.blocks?.find(({ rows }) => rows.length);
      fill(numbers, block && numbersBlock({ ...block, rows: nearChoice(block.rows), note: "" }, replay, named));
      const stage = replay.stages.find(({ number }) => number === moment.stage);
      fill(heading, stage && `Stage ${stage.number} · ${stage.title}`);
    },
    refresh: () => view.refresh(),
    destroy: () => view.destroy(),
  };
}

/**
 * The rows that there is room for, with the one that was decided on among them.
 * @param {Block["rows"]} rows
 */
function nearChoice(rows) {
  const room = rows[0].label.includes("→") ? 2 : 3;
  const decided = rows.findLastIndex(({ mark }) => mark === "chosen" || mark === "refused");
  const first = Math.max(decided + 1 - room, 0);
  return rows.slice(first, first + room);
}

/**
 * @param {Host} host
 * @param {Picture<{ panel: Panel, columns: string, accuracy: string }> & { titles: string[] }} picture
 * @returns {View}
 */
export function learnersPicture(host, picture) {
  const chips = picture.titles.map((title, place) =>
    el("button.chip", { type: "button", onclick: () => host.choose([place]) }, title),
  );
  const [graph, readouts] = [el("div.graph", { role: "img" }), el("div.readouts")];
  const top = el("div.choosing", {}, el("div.chips", {}, chips), legend(picture.cases[0].panel.graph.looks));
  host.element.append(top, graph, readouts);
  /** @type {GraphView | undefined} */
  let view;

  return {
    show(index) {
      const { panel, columns, accuracy } = picture.cases[index];
      for (const [place, chip] of chips.entries()) chip.ariaPressed = String(place === index);
      fill(readouts, readout("Columns in the blanket", columns), readout("Held-out rows right", accuracy));
      graph.ariaLabel = `The network of ${picture.titles[index]}, which uses ${columns} columns`;
      if (view?.graph === panel.graph) return;
      view?.destroy();
      view = new GraphView(graph, panel.graph, host.themed, stillScene(panel), { growing });
    },
    refresh: () => view?.refresh(),
    destroy: () => view?.destroy(),
  };
}
