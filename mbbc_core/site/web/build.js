// The Build page: the replay, the stages, and the four classifiers.

import { el } from "../../viz/web/dom.js";
import { mountPlayer, mountStills } from "../../viz/web/mount.js";
import { offerPruning } from "../../viz/web/pruning.js";
import { links, menu } from "./controls.js";
import { loadPiece } from "./pieces.js";
import { needsPython } from "./python.js";

/** @import { Moment, Replay } from "../../viz/web/player.js" */
/** @import { Stills } from "../../viz/web/stills.js" */
/** @import { Sheet } from "../../viz/working/types.js" */
/** @import { Page } from "./types.js" */
/** @import { Visit } from "./visit.js" */

const VIEWS = [
  { key: "replay", title: "Replay" },
  { key: "stages", title: "Stages" },
  { key: "learners", title: "Four classifiers" },
  { key: "edit", title: "Build it yourself" },
];

/**
 * @param {Visit} visit
 * @returns {Promise<Page>}
 */
export async function buildPage(visit) {
  const { site, address } = visit;
  const { table, tableMenu } = visit.table({ step: null });
  const view = visit.choice("view", VIEWS).key;
  const learner = visit.choice("learner", site.learners, "mbbc");
  const frame = {
    credits: table.credits,
    toolbar: [
      tableMenu,
      links("View", VIEWS, view, (key) => address.link({ view: key === "replay" ? null : key })),
      (view === "replay" || view === "stages") &&
        menu("Learner", site.learners, learner, (key) => address.go({ learner: key, step: null })),
      el("p.about", {}, table.about),
    ],
  };
  if (view === "edit") return { ...needsPython(site, "Building a network by hand needs the full app"), ...frame };
  if (view === "replay") return { ...(await replay(visit, table.key, learner.key)), ...frame };
  const [piece, title] =
    view === "stages"
      ? [`stages-${learner.key}`, `The stages of ${learner.title} on ${table.title}`]
      : ["learners", `Four classifiers on ${table.title}`];
  return { title, draw: await stills(visit, `${table.key}/${piece}`), ...frame };
}

/**
 * @param {Visit} visit
 * @param {string} table
 * @param {string} learner
 * @returns {Promise<Page>}
 */
async function replay(visit, table, learner) {
  const { site, address } = visit;
  /** @type {Replay} */
  const content = await loadPiece(site, `${table}/replay-${learner}`);
  const start = address.values.get("step");
  // A long replay does not stop at every decision, but a link may name any.
  const reaches = (/** @type {Moment} */ { id, at }) =>
    id === start || (/^\d+$/.test(start ?? "") && +(start ?? 0) <= at);
  if (start !== null && !content.moments.some(reaches)) visit.refuse("step", "This is the replay’s end.");

  /** @type {Record<string, Sheet> | undefined} */
  let sheets;
  const working = async (/** @type {string} */ key) => {
    sheets ??= await loadPiece(site, `${table}/workings-${learner}`);
    return /** @type {Record<string, Sheet>} */ (sheets)[key];
  };
  const noteStep = () => ({ draw: (/** @type {Moment} */ { id }) => address.note({ step: id === "end" ? null : id }) });
  const prune = async () => address.go({ learner: "mbbc-lean", step: `stage-${content.stages.at(-1)?.number}` });
  const extensions = [noteStep, offerPruning(learner === "mbbc" ? prune : null)];
  return {
    title: content.title,
    draw: (main) => [mountPlayer(visit.island(main, "graphs"), content, { start, working, extensions })],
  };
}

/**
 * @param {Visit} visit
 * @param {string} name
 * @returns {Promise<Page["draw"]>}
 */
async function stills(visit, name) {
  /** @type {{ stills: Stills, notice: string, caption: string }} */
  const { stills, notice, caption } = await loadPiece(visit.site, name);
  return (main) => {
    if (notice) main.append(el("p.message", {}, notice));
    const mounted = mountStills(visit.island(main, "graphs"), stills);
    main.append(el("p.caption", {}, caption));
    return [mounted];
  };
}
