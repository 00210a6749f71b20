/** One combination of the parents' values. `terms` are the logarithms of `pieces`, or their values in a sum. */
export interface Row {
  given: string[];
  counts: string[];
  pieces: string[];
  terms: number[];
  value: number;
}
export interface Table {
  parents: string[];
  /** The positions of the parents that the other table lacks. */
  changed: number[];
  rows: Row[];
  rest: { n: number; rows: string; value: number } | null;
  penalty: { label: string; value: number } | null;
  constants: string;
  score: number;
}
export interface Formula {
  title: string;
  symbols: string;
  name: string;
  isProduct: boolean;
}
export interface FamilySheet {
  title: string;
  node: string;
  arity: number;
  states: string[];
  formula: Formula;
  tables: [Table, Table];
  gain: number;
  text: string;
  meaning: string;
}
export interface PartsSheet {
  title: string;
  parts: { title: string; key: string; text: string }[];
  rest: { n: number; text: string } | null;
  text: string;
}
/** What `Worksheets.sheet` in sheet.py gives. */
export type Sheet = FamilySheet | PartsSheet;
/** Gives the working for a key of keys.py, from a server, a file or the page itself. */
export type WorkingProvider = (key: string) => Promise<Sheet>;

/** What `curve_content` in curve.py gives. `values` has an accuracy for each moment of the replay. */
export interface Curve {
  values: number[] | null;
  about: string;
  state: "done" | "partial" | "costly";
}
/** Is asked again while the curve is partial. A costly one is measured only if the user insists. */
export type CurveProvider = (insist: boolean) => Promise<Curve>;
