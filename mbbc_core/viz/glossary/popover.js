// A term that explains itself on hover, tap or focus. One popover serves the whole page.

/** @typedef {{ name: string, meaning: string, quiet?: boolean }} Meaning */

const POPOVER_ID = "mbbc-meaning";
const MARGIN = 8;
const HOVER_MS = 200;
// Terms appear in other components' shadow roots, which no style sheet of ours reaches.
const TERM_STYLE = `text-decoration: underline dotted color-mix(in srgb, currentColor 55%, transparent);
  text-underline-offset: 0.2em; cursor: help`;
const POPOVER_STYLE = `inset: auto; margin: 0; box-sizing: border-box; width: max-content;
  max-width: min(24em, 100vw - ${2 * MARGIN}px); padding: 0.5em 0.75em; border: 1px solid #8b919a; border-radius: 8px;
  color: #fafafa; background: #23262f; box-shadow: 0 4px 16px #0005; line-height: 1.3; pointer-events: none`;

/** @type {AbortController | undefined} */
let showing;

/**
 * @param {string} text
 * @param {Meaning} term
 * @param {boolean} [focusable]
 */
export function termElement(text, term, focusable = true) {
  const element = document.createElement("mbbc-term");
  element.textContent = text;
  element.style.cssText = TERM_STYLE;
  if (term.quiet) element.style.textDecoration = "none";
  if (text.startsWith("Eq. ")) element.style.whiteSpace = "nowrap";
  element.setAttribute("aria-description", term.meaning);
  if (focusable) element.tabIndex = 0;
  element.onfocus = element.onclick = () => explain(element, term);
  // A pointer that is only passing opens nothing.
  element.onmouseenter = () => setTimeout(() => element.matches(":hover") && explain(element, term), HOVER_MS);
  return element;
}

/**
 * @param {HTMLElement} anchor
 * @param {Meaning} term
 * @param {HTMLElement | Range} [word] Where the term is, if it is only a part of `anchor`.
 */
export function explain(anchor, { name, meaning }, word = anchor) {
  showing?.abort();
  document.getElementById(POPOVER_ID)?.remove();
  const popover = Object.assign(document.createElement("div"), { id: POPOVER_ID, role: "tooltip", popover: "manual" });
  const { fontFamily, fontSize } = getComputedStyle(
    (word instanceof Range && word.startContainer.parentElement) || anchor,
  );
  popover.style.cssText = POPOVER_STYLE;
  Object.assign(popover.style, { fontFamily, fontSize: `clamp(16px, 0.95 * ${fontSize}, 28px)` });
  popover.dataset.ownTerms = "";
  popover.append(Object.assign(document.createElement("b"), { textContent: `${name}: ` }), meaning);
  document.body.append(popover);
  popover.showPopover();
  place(popover, word);
  showing = closing(popover, anchor, word);
}

/**
 * @param {HTMLElement} popover
 * @param {HTMLElement | Range} word
 */
function place(popover, word) {
  const { left, top, bottom } = word.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = popover;
  const fitsAbove = top - offsetHeight > MARGIN;
  popover.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - offsetWidth - MARGIN))}px`;
  popover.style.top = `${fitsAbove ? top - offsetHeight - 4 : bottom + 4}px`;
}

/**
 * Listens for whatever should close the popover. Aborting the result closes it too.
 * @param {HTMLElement} popover
 * @param {HTMLElement} anchor
 * @param {HTMLElement | Range} word
 */
function closing(popover, anchor, word) {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const close = () => listening.abort();
  // A term may be redrawn from under its popover.
  const watch = setInterval(() => anchor.isConnected || close(), HOVER_MS);
  listening.signal.onabort = () => {
    clearInterval(watch);
    popover.remove();
  };
  const closeIfLeft = (/** @type {MouseEvent} */ event) =>
    (anchor === word && anchor.matches(":focus")) || isNear(event, word) || isNear(event, popover) || close();
  const isTermItself = (/** @type {Event} */ event) => anchor === word && event.composedPath().includes(anchor);
  document.addEventListener("mousemove", closeIfLeft, options);
  anchor.addEventListener("blur", close, options);
  document.addEventListener("scroll", () => place(popover, word), options);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && close(), options);
  document.addEventListener("pointerdown", (event) => isTermItself(event) || close(), options);
  return listening;
}

/**
 * Near enough for the pointer to cross from a term to its popover.
 * @param {MouseEvent} event
 * @param {HTMLElement | Range} element
 */
export function isNear({ clientX, clientY }, element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return clientX >= left - 1 && clientX <= right + 1 && clientY >= top - MARGIN / 2 && clientY <= bottom + MARGIN / 2;
}
