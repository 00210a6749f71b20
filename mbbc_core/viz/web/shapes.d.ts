import type { Theme } from "./dom.js";

export type Looks = Record<string, { colour: string; shape: string }>;

export const ROLE_NAMES: Record<string, string>;
/** An SVG path around the origin. */
export function shapePath(shape: string, width: number, height: number): string;
export function nodeInk(
  look: { shape: string; emphasis?: number },
  theme: Theme,
): { tint: number; outline: number; dashes: number[]; weight: number; ink: string };
export function roleBadge(looks: Looks, role: string, text?: string): HTMLElement;
export function legend(looks: Looks): HTMLElement;
