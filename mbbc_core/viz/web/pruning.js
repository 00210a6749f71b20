// The button that leads from MBBC's finished network on to LeanMBBC's pruning of it.

import { el } from "./dom.js";

/** @import { Extension } from "./player.js" */

// Set by the click and read by the next player, which then plays without a second click.
let isAwaited = false;

/**
 * @param {(() => Promise<unknown>) | null} prune Asks for LeanMBBC's replay. Null if this one is not MBBC's.
 * @returns {Extension}
 */
export function offerPruning(prune) {
  return (player) => {
    if (isAwaited && !prune && player.lesson.moments[player.index].stage) queueMicrotask(() => player.togglePlay());
    isAwaited = false;
    if (!prune || !player.lesson.arcs.length) return;
    const onclick = () => {
      isAwaited = true;
      button.textContent = "Pruning…";
      // Another replay takes this one's place, so no answer is left to wait for.
      prune().catch(() => {});
    };
    const title = "LeanMBBC goes on from here, and removes the columns that the others make redundant";
    const button = el("button.prune", { type: "button", title, onclick }, "Go on: prune the blanket");
    player.parts.sentence.after(button);
    return {
      draw(moment) {
        button.hidden = moment.id !== "end" || Boolean(player.picked);
      },
    };
  };
}
