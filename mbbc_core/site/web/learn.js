// The Learn page: the guided lessons.

import { mountLesson } from "../../lessons/web/lesson.js";
import { links } from "./controls.js";
import { loadPiece } from "./pieces.js";

/** @import { LessonContent } from "../../lessons/web/types.js" */
/** @import { Page } from "./types.js" */
/** @import { Visit } from "./visit.js" */

/**
 * @param {Visit} visit
 * @returns {Promise<Page>}
 */
export async function learnPage(visit) {
  const { site, address } = visit;
  const lesson = visit.choice("lesson", site.lessons);
  const following = site.lessons[site.lessons.indexOf(lesson) + 1];
  /** @type {LessonContent & { credits: string[] }} */
  const content = await loadPiece(site, `lessons/${lesson.key}`);
  const asked = Number(address.values.get("step") ?? 1);
  const step = Number.isInteger(asked) && asked >= 1 && asked <= content.steps.length + 1 ? asked : 1;
  if (step !== asked) visit.refuse("step", "This is the lesson’s first step.");
  address.note({ lesson: lesson.key, step });

  const entries = site.lessons.map(({ key, label, title }, at) => ({
    key,
    title: `${at + 1}\u2002${label}`,
    about: title,
  }));
  const options = {
    step,
    onStep: (/** @type {number} */ step) => address.note({ step }),
    link: (/** @type {number} */ step) => address.link({ step, embed: null }),
    next: following && { title: following.title, open: () => address.go({ lesson: following.key, step: 1 }) },
  };
  return {
    title: content.title,
    credits: content.credits,
    toolbar: links("Lesson", entries, lesson.key, (key) => address.link({ lesson: key, step: 1 })),
    draw: (main) => [mountLesson(visit.island(main, "lesson"), content, options)],
  };
}
