// The player's options in the app, where Python answers its questions.

import { el } from "../../viz/web/dom.js";
import { offerPruning } from "../../viz/web/pruning.js";
import { ask } from "../questions.js";

/** @import { PlayerOptions } from "../../viz/web/player.js" */

/**
 * @param {string} replay The id of the replay on the page.
 * @param {boolean} canPrune
 * @returns {PlayerOptions}
 */
export function askingOptions(replay, canPrune) {
  return {
    working: (key) => ask("working", replay, { key }),
    heldOut: (insist) => ask("curve", replay, { insist }),
    extensions: [
      offerPruning(canPrune ? () => ask("prune", replay, {}) : null),
      (player) => {
        let step = 0;
        // The editor takes the player's place, so no answer is left to wait for.
        const onclick = () => ask("edit", replay, { step }).catch(() => {});
        const title = "Build on from this step yourself";
        player.root.querySelector(".tools")?.prepend(el("button", { type: "button", title, onclick }, "Edit"));
        return {
          draw(moment) {
            step = moment.at;
          },
        };
      },
    ],
  };
}
