import type { ArcStyle, Graph, NodeStyle, Picked, Scene } from "./graph.js";

/** What `still` in viz/graph/drawing.py gives. */
export interface Panel {
  graph: Graph;
  title: string;
  caption: string;
  figures: [string, string, string][];
  nodes: Record<string, NodeStyle>;
  arcs: Record<string, ArcStyle>;
}
export interface Stills {
  panels: Panel[];
  columns: number;
  legend: boolean;
  quartered?: boolean;
}
export interface Mounted {
  refresh(): void;
  destroy(): void;
}

export function stillScene(panel: Panel): Scene;
/** `scene` with only what touches the picked node or arc at full strength. */
export function focusOn(scene: Scene, graph: Graph, picked: NonNullable<Picked>): Scene;
export function mountStills(parent: ParentNode, content: Stills): Mounted;
