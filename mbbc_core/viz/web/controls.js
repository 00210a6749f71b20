// The player's buttons. They only call the player.

import { svgButton } from "./svg.js";

const SPEEDS = [0.5, 1, 2, 4, 8];
const ANSWERS = { parent: "Parent", child: "Child", unconnected: "Neither" };

function transport(player) {
  const speeds = SPEEDS.map((speed) => el("option", { value: speed, selected: speed === 1 }, `${speed}×`));
  const onchange = (event) => player.setSpeed(Number(event.target.value));
  return el(
    "div.transport", {},
    iconButton("previousStage", "Previous stage", () => player.stepStage(-1), "Shift+Left"),
    iconButton("previous", "Previous decision", () => player.step(-1), "Left"),
    player.playButton,
    iconButton("next", "Next decision", () => player.step(1), "Right"),
    iconButton("nextStage", "Next stage", () => player.stepStage(1), "Shift+Right"),
    el("select", { "aria-label": "Speed", title: "Speed", onchange }, speeds),
  );
}

function tools(player) {
  const { lesson } = player;
  const options = Object.keys(lesson.roles).map((node) => el("option", { value: node }, lesson.names[node]));
  const onchange = ({ target }) => player.pick(target.value ? { node: Number(target.value) } : null);
  const toggleQuiz = ({ currentTarget }) => currentTarget.setAttribute("aria-pressed", player.toggleQuiz());
  const quiz = { type: "button", "aria-pressed": "false", title: "Guess each role first", onclick: toggleQuiz };
  const name = () => fileName(`${lesson.title} step ${player.root.dataset.step}`);
  return el(
    "div.tools", {},
    el("select.on-focus", { "aria-label": "Inspect a node", onchange }, el("option", { value: "" }, "Inspect…"), options),
    lesson.moments.some((moment) => moment.quiz) && el("button", quiz, "Quiz"),
    pngButton(() => player.view, name),
    svgButton(() => player.view, name),
    fullScreenButton(() => player.root),
  );
}

function answerButtons(player) {
  return Object.entries(ANSWERS).map(([role, text]) =>
    el(
      "button", { type: "button", onclick: () => player.answer(role) },
      roleBadge(player.lesson.looks, role.replace("unconnected", "outside"), text),
    ),
  );
}
