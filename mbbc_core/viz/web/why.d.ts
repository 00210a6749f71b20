import type { Child } from "./dom.js";
import type { Lesson } from "./lesson.js";

/** What `block` in viz/replay/wording.py gives. */
export interface Block {
  title: string;
  heads: string[];
  rows: { label: string; cells: string[]; mark?: string }[];
  note: string;
}

/** Text in which «12» stands for node 12. Only the names in `roles` can be clicked. */
export function withNames(text: string, lesson: { names: string[]; roles: object }): Child;
export function numbersBlock(block: Block, lesson: Lesson, named: (text: string) => Child): HTMLElement;
