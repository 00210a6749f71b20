/** What `viz/comparison/live.py` computes. The browser only draws it. */
export interface RocContent {
  /** The positive class. */
  label: string;
  /** What the confusion matrices add up. */
  counted: string;
  /** How much of each axis the zoomed view shows. */
  corner: number;
  thresholds: number[];
  curves: Curve[];
  costs: { hull: Point[]; iso: Point[]; best: Point } | null;
}

/** A false and a true positive rate. */
export type Point = [number, number];

export interface Curve {
  name: string;
  colour: string;
  dashed: boolean;
  auc: string;
  line: Point[];
  /** The outline of one standard deviation each way. */
  band: Point[];
  /** At each threshold: true positives, false negatives, false positives, true negatives. */
  counts: number[][];
}
