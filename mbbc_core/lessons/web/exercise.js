// The question or task under a step's text, and the feedback on it.

import { el, fill } from "../../viz/web/dom.js";
import { sentence } from "./text.js";

/** @import { Question, Task, Text } from "./types.js" */
/**
 * What the student has done in a step. It lasts while they visit others.
 * @typedef {{ state: number, tried: number[], done: boolean, helped: boolean }} Progress
 */
/** @typedef {{ element: HTMLElement, update(): void }} Exercise */

/**
 * @param {Question} question
 * @param {Progress} progress
 * @param {(state: number) => void} moveTo
 * @returns {Exercise}
 */
export function questionExercise(question, progress, moveTo) {
  const feedback = feedbackElement();
  const buttons = question.answers.map(({ text, right }, index) => {
    const onclick = () => {
      progress.tried = [...progress.tried.filter((other) => other !== index), index];
      progress.helped ||= !right && !progress.done;
      progress.done ||= right;
      moveTo(right ? (question.reveal ?? progress.state) : progress.state);
    };
    // A term inside a button could not be reached, so it is plain there.
    const plain = text.map((part) => (typeof part === "object" && "term" in part ? part.term : part));
    return el("button.choice", { type: "button", onclick }, el("span", {}, sentence(plain)));
  });

  function update() {
    question.answers.forEach(({ right }, index) => {
      if (progress.tried.includes(index)) buttons[index].dataset.verdict = right ? "right" : "wrong";
    });
    const last = question.answers[progress.tried.at(-1) ?? -1];
    if (last) say(feedback, last.right ? "right" : "wrong", last.right ? "Right." : "Not quite.", last.feedback);
  }
  const prompt = el("p.prompt", {}, sentence(question.text));
  return { element: el("div.exercise", {}, prompt, el("div.choices", {}, buttons), feedback), update };
}

/**
 * @param {Task} task
 * @param {Progress} progress
 * @param {(state: number) => void} moveTo
 * @param {number} start
 * @returns {Exercise}
 */
export function taskExercise(task, progress, moveTo, start) {
  const feedback = feedbackElement();
  const onclick = () => {
    progress.helped ||= !progress.done;
    moveTo(task.solution);
  };

  function update() {
    const outcome = task.feedback[task.outcomes[progress.state] ?? -1];
    if (outcome?.right) {
      progress.done = true;
      say(feedback, "right", "Done.", outcome.text);
    } else if (!progress.done) {
      // Once it is done, the explanation stays while the student plays on.
      const hint = progress.state === start ? undefined : outcome;
      say(feedback, hint ? "hint" : "", "", hint?.text ?? []);
    }
  }
  const help = el("button.quiet", { type: "button", onclick }, "Show me");
  return { element: el("div.exercise", {}, el("p.prompt", {}, sentence(task.text), " ", help), feedback), update };
}

function feedbackElement() {
  return el("p.feedback", { role: "status" });
}

/**
 * @param {HTMLElement} element
 * @param {string} verdict
 * @param {string} lead
 * @param {Text} text
 */
function say(element, verdict, lead, text) {
  const said = JSON.stringify(text);
  if (element.dataset.said === said) return;
  Object.assign(element.dataset, { verdict, said });
  fill(element, lead && el("strong", {}, lead, " "), sentence(text));
}
