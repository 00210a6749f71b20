import type { Curve, CurveProvider, Sheet, WorkingProvider } from "../working/types.js";
import type { Child } from "./dom.js";
import type { Graph, GraphView, Picked, Scene } from "./graph.js";

/** One stop of a replay, from viz/replay/moments.py. `at` counts the decisions made. */
export interface Moment {
  id: string;
  at: number;
  stage: number | null;
  score: number;
  sentence: string;
  node?: number;
  line?: string | null;
  asking?: boolean;
}
/** What `replay_content` in viz/replay/content.py gives. */
export interface Replay {
  title: string;
  names: string[];
  graph: Graph;
  moments: Moment[];
  /** Every arc that the search ever added. */
  arcs: object[];
  stages: { number: number; title: string }[];
  /** Computed beforehand, for a page with no server. */
  workings?: Record<string, Sheet>;
  heldOut?: Curve;
}
/** Called once a player is built. `draw` is then called after each moment is drawn. */
export type Extension = (player: Player) => { draw?(moment: Moment): void; destroy?(): void } | undefined;
export interface PlayerOptions {
  /** The step to open on, as a URL writes it. */
  start?: string | null;
  /** Hears the step once the user has stopped on it. */
  onRest?: (step: string) => void;
  /** These give on demand what the replay does not hold. */
  working?: WorkingProvider;
  heldOut?: CurveProvider;
  extensions?: Extension[];
}

export class Player {
  constructor(parent: ParentNode, content: Replay, options?: PlayerOptions);
  root: HTMLElement;
  parts: Record<"graph" | "heading" | "counter" | "sentence" | "numbers" | "outline" | "inspector", HTMLElement>;
  lesson: Replay & { last: number; indexOf(step: string | null): number; scene(moment: Moment): Scene };
  timeline: { element: HTMLElement; chart: HTMLElement; offsets: number[] };
  view: GraphView;
  index: number;
  playing: boolean;
  picked: Picked;
  /** Text in which «12» stands for node 12. */
  named(text: string): Child;
  draw(): void;
  seek(index: number): void;
  step(direction: 1 | -1): void;
  togglePlay(): void;
  pick(picked: Picked): void;
  refresh(): void;
  destroy(): void;
}
