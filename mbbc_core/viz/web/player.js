// The player: which moment is shown, and how one gets to another.

import { byStrength, strengthSlider } from "./strength.js";

const STEP_MS = 1500;
const REST_MS = 500;
const STACKED_BELOW = 640;

class Player {
  /** `onRest` hears the step, as the URL writes it, once the user has stopped on it. */
  constructor(parent, content, { start = null, onRest = () => {}, extensions = [] } = {}) {
    this.lesson = new Lesson(content);
    Object.assign(this, { onRest, speed: 1, playing: false, picked: null, quiz: null, asking: false });
    this.named = (text) => withNames(text, this.lesson, (picked) => this.pick(picked));
    this.timeline = new Timeline(this.lesson, (index) => this.seek(index));
    parent.append(this.build());
    this.index = this.lesson.indexOf(start);
    this.view = new GraphView(this.parts.graph, content.graph, this.root, this.lesson.scene(content.moments[this.index]), {
      trayRoom: content.moments[0].members,
      onPick: (picked) => this.pick(picked),
      growing: () => this.root.clientWidth < STACKED_BELOW,
    });
    this.extensions = extensions.map((extend) => extend(this) ?? {});
    this.draw();
    this.showPlaying();
    this.stopKeys = followKeys(this);
  }

  build() {
    const parts = (this.parts = {
      graph: el("div.graph", { role: "img" }),
      heading: el("h4"),
      counter: el("span.counter.muted"),
      sentence: el("p.sentence", { role: "status", "aria-atomic": "true" }),
      answers: el("div.answers", {}, answerButtons(this)),
      numbers: el("div.numbers"),
      outline: el("ol.outline", { "aria-label": "The algorithm" }),
      inspector: el("section.inspector", { "aria-label": "Inspector" }),
    });
    const { strength } = this.lesson;
    this.shownArcs = strength?.shown;
    parts.strength = el("div", {}, strength && strengthSlider(Object.keys(strength.arcs).length, strength.shown, (shown) => {
      this.shownArcs = shown;
      this.view.show(this.scene(this.lesson.moments[this.index]));
    }));
    this.playButton = el("button.play", { type: "button", onclick: () => this.togglePlay() });
    const why = el(
      "div.why", {},
      el("header", {}, parts.heading, parts.counter), parts.sentence, parts.answers,
      el("div.detail", {}, parts.numbers, parts.strength, parts.outline, parts.inspector), this.timeline.chart,
    );
    const notice = this.lesson.notice && el("p.notice", {}, this.lesson.notice);
    const stage = el(
      "div.frame", {},
      el("div.top", {}, legend(this.lesson.looks), tools(this), notice), parts.graph,
      el("div.controls", {}, transport(this), this.timeline.element), why,
    );
    // After a click with the mouse, Space should play, not press the same button again.
    const onclick = ({ detail, target }) => detail && target.closest("button") && this.root.focus({ preventScroll: true });
    this.root = el("div.mbbc.player", { tabindex: -1, role: "group", "aria-label": this.lesson.title, onclick }, stage);
    return this.root;
  }

  scene(moment) {
    const { lesson, picked } = this;
    let scene = lesson.scene(moment);
    if (moment.id === "end" && lesson.strength) scene = byStrength(scene, lesson.strength, picked ? Infinity : this.shownArcs);
    return picked ? focusOn(scene, lesson.graph, picked) : scene;
  }

  draw() {
    const { lesson, parts, picked } = this;
    const told = lesson.moments[this.index];
    const moment = this.asking ? lesson.question(told) : told;
    this.view.show(this.scene(moment));
    parts.strength.hidden = moment.id !== "end";

    const heading = momentHeading(lesson, moment);
    const counter = `${formatNumber(told.at)} / ${formatNumber(lesson.decisions)}`;
    fill(parts.heading, heading);
    fill(parts.counter, counter);
    this.timeline.show(this.index, moment, `${heading}, decision ${counter}`);
    const arcs = lesson.standing(moment.at).size;
    parts.graph.setAttribute("aria-label", `The network, with ${arcs} arcs. ${lesson.graph.omitted}`);
    fill(parts.sentence, this.verdict, this.named(moment.sentence));
    parts.answers.hidden = !this.asking;
    fill(parts.numbers, (moment.blocks ?? []).map((block) => numbersBlock(block, lesson, this.named)), hint(lesson, this.index));
    fill(parts.outline, outline(lesson, moment, (stage) => this.seek(lesson.moments.findIndex((one) => one.stage === stage))));
    const close = iconButton("close", "Close the inspector", () => this.pick(null), "Esc");
    fill(parts.inspector, picked && [close, inspection(lesson, moment, picked, (other) => this.pick(other))]);
    parts.inspector.hidden = !picked;
    this.root.classList.toggle("inspecting", Boolean(picked));
    this.root.classList.toggle("widely", needsWidth(lesson, picked));
    this.root.dataset.step = moment.id;
    for (const extension of this.extensions) extension.draw?.(moment);
  }

  go(index, { ask = false } = {}) {
    this.index = Math.max(0, Math.min(index, this.lesson.last));
    this.asking = Boolean(ask && this.quiz && this.lesson.moments[this.index].quiz);
    this.verdict = null;
    this.draw();
    this.wait();
  }

  advance() {
    this.go(this.index + (this.asking ? 0 : 1), { ask: !this.asking });
  }

  /** Sets the one timer: for the next step when playing, or else to report where the user came to rest. */
  wait() {
    clearTimeout(this.timer);
    if (this.index === this.lesson.last) this.playing = false;
    this.showPlaying();
    const moment = this.lesson.moments[this.index];
    if (!this.playing) this.timer = setTimeout(() => this.onRest(moment.id), REST_MS);
    else if (!this.asking) this.timer = setTimeout(() => this.advance(), (isDecision(moment) || !this.index ? 1 : 2) * STEP_MS / this.speed);
  }

  showPlaying() {
    const label = this.playing ? "Pause" : "Play";
    if (this.playButton.textContent === label) return;
    fill(this.playButton, icon(label.toLowerCase()), label).title = `${label} (Space)`;
    // A screen reader cannot keep up with playback.
    this.parts.sentence.setAttribute("aria-live", this.playing ? "off" : "polite");
  }

  seek(index) {
    this.playing = false;
    this.go(index);
  }

  step(direction) {
    this.playing = false;
    if (direction > 0) this.advance();
    else this.go(this.index - 1);
  }

  stepStage(direction) {
    const ends = this.lesson.stageEnds;
    this.seek((direction > 0 ? ends.find((end) => end > this.index) : ends.findLast((end) => end < this.index)) ?? this.index);
  }

  togglePlay() {
    this.playing = !this.playing;
    if (!this.playing || this.asking) this.wait();
    else if (this.index === this.lesson.last) this.go(0);
    else this.advance();
  }

  setSpeed(speed) {
    this.speed = speed;
    this.wait();
    this.root.focus({ preventScroll: true });
  }

  pick(picked) {
    // Redrawing the inspector removes the button that has the focus.
    if (this.parts.inspector.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.picked = picked;
    this.draw();
    if (picked && this.root.clientWidth < STACKED_BELOW) this.parts.inspector.scrollIntoView({ block: "nearest" });
  }

  /** Turning the quiz on goes to the next question, or back to the first. */
  toggleQuiz() {
    this.quiz = this.quiz ? null : { right: 0, asked: 0 };
    const questions = this.lesson.moments.flatMap((moment, index) => (moment.quiz ? [index] : []));
    const next = questions.find((index) => index > this.index) ?? questions[0];
    this.picked = null;
    this.go(this.quiz ? next : this.index, { ask: true });
    return Boolean(this.quiz);
  }

  answer(role) {
    const right = role === this.lesson.moments[this.index].quiz.answer;
    this.quiz.asked += 1;
    this.quiz.right += Number(right);
    const words = `${right ? "Right" : "Not quite"} (${this.quiz.right} of ${this.quiz.asked}). `;
    this.verdict = el(`b.verdict.${right ? "right" : "wrong"}`, {}, words);
    this.asking = false;
    this.draw();
    this.wait();
    this.root.focus({ preventScroll: true });
  }

  refresh() {
    this.view.refresh();
  }

  destroy() {
    clearTimeout(this.timer);
    this.stopKeys();
    for (const extension of this.extensions) extension.destroy?.();
    this.view.destroy();
    this.root.remove();
  }
}
