import type { Theme } from "./dom.js";
import type { Looks } from "./shapes.js";

/** What `draw_graph` in viz/graph/drawing.py gives. An arc's id is "parent>child". */
export interface Graph {
  nodes: GraphNode[];
  edges: { id: string; from: number; to: number }[];
  omitted: string;
  layouts: Layout[];
  looks: Looks;
  text: { size: number; line: number; chipSize: number; chipHeight: number };
}
export interface GraphNode {
  id: number;
  label: string;
  role: string;
  lines: string[];
  box: [number, number];
  chip: [string, number];
}
export interface Layout {
  width: number;
  height: number;
  crowding: number;
  places: Record<string, [number, number]>;
  controls: Record<string, [number, number, number]>;
}
export interface NodeStyle {
  role?: string;
  colour?: string;
  opacity?: number;
  /** From 0 to 1. */
  emphasis?: number;
  /** The colour of the outline that it leaves on the ring. */
  ghost?: string;
  halo?: boolean;
  seated?: boolean;
  tooltip?: string;
}
export interface ArcStyle {
  colour?: string;
  opacity?: number;
  width?: number;
  dashed?: boolean;
  hidden?: boolean;
  tooltip?: string;
}
/** Only the arcs that have a style are drawn. */
export interface Scene {
  nodes: Record<string, NodeStyle>;
  arcs: Record<string, ArcStyle>;
  tray: { heading: string; members: number[] };
  /** Whether the layout's `settled` places are in use. */
  settled?: boolean;
  byStrength?: boolean;
  /** The arcs are links that have no direction yet. */
  undirected?: boolean;
}
export type Picked = { node?: number; arc?: string } | null;
export type Look = NodeStyle & { shape: string; colour: string; opacity: number };
interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  /** From 0 in the tray to 1 on the ring. */
  out: number;
  zoom: number;
}
export interface PlacedNode extends GraphNode, Box {
  glide: { goal: number[] };
}
type Label = { lines: string[]; fontSize: number };
type Point = { x: number; y: number };

export class GraphView {
  constructor(
    container: HTMLElement,
    graph: Graph,
    themed: HTMLElement,
    scene: Scene,
    options?: { onPick?: (picked: Picked) => void; growing?: () => boolean; layout?: Layout; trayRoom?: number[] },
  );
  container: HTMLElement;
  graph: Graph;
  themed: HTMLElement;
  theme: Theme;
  scene: Scene;
  layout: Layout;
  nodes: Map<number, PlacedNode>;
  /** Its depth, and how far it has dropped. */
  trayDepth: { goal: number[] };
  network: {
    on(event: "beforeDrawing" | "afterDrawing", paint: (context: CanvasRenderingContext2D) => void): void;
    canvasToDOM(point: Point): Point;
    DOMtoCanvas(point: Point): Point;
    redraw(): void;
  };
  readonly arrangement: Pick<Layout, "places" | "controls">;
  boxOf(node: GraphNode, place: number[]): Box;
  ghostOf(node: GraphNode): (Look & Box & Label) | null;
  label(node: PlacedNode): Label;
  look(node: number): Look;
  arcLook(arc: string, from: number): { width: number; opacity: number; dashed: boolean; colour: string };
  show(scene: Scene): void;
  refresh(): void;
  destroy(): void;
}
