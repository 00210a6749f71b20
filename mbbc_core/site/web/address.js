// What is on the screen, kept after the # of the address, where no server has to understand it.

/** @import { Changes } from "./types.js" */

/** These hold from page to page. */
export const KEPT = ["data", "theme", "embed"];
/** Browsers limit how often an address may be rewritten. */
const REST_MS = 200;

export class Address {
  #timer = 0;
  #isLeft = false;

  /** @param {string} hash Such as "#build?data=vote&step=12". */
  constructor(hash) {
    const [, page, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
    this.page = page || "build";
    this.values = new URLSearchParams(query);
  }

  /**
   * Returns the whole address, with `changes`.
   * @param {Changes} [changes]
   * @param {string} [page] Another page, which is given only the values that all pages share.
   */
  link(changes = {}, page = this.page) {
    const kept = [...this.values].filter(([name]) => page === this.page || KEPT.includes(name));
    const query = String(changed(new URLSearchParams(kept), changes));
    return `${location.href.split("#")[0]}#${page}${query && "?"}${query}`;
  }

  /**
   * Writes down a change that is on the screen already. Back does not stop at it.
   * @param {Changes} changes
   */
  note(changes) {
    changed(this.values, changes);
    clearTimeout(this.#timer);
    if (this.#isLeft) return;
    const before = location.href;
    this.#timer = setTimeout(() => location.href === before && history.replaceState(null, "", this.link()), REST_MS);
  }

  /**
   * Opens the page again with `changes`.
   * @param {Changes} changes
   */
  go(changes) {
    history.replaceState(null, "", this.link());
    location.assign(this.link(changes));
  }

  /** Stops writing notes, which a player may go on making while the next page loads. */
  leave() {
    this.#isLeft = true;
    clearTimeout(this.#timer);
  }
}

/**
 * @param {URLSearchParams} values
 * @param {Changes} changes
 */
function changed(values, changes) {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) values.delete(name);
    else values.set(name, String(value));
  }
  return values;
}
