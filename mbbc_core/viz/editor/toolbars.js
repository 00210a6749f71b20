// The editor's buttons: those over the graph, and the two ends of an arc under it.

import { el, fill, fullScreenButton } from "../web/dom.js";

/** @import { Editor } from "./editor.js" */

/**
 * Gives the element, and the function that brings it up to date.
 * @param {Editor} editor
 */
export function historyBar(editor) {
  const undo = button("Undo", "Ctrl+Z", () => editor.act({ kind: "undo" }));
  const redo = button("Redo", "Ctrl+Y", () => editor.act({ kind: "redo" }));
  const starts = Object.entries(editor.board.starts).map(([value, text]) => el("option", { value }, text));
  const start = el("select", { "aria-label": "Start again from" }, el("option", { value: "" }, "Start from…"), starts);
  start.onchange = () => {
    editor.act({ kind: start.value });
    start.value = "";
  };
  const hint = button("Hint", "H", () => editor.act({ kind: "hint" }));
  const tools = el(
    "div.tools",
    {},
    start,
    fullScreenButton(() => editor.root),
  );
  const update = () => {
    enable(undo, editor.view.canUndo);
    enable(redo, editor.view.canRedo);
  };
  return { element: el("div.history", {}, undo, redo, hint, tools), update };
}

/**
 * Gives the element, and the function that brings it up to date.
 * @param {Editor} editor
 */
export function arcBar(editor) {
  const [from, to] = [columnMenu(editor, "From"), columnMenu(editor, "To")];
  const chosen = (/** @type {HTMLSelectElement} */ menu) => (menu.value ? Number(menu.value) : undefined);
  for (const menu of [from, to]) menu.onchange = () => editor.select({ from: chosen(from), to: chosen(to) });
  const add = button("Add", "A", () => editor.move("add"));
  const reverse = button("Reverse", "R", () => editor.move("reverse"));
  const remove = button("Delete", "Delete", () => editor.move("delete"));
  const update = () => {
    from.value = String(editor.selection.from ?? "");
    to.value = String(editor.selection.to ?? "");
    enable(add, editor.allows("add"));
    enable(reverse, editor.allows("reverse"));
    enable(remove, editor.allows("delete"));
  };
  return {
    element: el("div.ends", { role: "group", "aria-label": "An arc" }, from, "→", to, add, reverse, remove),
    update,
  };
}

/**
 * The class comes first.
 * @param {Editor} editor
 * @param {string} label
 */
function columnMenu({ board }, label) {
  const columns = board.names.map((name, value) => el("option", { value, translate: "no" }, name));
  const menu = el("select", { "aria-label": label });
  return fill(menu, el("option", { value: "" }, `${label}…`), columns.slice(-1), columns.slice(0, -1));
}

/**
 * @param {string} label
 * @param {string} keys
 * @param {() => unknown} act
 */
function button(label, keys, act) {
  const element = el("button", { type: "button", title: `${label} (${keys})` }, label);
  element.onclick = () => element.ariaDisabled !== "true" && act();
  return element;
}

/**
 * A button that was really disabled would drop the keyboard's focus.
 * @param {HTMLButtonElement} element
 * @param {boolean} isEnabled
 */
function enable(element, isEnabled) {
  element.ariaDisabled = String(!isEnabled);
}
