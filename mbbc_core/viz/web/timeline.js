// The scrubber, marked with the stages, and the chart of the network's score.

const LETTERS_THAT_FIT = 60;
const MOST_NUMBERED = 4;

class Timeline {
  constructor(lesson, onSeek) {
    this.lesson = lesson;
    const sizes = lesson.stages.map(({ number }) => lesson.moments.filter(({ stage }) => stage === number).length);
    sizes[sizes.length - 1] += 1; // the finished network
    // A short stage is stretched, so that its name fits.
    const names = lesson.stages.map(({ number, title }) => (number && sizes.length <= MOST_NUMBERED ? `${number} ${title}` : title));
    const letters = names.map((name) => name.length + 2.5);
    const spare = Math.max(letters.reduce((left, count) => left - count, LETTERS_THAT_FIT), 0);
    const weights = sizes.map((size, stage) => letters[stage] + (spare * size) / lesson.last);
    const total = weights.reduce((sum, weight) => sum + weight);
    this.offsets = [0];
    sizes.forEach((size, stage) => {
      for (let n = 0; n < size; n++) this.offsets.push(this.offsets.at(-1) + weights[stage] / total / size);
    });

    this.segments = lesson.stages.map(({ title }, stage) =>
      el("span.segment", { style: `flex: ${weights[stage]} 1 0`, title }, names[stage]),
    );
    const seek = (event) => {
      const { left, width } = this.element.getBoundingClientRect();
      const distances = this.offsets.map((offset) => Math.abs(offset - (event.clientX - left) / width));
      onSeek(distances.indexOf(Math.min(...distances)));
    };
    this.element = el(
      "div.scrubber",
      {
        role: "slider", tabindex: 0, "aria-label": "Step", "aria-valuemin": 0, "aria-valuemax": lesson.last,
        onpointerdown: (event) => (this.element.setPointerCapture(event.pointerId), seek(event)),
        onpointermove: (event) => this.element.hasPointerCapture(event.pointerId) && seek(event),
      },
      el("i.track"), this.segments, el("i.thumb"),
    );
    this.buildChart();
  }

  buildChart() {
    const scores = this.lesson.moments.map((moment) => moment.score);
    const [low, high] = [Math.min(...scores), Math.max(...scores)];
    this.height = (score) => (high > low ? (100 * (high - score)) / (high - low) : 50);
    const steps = scores.map((score, index) => `H${100 * this.offsets[index]}V${this.height(score)}`);
    const line = `M0 ${this.height(scores[0])}${steps.join("")}`;
    const layer = (kind, ...paths) => el(`svg.${kind}`, { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, paths);
    this.value = el("b");
    const criterion = this.lesson.criterion;
    this.chart = el(
      "div.score", { title: `The whole network’s score (${criterion}), as a natural logarithm. Higher is better.` },
      el("p", {}, el("span.muted", {}, `Score (${criterion})`), this.value),
      el(
        "div.plot", { "aria-hidden": "true" },
        layer("ahead", el("path", { d: line })),
        layer("so-far", el("path.area", { d: `${line}V100H0z` }), el("path", { d: line })),
        el("i.dot"),
      ),
    );
  }

  show(index, moment, description) {
    for (const element of [this.element, this.chart]) element.style.setProperty("--at", `${100 * this.offsets[index]}%`);
    this.chart.style.setProperty("--level", `${this.height(moment.score)}%`);
    this.value.textContent = formatNumber(moment.score, 1);
    this.element.setAttribute("aria-valuenow", index);
    this.element.setAttribute("aria-valuetext", description);
    this.lesson.stages.forEach(({ number }, stage) => this.segments[stage].classList.toggle("now", number === moment.stage));
  }
}
