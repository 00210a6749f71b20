import type { Looks } from "../web/shapes.js";

/** A parent and a child. */
export type Arc = [number, number];
export type MoveKind = "add" | "delete" | "reverse";
/** A move names its arc. The other kinds are undo, redo, hint and the keys of `Board.starts`. */
export interface Action {
  kind: string;
  parent?: number;
  child?: number;
}

export interface Figures {
  score: number;
  accuracy: number | null;
  blanket: number;
  roles: Record<string, number>;
  arcs: number;
}
/** What `Workbench.board` in workbench.py gives. */
export interface Board {
  names: string[];
  looks: Looks;
  text: { size: number; line: number };
  criterion: string;
  starts: Record<string, string>;
  rival: Figures;
  about: string;
}

export interface PlacedNode {
  id: number;
  role: string;
  lines: string[];
  x: number;
  y: number;
  width: number;
  height: number;
}
/** `controls`: how far along the straight line the two control points are, and how far to its right. */
export interface Curve {
  from: number;
  to: number;
  controls: [number, number, number];
}
export interface Picture {
  width: number;
  height: number;
  /** Clockwise, then the class. */
  nodes: PlacedNode[];
  curves: Curve[];
}
/** What `Workbench.view` gives. */
export interface View {
  sentence: string;
  picture: Picture;
  arcs: Arc[];
  figures: Figures;
  change: { gain: string; working: string; accuracy?: number; blanket: number } | null;
  verdict: { headline: string; text: string; isAhead: boolean };
  canUndo: boolean;
  canRedo: boolean;
  hint?: { kind: MoveKind; parent: number; child: number; arc: Arc; gain: string; working: string };
  refusal?: { arc: Arc; cycle: number[] };
}
/** The ends that the user has picked. With only `from`, an arc is being drawn. */
export interface Selection {
  from?: number;
  to?: number;
}
