// Plays a lesson: each step's words beside its picture. It computes nothing, and needs no server.

import { el, fill, fullScreenButton } from "../../viz/web/dom.js";
import { bayesPicture } from "./bayes.js";
import { beliefsPicture } from "./beliefs.js";
import { questionExercise, taskExercise } from "./exercise.js";
import { learnersPicture, replayPicture } from "./networks.js";
import { parentsPicture } from "./parents.js";
import { rowsPicture } from "./rows.js";
import { sentence } from "./text.js";
import { thresholdPicture } from "./threshold.js";

/** @import { Host, LessonContent, View } from "./types.js" */
/**
 * Steps count from 1, and the one after the last is the recap.
 * @typedef {object} LessonOptions
 * @property {number} [step] The step to open on.
 * @property {(step: number) => void} [onStep] Hears each move to another step.
 * @property {(step: number) => string} [link] The address of a step, if it has one.
 * @property {{ title: string, open(): void }} [next] The lesson to offer at the end.
 */

/** @type {Record<string, (host: Host, picture: never) => View>} */
const PICTURES = {
  rows: rowsPicture,
  bayes: bayesPicture,
  beliefs: beliefsPicture,
  parents: parentsPicture,
  replay: replayPicture,
  learners: learnersPicture,
  threshold: thresholdPicture,
};

class LessonPlayer {
  /**
   * @param {ParentNode} parent
   * @param {LessonContent} content
   * @param {LessonOptions} options
   */
  constructor(parent, content, options) {
    this.content = content;
    this.options = options;
    this.progress = content.steps.map(({ picture }) => ({
      state: picture.start,
      /** @type {number[]} */ tried: [],
      done: false,
      helped: false,
    }));
    this.step = 1;
    /** @type {View | null} */
    this.view = null;
    this.words = el("div.words", { tabindex: -1 });
    this.picture = el("div.picture");
    this.marks = content.steps.map(({ title }, index) => {
      const attributes = { type: "button", title, "aria-label": `Step ${index + 1}: ${title}` };
      return el("button", { ...attributes, onclick: () => this.go(index + 1) }, index + 1);
    });
    this.back = el("button", { type: "button", onclick: () => this.go(this.step - 1) }, "Back");
    this.forward = el("button.forward", { type: "button", onclick: () => this.advance() });
    this.copy = el("button.quiet", { type: "button", onclick: () => this.copyLink() });
    const tools = [options.link && navigator.clipboard && this.copy, fullScreenButton(() => this.root)];
    const guide = el(
      "div.guide",
      // The file's author chooses the terms here, so none is looked for.
      { "data-own-terms": "" },
      el("nav.marks", { "aria-label": "Steps" }, el("span", {}, content.title), this.marks),
      this.words,
      el("div.moves", {}, tools, this.back, this.forward),
    );
    const spread = el("div.spread", {}, guide, this.picture);
    /** @type {HTMLElement} */
    this.root = el("section.mbbc.lesson", { "aria-label": content.title }, spread);
    parent.append(this.root);
    this.open(options.step ?? 1);
  }

  /** @param {number} step */
  go(step) {
    this.open(step);
    this.words.focus({ preventScroll: true });
    if (this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
    this.options.onStep?.(this.step);
  }

  advance() {
    if (this.step <= this.content.steps.length) this.go(this.step + 1);
    else if (this.options.next) this.options.next.open();
    else this.go(1);
  }

  /**
   * Shows a step without reporting it.
   * @param {number} step
   */
  open(step) {
    const count = this.content.steps.length;
    this.step = Math.max(1, Math.min(Math.trunc(step) || 1, count + 1));
    this.view?.destroy?.();
    this.view = null;
    this.root.dataset.step = String(this.step);
    this.back.disabled = this.step === 1;
    this.copy.textContent = "Copy link";
    if (this.step > count) this.showRecap();
    else this.showStep();
  }

  showStep() {
    const { title, text, picture, question, task } = this.content.steps[this.step - 1];
    const progress = this.progress[this.step - 1];
    const moveTo = (/** @type {number} */ state) => {
      progress.state = state;
      this.view?.show(state);
      exercise?.update();
      progress.done ||= !exercise;
      this.showProgress();
    };
    const exercise =
      (question && questionExercise(question, progress, moveTo)) ||
      (task && taskExercise(task, progress, moveTo, picture.start));
    fill(this.words, el("h2", {}, title), el("p", {}, sentence(text)), exercise?.element);
    this.forward.textContent = this.step < this.content.steps.length ? "Next" : "Finish";

    const element = el(`div.${picture.show}-picture`);
    fill(this.picture, element);
    const places = new Map(picture.states.map((state, index) => [state.join(), index]));
    const choose = (/** @type {number[]} */ state) => moveTo(places.get(state.join()) ?? progress.state);
    const host = { element, themed: this.root, shared: this.content.shared[picture.shared ?? -1], choose };
    this.view = PICTURES[picture.show](host, /** @type {never} */ (picture));
    moveTo(progress.state);
  }

  showRecap() {
    const { title, steps, recap } = this.content;
    const asked = this.progress.filter((_, index) => steps[index].question || steps[index].task);
    const done = asked.filter((one) => one.done);
    const alone = done.filter((one) => !one.helped);
    const tally = `You did ${done.length} of the ${asked.length} exercises`;
    fill(
      this.words,
      el("h2", {}, title),
      asked.length > 0 &&
        el("p.tally", {}, tally, done.length ? `, ${alone.length} with no help or wrong answer.` : "."),
      done.length < asked.length && el("p", {}, "The numbers above lead back to the ones that are still open."),
      this.options.next && el("p", {}, "Next: ", el("b", {}, this.options.next.title)),
    );
    const points = recap.map((point) => el("li", {}, sentence(point)));
    const summary = points.length > 0 && [el("h3", {}, "What to remember"), el("ul", {}, points)];
    fill(this.picture, el("div.recap", { "data-own-terms": "" }, summary));
    this.forward.textContent = this.options.next ? "Next lesson" : "Back to the start";
    this.showProgress();
  }

  showProgress() {
    this.marks.forEach((mark, index) => {
      mark.classList.toggle("finished", this.progress[index].done);
      mark.ariaCurrent = index + 1 === this.step ? "step" : null;
    });
    this.forward.classList.toggle("ready", this.progress[this.step - 1]?.done ?? true);
  }

  async copyLink() {
    const copied = navigator.clipboard.writeText(this.options.link?.(this.step) ?? "");
    this.copy.textContent = await copied.then(
      () => "Link copied",
      () => "Copy it from the address bar",
    );
  }

  /** Call this after a change of theme. */
  refresh() {
    this.view?.refresh?.();
  }

  destroy() {
    this.view?.destroy?.();
    this.root.remove();
  }
}

/**
 * @param {ParentNode} parent
 * @param {LessonContent} content
 * @param {LessonOptions} [options]
 */
export function mountLesson(parent, content, options = {}) {
  return new LessonPlayer(parent, content, options);
}
