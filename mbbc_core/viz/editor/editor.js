// The editor: what is picked, and the actions that it sends to Python, which keeps the network and scores it.

import { el, fill } from "../web/dom.js";
import { gainButton, WorkingDialog } from "../working/dialog.js";
import { Canvas } from "./canvas.js";
import { figuresTable, sentenceOf } from "./scoreboard.js";
import { arcBar, historyBar } from "./toolbars.js";

/** @import { WorkingProvider } from "../working/types.js" */
/** @import { Action, Board, MoveKind, Selection, View } from "./types.js" */

export class Editor {
  /**
   * @param {ParentNode} parent
   * @param {Board} board
   * @param {View} view
   * @param {{ act(action: Action): Promise<View>, working: WorkingProvider }} server
   */
  constructor(parent, board, view, server) {
    this.board = board;
    this.view = view;
    this.server = server;
    /** @type {Selection} */
    this.selection = {};
    this.pending = 0;
    /** How often the user has picked. An answer moves the selection only if they have not picked since. */
    this.picks = 0;
    this.canvas = new Canvas(board, this);
    /** @type {{ element: HTMLElement, update(): void }[]} */
    this.bars = [historyBar(this), arcBar(this)];
    this.sentence = el("p.sentence", { role: "status", "aria-atomic": "true" });
    this.figures = el("div");
    this.verdict = el("p.verdict");
    const panel = el(
      "div.panel",
      {},
      this.sentence,
      this.figures,
      el("div.challenge", {}, el("h4", {}, "Can you beat the algorithm?"), this.verdict),
      el("p.about.muted", {}, board.about, " What you draw joins Compare and Predict."),
    );
    const [over, under] = this.bars.map((bar) => bar.element);
    this.root = el("div.mbbc.editor", { tabindex: -1 }, el("div.bench", {}, over, this.canvas.element, under, panel));
    this.root.onkeydown = (event) => this.key(event);
    this.dialog = new WorkingDialog(this.root, server.working);
    parent.append(this.root);
    this.draw();
  }

  draw() {
    const { board, view, selection } = this;
    const showWorking = (/** @type {string} */ key) => this.dialog.open(key);
    const isDrawing = selection.from !== undefined && selection.to === undefined;
    const { hint } = view;
    const offer = hint && [
      " Gain: ",
      gainButton(hint.gain, () => showWorking(hint.working)),
      el("button.take", { type: "button", onclick: () => this.take(hint) }, "Do it"),
    ];
    const sentence = isDrawing
      ? `From «${selection.from}»: now pick the column that the arc points to.`
      : view.sentence;
    fill(this.sentence, sentenceOf(board, sentence), offer);
    this.sentence.classList.toggle("refused", Boolean(view.refusal));
    fill(this.figures, figuresTable(board, view, showWorking));
    fill(this.verdict, el("b", {}, view.verdict.headline), " ", view.verdict.text);
    this.verdict.classList.toggle("ahead", view.verdict.isAhead);
    this.canvas.draw(view, selection);
    for (const bar of this.bars) bar.update();
    this.root.dataset.arcs = String(view.arcs.length);
  }

  /**
   * A hint or a refusal shows until something else is picked.
   * @param {Selection} selection
   */
  select(selection) {
    const { hint, refusal, ...view } = this.view;
    if (hint || refusal) {
      const curves = view.picture.curves.filter(({ from, to }) => this.has(from, to));
      this.view = { ...view, sentence: "", picture: { ...view.picture, curves } };
    }
    this.selection = selection;
    this.picks += 1;
    this.draw();
  }

  /**
   * The second node picked completes an arc: a new one, or the reverse of one that is there.
   * @param {number} node
   */
  pickNode(node) {
    const { from, to } = this.selection;
    if (from === undefined || to !== undefined) return this.select({ from: node });
    this.select(from === node ? {} : { from, to: node });
    this.move("add");
  }

  /**
   * @param {number | undefined} from
   * @param {number | undefined} to
   */
  has(from, to) {
    return this.view.arcs.some(([parent, child]) => parent === from && child === to);
  }

  /** @param {MoveKind} kind */
  allows(kind) {
    const { from, to } = this.selection;
    if (from === undefined || to === undefined || from === to) return false;
    // While an answer is awaited the arcs here are behind, so Python decides.
    return this.pending > 0 || this.has(from, to) !== (kind === "add");
  }

  /** @param {MoveKind} kind */
  move(kind) {
    const { from, to } = this.selection;
    if (this.allows(kind)) this.act({ kind, parent: from, child: to });
  }

  /** @param {NonNullable<View["hint"]>} hint */
  take({ kind, parent, child }) {
    this.root.focus({ preventScroll: true });
    this.act({ kind, parent, child });
  }

  /** @param {Action} action */
  async act(action) {
    const { picks } = this;
    this.pending += 1;
    this.root.ariaBusy = "true";
    try {
      this.view = await this.server.act(action);
      if (this.picks === picks) this.selection = selectionAfter(action, this.view);
    } catch (error) {
      this.view = { ...this.view, sentence: error instanceof Error ? error.message : String(error) };
    }
    this.pending -= 1;
    this.root.ariaBusy = String(this.pending > 0);
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const isCommand = event.ctrlKey || event.metaKey;
    const target = /** @type {Element} */ (event.target);
    if (event.altKey || target.closest(isCommand ? "dialog" : "dialog, select")) return;
    const send = (/** @type {string} */ kind) => () => this.act({ kind });
    /** @type {Record<string, () => unknown>} */
    const actions = isCommand
      ? { z: send(event.shiftKey ? "redo" : "undo"), y: send("redo") }
      : {
          a: () => this.move("add"),
          r: () => this.move("reverse"),
          delete: () => this.move("delete"),
          backspace: () => this.move("delete"),
          h: send("hint"),
          escape: () => this.select({}),
        };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    // Streamlit has keys of its own.
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  destroy() {
    this.root.remove();
  }
}

/**
 * The arc just touched stays picked, so that it can be reversed or deleted at once.
 * @param {Action} action
 * @param {View} view
 * @returns {Selection}
 */
function selectionAfter({ kind, parent, child }, { hint, refusal }) {
  if (hint) return { from: hint.parent, to: hint.child };
  return kind === "reverse" && !refusal ? { from: child, to: parent } : { from: parent, to: child };
}
