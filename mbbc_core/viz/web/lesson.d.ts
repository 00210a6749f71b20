import type { Graph, Scene } from "./graph.js";
import type { Moment, Replay } from "./player.js";
import type { Block } from "./why.js";

/** A replay's content, and the scene that it gives at any moment. */
export class Lesson {
  constructor(content: Replay);
  names: string[];
  graph: Graph;
  stages: Replay["stages"];
  /** `members` are the nodes in the tray. */
  moments: (Moment & { members: number[]; blocks?: Block[] })[];
  scene(moment: Moment): Scene;
}
