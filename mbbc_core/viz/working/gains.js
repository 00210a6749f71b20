// Turns the player's gains into buttons that open their working.

import { fill } from "../web/dom.js";
import { gainButton, WorkingDialog } from "./dialog.js";

/** @import { Extension } from "../web/player.js" */
/** @import { WorkingProvider } from "./types.js" */

const NOT_HERE = "This page does not hold the rows that this working needs. The app shows it.";

/**
 * With no `provider`, only the gains whose working came with the replay can be opened.
 * @param {WorkingProvider} [provider]
 * @returns {Extension}
 */
export function showWorking(provider) {
  return (player) => {
    const sheets = player.lesson.workings ?? {};
    const dialog = new WorkingDialog(player.root, async (key) => {
      const sheet = sheets[key] ?? (await provider?.(key));
      if (!sheet) throw new Error(NOT_HERE);
      sheets[key] = sheet;
      return sheet;
    });
    const open = (/** @type {string} */ key) => {
      // Playing on would redraw the button, which the focus returns to.
      if (player.playing) player.togglePlay();
      dialog.open(key);
    };
    return {
      draw() {
        for (const cell of player.root.querySelectorAll("[data-working]")) {
          const key = cell.getAttribute("data-working") ?? "";
          if (provider || key in sheets)
            fill(
              cell,
              gainButton(cell.textContent ?? "", () => open(key)),
            );
        }
      },
    };
  };
}
