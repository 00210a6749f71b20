// Questions from any component to Python. They wait on the document, as each component has a script of its own.

/**
 * @typedef {object} Desk
 * @property {{ ticket: string, question: object, settle(reply: Reply): void }[]} waiting
 * @property {() => void} [wake] Set by the courier, while it is on the page.
 *
 * @typedef {{ ticket: string, answer?: unknown, error?: string }} Reply
 */

/** @returns {Desk} */
export function desk() {
  const holder = /** @type {Document & { mbbcDesk?: Desk }} */ (document);
  holder.mbbcDesk ??= { waiting: [] };
  return holder.mbbcDesk;
}

/**
 * Gives the answer of the function that `answer_questions` in courier.py has for `topic`.
 * @template Answer
 * @param {string} topic
 * @param {string} about The id of what is on the page, so that a late question gets no wrong answer.
 * @param {object} details
 * @returns {Promise<Answer>}
 */
export function ask(topic, about, details) {
  return new Promise((resolve, reject) => {
    const settle = (/** @type {Reply} */ { answer, error }) =>
      error ? reject(new Error(error)) : resolve(/** @type {Answer} */ (answer));
    desk().waiting.push({ ticket: `${Date.now()} ${Math.random()}`, question: { topic, about, details }, settle });
    desk().wake?.();
  });
}
