import type { DrawnCard } from "./cards.js";

type Board = { ring: { width: number; height: number } };

/** Where the cards stand. `arrange` is called whenever `element` changes size. */
export class Stage {
  constructor(board: Board, cards: Map<number, DrawnCard>);
  board: Board;
  element: HTMLElement;
  ring: HTMLElement;
  observer: ResizeObserver;
  arrange(): void;
  build(onRing: boolean): void;
  drawArcs(): void;
}
