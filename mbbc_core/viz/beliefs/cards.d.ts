/** One of the cards from board.py. */
export interface Card {
  node: number;
  name: string;
  role: string;
}
export interface DrawnCard extends Card {
  element: HTMLElement;
}
type Colours = Record<string, string>;

export function columnCard(
  card: Card,
  colours: Colours,
  observe: (code: number) => void,
): DrawnCard & { show(observed: number, shares?: number[]): void };
export function classCard(
  card: Card,
  colours: Colours,
): DrawnCard & {
  show(classes: { label: string; share: number; text: string; colour: string; decided: boolean }[]): void;
};
