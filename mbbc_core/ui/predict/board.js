// The entry point for Streamlit, which calls it again with each new reading.

import { mountBoard } from "../../viz/beliefs/board.js";

const REST_MS = 150;

export default function ({ parentElement, data, setStateValue, setTriggerValue }) {
  if (parentElement.mounted?.id !== data.id) {
    parentElement.mounted?.listening.abort();
    parentElement.mounted?.view.destroy();
    const mounted = (parentElement.mounted = { id: data.id });
    // With the time, so that a click counts even if it repeats one made before a reset.
    const report = (click) => {
      clearTimeout(mounted.timer);
      setStateValue("click", { ...click, epoch: mounted.epoch, time: Date.now() });
    };
    mounted.view = mountBoard(parentElement, JSON.parse(data.content), report);
    // The next row's reading is sent ahead, so that its button need not wait for the server.
    const showNext = ({ target }) => {
      if (!mounted.next || !target.closest?.(".st-key-predict_next button")) return;
      mounted.view.update(mounted.next.reading, mounted.next.evidence, true);
      mounted.next = null;
    };
    mounted.listening = new AbortController();
    document.addEventListener("click", showNext, { capture: true, signal: mounted.listening.signal });
  }
  const { mounted } = parentElement;
  mounted.view.update(data.reading, data.evidence, mounted.epoch !== data.epoch);
  if (mounted.answer && mounted.answer !== data.answer) {
    clearTimeout(mounted.timer);
    mounted.timer = setTimeout(() => setTriggerValue("rest", true), REST_MS);
  }
  Object.assign(mounted, { epoch: data.epoch, next: data.next, answer: data.answer });
  return () => {
    clearTimeout(parentElement.mounted?.timer);
    parentElement.mounted?.listening.abort();
    parentElement.mounted?.view.destroy();
    parentElement.mounted = null;
  };
}
