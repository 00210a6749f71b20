export type Child = Node | string | number | false | null | undefined | Child[];
export type Attributes = Record<string, string | number | boolean | null | undefined | ((event: never) => unknown)>;
export interface Theme {
  ink: string;
  paper: string;
  font: string;
}

/** `el("button.small", {onclick, title}, "text", child)`. Empty children and attributes are skipped. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  attributes?: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag];
export function el(selector: string, attributes?: Attributes, ...children: Child[]): HTMLElement;
/** Replaces the children of `element`. */
export function fill<Parent extends Element>(element: Parent, ...children: Child[]): Parent;
/** The tags that `el` makes as SVG. */
export const SVG_TAGS: Set<string>;
/** Paths in a box of 24 by 24, by name. */
export const ICONS: Record<string, string>;
export function icon(name: string): SVGElement;
export function iconButton(name: string, label: string, onclick: () => unknown, keys?: string): HTMLButtonElement;
export function fullScreenButton(element: () => Element): HTMLButtonElement | false;
export function formatNumber(value: number, digits?: number): string;
export function download(blob: Blob, name: string): void;
export function readTheme(element: Element): Theme;
