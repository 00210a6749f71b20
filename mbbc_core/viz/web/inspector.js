// A node's role, parents, counts and probabilities at the current step; or an arc's stage and gain.

const ROLE_MEANINGS = {
  class: "The class",
  parent: "A parent of the class",
  child: "A child of the class",
  spouse: "A spouse: a parent of one of the class’s children",
  outside: "Outside the blanket",
  waiting: "Waiting: not decided yet",
};
const UPRIGHT_HEADS_FROM = 4;
const NARROW_COLUMNS = 3;

/** By the node's widest table, so that the panel keeps its width from step to step. */
function needsWidth(lesson, picked) {
  const family = lesson.counts.families[picked?.node];
  return Boolean(family) && family.tables.some(({ parents }) => parents.length + family.states.length > NARROW_COLUMNS);
}

function inspection(lesson, moment, picked, onPick) {
  const named = (text) => withNames(text, lesson, onPick);
  if (picked.arc) return inspectArc(lesson, moment, picked.arc, named);
  const table = lesson.table(picked.node, moment.at);
  const parents = table.parents.map((from) =>
    el("button", { type: "button", title: "Inspect this arc", onclick: () => onPick({ arc: arcId(from, picked.node) }) }, lesson.names[from]),
  );
  const role = lesson.role(picked.node, moment.at);
  return [
    el("h3", {}, lesson.names[picked.node]),
    el("p", {}, roleBadge(lesson.looks, role, ROLE_MEANINGS[role])),
    el("p.parents", {}, parents.length ? ["Parents", parents] : "No parents at this step."),
    probabilityTable(lesson, picked.node, table),
  ];
}

function inspectArc(lesson, moment, id, named) {
  const [from, to] = id.split(">");
  const spans = lesson.arcs.filter((one) => arcId(one.from, one.to) === id);
  const arc = spans.findLast(({ at }) => at <= moment.at) ?? spans[0];
  const heading = el("h3", {}, named(`«${from}» → «${to}»`));
  if (!arc) return [heading, el("p", {}, "Refused: it would close a cycle.")];
  const event = ({ at, stage, gain, of }, verb) => [
    el("h4", {}, stageLabel(lesson.stage(stage))),
    el("p", {}, `${at > moment.at ? `To be ${verb.toLowerCase()}` : verb} by decision ${formatNumber(at)}.`),
    el("p", {}, "Gain in score: ", el("b", {}, `${gain < 0 ? "" : "+"}${formatNumber(gain, 2)}`), of > 1 && `, for that decision’s ${of} arcs together`),
  ];
  const strength = moment.id === "end" && lesson.strength?.arcs[id]?.tooltip;
  return [
    heading,
    event(arc, "Added"),
    arc.removal?.at <= moment.at && event(arc.removal, arc.removal.reversed ? "Reversed" : "Removed"),
    strength && el("p", {}, named(`${strength}: what «${from}» tells about «${to}» once any other parents are known.`)),
  ];
}

function probabilityTable(lesson, node, table) {
  const { families, labels, smoothing } = lesson.counts;
  const { arity, states } = families[node];
  const [parents, nParents] = [table.parents, table.parents.length];
  const upright = nParents >= UPRIGHT_HEADS_FROM ? "upright" : "";
  const heading = (kind, text) => el(`th.${kind}`, { scope: "col", title: text }, el("span", {}, text));
  const head = el(
    "tr", {},
    parents.map((parent) => heading(`given.${upright}`, lesson.names[parent])),
    heading("total", "rows"),
    states.map((state) => heading("state", labels[node][state])),
  );
  const line = (row) => {
    const total = row[nParents];
    const cell = (count, at) => {
      const probability = (count + smoothing) / (total + smoothing * arity);
      const parts = [el("b", {}, probability.toFixed(3)), " ", el("small", {}, `(${countText(count)})`)];
      const bound = (which) => row[nParents + 1 + which * states.length + at].toFixed(2);
      if (table.bounded) parts[2] = el("small.bounds", {}, `${bound(1)} to ${bound(2)}`);
      return el("td.state", { style: `--share: ${probability}` }, parts);
    };
    return el(
      "tr", {},
      parents.map((parent, at) => el("td.given", { title: labels[parent][row[at]] }, labels[parent][row[at]])),
      el("td.total", {}, countText(total)),
      row.slice(nParents + 1, nParents + 1 + states.length).map(cell),
    );
  };
  // A short table reads best in order; a long one with the commonest rows first.
  const inOrder = (one, other) => parents.map((_, at) => one[at] - other[at]).find(Boolean) ?? 0;
  const rows = table.seen <= 16 ? table.rows.toSorted(inOrder) : table.rows;
  return [
    el("div.table", { tabindex: 0 }, el("table", {}, el("thead", {}, head), el("tbody", {}, rows.map(line)))),
    el("p.note.muted", {}, tableNotes(lesson, table, arity, states.length).filter(Boolean).join(" ")),
    lesson.notice && el(
      "p.note", {},
      "This model predicts with fitted weights, not with these probabilities.",
    ),
  ];
}

/** Weighted rows give fractional counts. */
function countText(count) {
  return formatNumber(count, Number.isInteger(count) ? 0 : 2);
}

function tableNotes(lesson, { rows, seen, possible, bounded }, arity, nStates) {
  const { smoothing } = lesson.counts;
  const unseen = possible < 1e12 ? formatNumber(possible - seen) : "Most";
  return [
    bounded ? "Under each probability are its bounds: no way of filling the gaps takes it outside them. The numbers of rows are estimates." :
    `Each cell: probability (count). Probability = (count + ${smoothing}) / (rows + ${+(smoothing * arity).toFixed(6)}).`,
    lesson.counts.expected && !bounded && "A row with gaps is shared among the values that it may have had, so counts need not be whole.",
    rows.length < seen && `The ${rows.length} commonest of ${formatNumber(seen)} combinations seen are shown.`,
    seen < possible && `Combinations never seen (${unseen}) get equal probabilities.`,
    nStates < arity && `The ${nStates} commonest of ${formatNumber(arity)} values are shown.`,
  ];
}
