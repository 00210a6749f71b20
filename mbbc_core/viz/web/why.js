// "Why this step": the sentence, the numbers and the outline.

const GLOSSARY = {
  parent: "has an arc to the class",
  child: "has an arc from the class",
  spouse: "is another parent of a child",
};
const SMALL_PRINT_FROM = 45;
const LONG_NAME = 40;
const KEPT_END = 14;
const MARKS = { done: "✓", refused: "✕" };

/** Text in which «12» stands for node 12. A name that is drawn can be clicked. */
function withNames(text, lesson, onPick) {
  return text.split(/«(\d+)»/).map((part, index) => {
    if (index % 2 === 0) return keepCountsWhole(part);
    const onclick = part in lesson.roles ? () => onPick({ node: Number(part) }) : null;
    return el(`span.name.${onclick ? "link" : ""}`, { onclick, title: lesson.names[part] }, nameParts(lesson.names[part]));
  });
}

/** Long names in one table tend to differ at their ends, so a row shortens only the first part. */
function nameParts(name) {
  const letters = [...name];
  const parts = letters.length > LONG_NAME ? [letters.slice(0, -KEPT_END), letters.slice(-KEPT_END)] : [letters];
  return parts.map((part) => el("span", {}, part.join("")));
}

/** Bars share one scale and one zero, with losses to the left of it. */
function barStyle(value, values) {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const percent = (length) => `${(100 * length) / (high - low)}%`;
  return `left: ${percent(Math.min(value, 0) - low)}; width: ${percent(Math.abs(value))}`;
}

function numbersBlock({ title, heads, rows, note }, lesson, named) {
  const values = rows.map((row) => row.bar ?? 0);
  const line = ({ label, cells, bar, mark, role, working }) => {
    const colour = role ? `; --bar: ${lesson.looks[role].colour}` : "";
    return el(
      `div.row.${mark ?? ""}`, { role: "row" },
      bar && el(`i.bar.${bar < 0 ? "loss" : ""}`, { style: barStyle(bar, values) + colour }),
      el("span.label", { role: "rowheader" }, named(label), mark in MARKS && el("span.mark", {}, MARKS[mark])),
      cells.map((cell, at) => el("span.cell", { role: "cell", "data-working": at === cells.length - 1 && working }, cell)),
    );
  };
  const head = el(
    "div.row.head", { role: "row" },
    el("span.label", { role: "columnheader" }, title),
    heads.map((text) => el("span.cell", { role: "columnheader" }, text)),
  );
  return el(
    "div.block", {},
    el("div", { role: "table", "aria-label": title }, head, rows.map(line)),
    note && el(`p.note.${rows.length ? "muted" : ""}`, {}, named(note)),
  );
}

/** Every stage's title, and the lines of the one that is running. */
function outline(lesson, moment, onStage) {
  const line = ([key, text]) =>
    el(`li.${text.startsWith(" ") ? "inner" : ""}`, { "aria-current": key === moment.line && "step" }, text);
  return lesson.stages.map((stage) => {
    const open = stage.number === moment.stage;
    const title = `${stage.number || "·"}. ${stage.title}`;
    return el(
      `li.${open ? "open" : ""}`, {},
      el("span.link", { onclick: () => onStage(stage.number) }, title),
      open && el("ol", {}, stage.lines.map(line)),
    );
  });
}

function momentHeading(lesson, moment) {
  if (moment.stage === null) return moment.id === "end" ? "The finished network" : "The start";
  return stageLabel(lesson.stage(moment.stage));
}

/** Under the numbers: how to begin, and the words to know; or that a long replay has skipped ahead. */
function hint(lesson, index) {
  const moment = lesson.moments[index];
  const passed = moment.at - (lesson.moments[index - 1]?.at ?? 0) - Number(isDecision(moment));
  if (passed > 0) return el("p.note.muted", {}, `Decisions passed over to get here: ${formatNumber(passed)}.`);
  if (moment.stage !== null) return null;
  const meanings = Object.entries(GLOSSARY).map(([role, meaning]) => [
    el("dt", {}, roleBadge(lesson.looks, role)), el("dd.muted", {}, meaning),
  ]);
  return [
    el(
      "p.hint", {},
      el("b", {}, "Play"), moment.id === "end" ? " to watch it being learned" : " to begin", ", or step with ",
      el("kbd", {}, "←"), "\u00a0", el("kbd", {}, "→"), ". Click a node or an arc to look inside, or an underlined gain for its working.",
      lesson.graph.nodes.length > SMALL_PRINT_FROM && " Ctrl and the wheel, or a pinch, zooms.",
    ),
    el("dl.glossary", {}, meanings),
  ];
}
