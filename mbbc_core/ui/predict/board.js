// The entry point for Streamlit, which calls it again with each new reading.

import { mountBoard } from "../../viz/beliefs/board.js";

export default function ({ parentElement, data, setStateValue }) {
  if (parentElement.mounted?.id !== data.id) {
    parentElement.mounted?.view.destroy();
    const mounted = (parentElement.mounted = { id: data.id });
    // With the time, so that a click counts even if it repeats one made before a reset.
    const report = (click) => setStateValue("click", { ...click, epoch: mounted.epoch, time: Date.now() });
    mounted.view = mountBoard(parentElement, JSON.parse(data.content), report);
  }
  const { mounted } = parentElement;
  mounted.view.update(data.reading, data.evidence, mounted.epoch !== data.epoch);
  mounted.epoch = data.epoch;
  return () => {
    parentElement.mounted?.view.destroy();
    parentElement.mounted = null;
  };
}
