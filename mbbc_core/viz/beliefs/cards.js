// A card for a column, whose values can be clicked, and one for the class. Each has `element` and `show`.

const UNKNOWN = -1;

function shareText(share, isOnlyState) {
  if (isOnlyState) return "100%";
  return share < 0.005 ? "<1%" : share > 0.995 ? ">99%" : `${Math.round(100 * share)}%`;
}

function cardFrame(card, colours, ...children) {
  const element = el(`section.card.${card.role}`, { "aria-label": card.name }, children);
  const [width, height] = card.size;
  element.style.cssText = `--role: ${colours[card.role]}; width: ${width}px; height: ${height}px`;
  return element;
}

/** `observe(code)` is called with the state chosen, which may be the one already observed. */
function columnCard(card, colours, observe) {
  const bars = card.bars.map((code) => {
    const [fill, number] = [el("i"), el("b")];
    const label = card.labels[code];
    const attributes = { type: "button", "aria-label": label, title: label, onclick: () => observe(code) };
    const button = card.asRows
      ? el("button", attributes, fill, el("span", {}, label), number)
      : el("button", { ...attributes, tabindex: -1 }, fill);
    return { code, button, fill, number };
  });
  const menu =
    !card.asRows &&
    el(
      "select",
      { "aria-label": `Value of ${card.name}`, onchange: (event) => observe(Number(event.target.value)) },
      el("option", { value: UNKNOWN }, "unknown"),
      card.labels.map((label, code) => el("option", { value: code }, label)),
    );
  const heading = el("h4", { title: card.name }, card.lines.map((line) => el("span", {}, line)));
  const states = el(card.asRows ? "div.rows" : "div.histogram", {}, bars.map((bar) => bar.button));
  const element = cardFrame(card, colours, heading, states, menu);

  /** `shares` is absent for a value that was cleared a moment ago: its bars wait for the answer. */
  function show(observed, shares) {
    element.classList.toggle("observed", observed !== UNKNOWN);
    if (menu) menu.value = observed;
    if (observed !== UNKNOWN) shares = card.bars.map((code) => Number(code === observed));
    if (card.labels.length === 1) shares = [1];
    bars.forEach(({ code, button, fill, number }, at) => {
      button.setAttribute("aria-pressed", code === observed);
      if (!shares) return;
      fill.style.setProperty("--share", card.asRows ? shares[at] : shares[at] / (Math.max(...shares) || 1));
      const text = shareText(shares[at], card.labels.length === 1);
      number.textContent = observed === UNKNOWN ? text : code === observed ? "✓" : "";
      button.title = card.labels[code] + (observed === UNKNOWN ? `: ${text}` : "");
    });
  }
  return { ...card, element, show };
}

function classCard(card, colours) {
  const rows = el("div.rows");
  const element = cardFrame(card, colours, el("h4", { title: card.name }, el("span", {}, card.name)), rows);

  function show(classes) {
    classes.forEach(({ label, share, text, colour, decided }, at) => {
      // The same elements each time, so that the bars glide.
      const row = rows.children[at] ?? rows.appendChild(el("div", {}, el("i"), el("span"), el("b")));
      const [fill, name, number] = row.children;
      row.classList.toggle("decided", decided);
      fill.style.cssText = `--share: ${share}; --role: ${colour}`;
      row.title = name.textContent = label;
      number.textContent = text;
    });
  }
  return { ...card, element, show };
}
