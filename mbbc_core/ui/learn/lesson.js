// The entry point for Streamlit, which calls it again whenever the data or the theme changes.

import { mountLesson } from "../../lessons/web/lesson.js";
import "../history.js";

/** @import { Component } from "../streamlit.js" */
/** @typedef {{ id: string, content: string, start: number, name: string | null, next: string | null }} Data */

/** @param {Component<Data, { id: string, view: ReturnType<typeof mountLesson> }>} component */
export default function ({ parentElement, data, setStateValue, setTriggerValue }) {
  const { mounted } = parentElement;
  const { id, name, next } = data;
  if (mounted?.id === id) {
    requestAnimationFrame(() => mounted.view.refresh());
  } else {
    mounted?.view.destroy();
    const view = mountLesson(parentElement, JSON.parse(data.content), {
      step: data.start,
      // With the time, so that a move counts even if it repeats one from an earlier visit.
      onStep: (step) => setStateValue("moved", { id, step, time: Date.now() }),
      link: name ? (step) => new URL(`?lesson=${name}&step=${step}`, location.href).href : undefined,
      next: next ? { title: next, open: () => setTriggerValue("finished", id) } : undefined,
    });
    parentElement.mounted = { id, view };
  }
  return () => {
    parentElement.mounted?.view.destroy();
    parentElement.mounted = null;
  };
}
