// An unseen component that takes the waiting questions to Python, one at a time, and brings back the answers.

import { desk } from "./questions.js";

/** @import { Reply } from "./questions.js" */
/** @import { Component } from "./streamlit.js" */

/** @param {Component<{ reply: string }, { sent?: string }>} component */
export default function ({ parentElement, data, setStateValue }) {
  parentElement.mounted ??= {};
  const [mounted, shared] = [parentElement.mounted, desk()];
  /** @type {Reply | null} */
  const reply = JSON.parse(data.reply);
  if (reply && reply.ticket === shared.waiting[0]?.ticket) shared.waiting.shift()?.settle(reply);

  const wake = () => {
    const [next] = shared.waiting;
    if (!next || mounted.sent === next.ticket) return;
    mounted.sent = next.ticket;
    setStateValue("question", { ticket: next.ticket, ...next.question });
  };
  shared.wake = wake;
  wake();
  return () => {
    if (shared.wake === wake) delete shared.wake;
  };
}
