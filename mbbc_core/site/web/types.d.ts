import type { explainTerms } from "../../viz/glossary/terms.js";
import type { Child } from "../../viz/web/dom.js";

export interface Entry {
  key: string;
  title: string;
  about?: string;
}
/** From `site_menu` in contents.py, and `site_files` in files.py. */
export interface Site {
  tables: (Entry & { credits: string[] })[];
  learners: Entry[];
  lessons: (Entry & { label: string })[];
  hasPaper: boolean;
  terms: Parameters<typeof explainTerms>[0];
  plainWords: string[];
  repository: string | null;
  assets: string;
  version: string;
  styles: Record<"graphs" | "lesson" | "roc", string>;
}
/** Changes to the values in the address. Null takes one out. */
export type Changes = Record<string, string | number | null>;
export interface Part {
  /** Called after a change of theme. */
  refresh?(): void;
  destroy(): void;
}
/** A page whose data has come. */
export interface Page {
  title: string;
  toolbar?: Child;
  /** For its data. */
  credits?: string[];
  /** Fills `main`, and gives the parts that must be cleared away. */
  draw(main: HTMLElement): Part[];
}
/** What `_figure` in scores.py gives. */
export interface Figure {
  data: object[];
  layout: { height: number };
  config: object;
}
export interface Plotly {
  react(element: HTMLElement, figure: object): Promise<unknown>;
  purge(element: HTMLElement): void;
}
