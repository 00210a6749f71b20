// The way in to the player and the still graphs, for the app, notebooks and saved pages alike.

import { showAccuracy } from "../working/curve.js";
import { showWorking } from "../working/gains.js";
import { Player } from "./player.js";
import { mountStills as mountPanels } from "./stills.js";

/** @import { Extension, PlayerOptions, Replay } from "./player.js" */

/**
 * What every player gains.
 * @type {Extension[]}
 */
const EXTENSIONS = [];

/**
 * @param {ParentNode} parent
 * @param {Replay} content
 * @param {PlayerOptions} [options]
 */
export function mountPlayer(parent, content, options = {}) {
  const explaining = [showWorking(options.working), showAccuracy(options.heldOut)];
  const extensions = [...EXTENSIONS, ...explaining, ...(options.extensions ?? [])];
  return new Player(parent, content, { ...options, extensions });
}

export const mountStills = mountPanels;
