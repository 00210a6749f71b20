/** Each card's state code by its node, or -1 for unknown. */
export type Evidence = Record<string, number>;

/** `board` comes from board.py and `reading` from reading.py. `report` asks for a new reading. */
export function mountBoard(
  parent: ParentNode,
  board: object,
  report: (click: { evidence: Evidence; changed: number }) => void,
): { update(reading: object, observed: Evidence, adopt: boolean): void; destroy(): void };
