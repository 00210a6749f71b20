// Predict's belief cards, reading their bars from the cases that were worked out in advance.

import "../../viz/beliefs/board.js";
import { classCard, columnCard } from "../../viz/beliefs/cards.js";
import { Stage } from "../../viz/beliefs/stage.js";
import { el } from "../../viz/web/dom.js";
import { ROLE_NAMES } from "../../viz/web/shapes.js";
import { toggled } from "./evidence.js";

/** @import { Card } from "../../viz/beliefs/cards.js" */
/** @import { Evidence, Host, Share, View } from "./types.js" */
/** @typedef {{ cards: Card[], colours: Record<string, string>, ring: { width: number, height: number } }} Board */
/** @typedef {Evidence<{ bars: Record<number, number[]>, shares: Share[], idle: number[] }> & { board: Board }} Beliefs */

const MOST_ZOOM = 2;
const ROLES = ["parent", "child", "spouse", "outside"];

/** The cards always keep their places, and grow to fill the picture. */
class FittedStage extends Stage {
  arrange() {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth) return;
    if (!this.ring) this.build(true);
    const { width, height } = this.board.ring;
    this.ring.style.zoom = String(Math.min(clientWidth / width, clientHeight / height, MOST_ZOOM));
    this.drawArcs();
  }
}

/**
 * @param {Host} host
 * @param {Beliefs} picture
 * @returns {View}
 */
export function beliefsPicture(host, picture) {
  const { board, columns, colours } = picture;
  let { evidence } = picture.cases[picture.start];
  const target = classCard(board.cards[board.cards.length - 1], board.colours);
  const cards = board.cards.slice(0, -1).map((card) => {
    const drawn = columnCard(card, board.colours, (code) => host.choose(toggled(picture, evidence, card.node, code)));
    const fixed = !picture.clickable.includes(card.node);
    drawn.element.classList.toggle("fixed", fixed);
    for (const control of drawn.element.querySelectorAll("button, select")) control.toggleAttribute("disabled", fixed);
    return drawn;
  });
  const stage = new FittedStage(board, new Map([...cards, target].map((card) => [card.node, card])));
  stage.element.style.aspectRatio = `${board.ring.width} / ${board.ring.height}`;
  const roles = ROLES.filter((role) => board.cards.some((card) => card.role === role));
  const key = roles.map((role) =>
    el("span.badge", {}, el(`i.key.${role}`, { style: `--role: ${board.colours[role]}` }), ROLE_NAMES[role]),
  );
  const note = el("div.legend", {}, key, el("span", {}, "Click the values on a ringed card."));
  host.element.append(el("div.board", { translate: "no" }, stage.element), note);

  return {
    show(index) {
      const { bars, shares, idle } = picture.cases[index];
      evidence = picture.cases[index].evidence;
      for (const card of cards) {
        card.show(evidence[card.node], bars[card.node]);
        card.element.classList.toggle("idle", idle.includes(card.node));
      }
      const { labels } = columns[target.node];
      target.show(
        shares.map((share, code) => ({ ...share, label: labels[code], colour: colours[code], decided: false })),
      );
    },
    destroy: () => stage.observer.disconnect(),
  };
}
