// The belief board. It keeps the evidence, so that quick clicks add up while an answer is on its way.

import { strengthSlider } from "../web/strength.js";

const ROLE_KEYS = { parent: "Parent", child: "Child", spouse: "Spouse", outside: "Outside the blanket" };

/** `report({evidence, changed})` asks for a new reading. `evidence` maps each card's node to its code. */
function mountBoard(parent, board, report) {
  let evidence = {};
  let reading = null;
  const cards = new Map(
    board.cards.map((card) => [
      card.node,
      card.role === "class" ? classCard(card, board.colours) : columnCard(card, board.colours, (code) => observe(card.node, code)),
    ]),
  );
  const target = board.cards.find((card) => card.role === "class").name;
  const stage = new Stage(board, cards);
  const [verdict, note, telling] = [el("div.verdict", { role: "status" }), el("p.note"), el("ol.telling")];
  const root = el("div.board", {}, el("header", {}, verdict, note, telling), stage.element, footer(board, stage));
  parent.append(root);

  function observe(node, code) {
    evidence = { ...evidence, [node]: evidence[node] === code ? UNKNOWN : code };
    cards.get(node).show(evidence[node], null);
    root.setAttribute("aria-busy", true);
    report({ evidence, changed: node });
  }

  function visit(node) {
    const { element } = cards.get(node);
    element.scrollIntoView({ block: "nearest", behavior: "smooth" });
    element.querySelector("select, .rows button").focus({ preventScroll: true, focusVisible: true });
  }

  function showHeader() {
    const { label, text, cost } = reading.classes.find((each) => each.decided);
    const others = reading.classes.filter((each) => !each.decided && each.cost).sort((a, b) => a.cost - b.cost);
    fill(
      verdict,
      el("small", {}, cost ? "Decision of least expected cost" : `Prediction for ${target}`),
      el("strong", { title: label }, el("span", {}, label), el("b", {}, text)),
      el("div.shares", {}, reading.classes.map((each) => el("i", { style: `width: ${100 * each.share}%; background: ${each.colour}` }))),
      cost && el("small", {}, `Costs ${cost}, against ${others[0].cost} for ${others[0].label}`),
    );
    note.classList.toggle("the-point", reading.isThePoint);
    fill(note, reading.origin && el("b", {}, reading.origin, " "), reading.note, reading.caveat && el("em", {}, " ", reading.caveat));
    const best = reading.telling.map(({ node, bits }) => {
      const attributes = { type: "button", title: cards.get(node).name, onclick: () => visit(node) };
      return el("li", {}, el("button", attributes, el("span", {}, cards.get(node).name), el("b", {}, `${bits} bits`)));
    });
    fill(telling, best.length > 0 && el("li", {}, el("small", {}, "Would tell most about the class")), best);
  }

  return {
    /** `observed` is the evidence that `next` was computed from; `adopt` drops any clicks since. */
    update(next, observed, adopt) {
      reading = next;
      if (adopt) evidence = observed;
      root.setAttribute("aria-busy", Object.keys(observed).some((node) => observed[node] !== evidence[node]));
      for (const card of cards.values()) {
        if (card.role === "class") card.show(reading.classes);
        else card.show(evidence[card.node], reading.bars[card.node]);
        card.element.classList.toggle("best", card.node === reading.telling[0]?.node);
      }
      showHeader();
    },
    destroy() {
      stage.observer.disconnect();
      root.remove();
    },
  };
}

function footer({ cards, colours, leftOut, arcs, strength }, stage) {
  const onChange = (shown) => Object.assign(stage, { shown }).drawArcs();
  const roles = Object.keys(ROLE_KEYS).filter((role) => cards.some((card) => card.role === role));
  return el(
    "footer",
    {},
    strength && arcs.length > 0 && strengthSlider(arcs.length, strength.shown, onChange),
    roles.map((role) => el("span.badge", {}, el(`i.key.${role}`, { style: `--role: ${colours[role]}` }), ROLE_KEYS[role])),
    el("span", {}, "Filled heading: observed. Thick frame: matters more."),
    leftOut > 0 && el("span", {}, `${formatNumber(leftOut)} more columns are not drawn; a row's values for them count too.`),
  );
}
