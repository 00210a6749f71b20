/** Plain pieces, and those that are a figure, a name or a term. From lessons/text.py. */
export type Text = (
  | string
  | { figure: string }
  | { name: string }
  | { term: string; title: string; meaning: string }
)[];
export interface Feedback {
  right: boolean;
  text: Text;
}
export interface Question {
  text: Text;
  answers: { text: Text; right: boolean; feedback: Text }[];
  reveal: number | null;
}
export interface Task {
  text: Text;
  feedback: Feedback[];
  outcomes: (number | null)[];
  solution: number;
}
/** `cases[n]` is what to draw in `states[n]`. From lessons/pictures/. */
export interface Picture<Case = unknown> {
  show: string;
  shared: number | null;
  states: number[][];
  start: number;
  cases: Case[];
}
export interface Step {
  title: string;
  text: Text;
  picture: Picture;
  question: Question | null;
  task: Task | null;
}
/** What `lesson_content` in lessons/content.py gives. */
export interface LessonContent {
  title: string;
  summary: string;
  steps: Step[];
  recap: Text[];
  shared: unknown[];
}

export interface Host {
  /** An empty element in the page, to draw in. */
  element: HTMLElement;
  /** The element whose colours a canvas copies. */
  themed: HTMLElement;
  shared: unknown;
  /** Asks for another state, which `show` is then called with. */
  choose(state: number[]): void;
}
export interface View {
  /** Draws `states[index]`. */
  show(index: number): void;
  refresh?(): void;
  destroy?(): void;
}

/** A picture in which values are observed. The class is the last column, and -1 is unknown. */
export interface Evidence<Case> extends Picture<Case & { evidence: number[] }> {
  columns: { name: string; labels: string[] }[];
  colours: string[];
  clickable: number[];
}
export interface Share {
  share: number;
  text: string;
}
