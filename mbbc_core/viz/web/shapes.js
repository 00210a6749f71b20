// The roles' shapes, for the canvas and for the legend.

const ROLE_NAMES = {
  class: "Class",
  parent: "Parent",
  child: "Child",
  spouse: "Spouse",
  outside: "Outside the blanket",
};

/** An SVG path around the origin. */
function shapePath(shape, width, height) {
  const [x, y] = [width / 2, height / 2];
  const cut = Math.min(12, y);
  if (shape === "hexagon") return `M${-x} 0L${cut - x} ${-y}H${x - cut}L${x} 0L${x - cut} ${y}H${cut - x}z`;
  if (shape === "slant") return `M${cut - x} ${-y}H${x}L${x - cut} ${y}H${-x}z`;
  const r = Math.min(shape === "pill" ? 20 : 4, y);
  const corner = (toX, toY) => `A${r} ${r} 0 0 1 ${toX} ${toY}`;
  return (
    `M${r - x} ${-y}H${x - r}${corner(x, r - y)}V${y - r}${corner(x - r, y)}` +
    `H${r - x}${corner(-x, y - r)}V${r - y}${corner(r - x, -y)}z`
  );
}

const TINTS = { pill: 1, dashed: 0, plain: 0.16 };

/** A node's fill, outline and lettering. They grow with its `emphasis`, from 0 to 1, if it has one. */
function nodeInk({ shape, emphasis }, theme) {
  const usual = { tint: TINTS[shape] ?? 0.15, outline: { dashed: 1.2, plain: 0 }[shape] ?? 1.8, weight: shape === "pill" ? 700 : 500 };
  const weighed = emphasis !== undefined && { tint: 0.04 + 0.46 * emphasis, outline: 1.1 + 2.1 * emphasis, weight: emphasis > 0.6 ? 650 : 500 };
  return { ...usual, ...weighed, dashes: shape === "dashed" ? [4, 3] : [], ink: shape === "pill" ? "#fff" : theme.ink };
}

/** Paints a node at the origin. It is opaque even when faded, so that no arc shows through its label. */
function paintNode(ctx, { shape, colour, opacity, emphasis, halo, width, height, lines, fontSize, lineHeight }, theme) {
  const { tint, outline, dashes, weight, ink } = nodeInk({ shape, emphasis }, theme);
  const path = new Path2D(shapePath(shape, width, height));
  ctx.lineJoin = "round";
  ctx.strokeStyle = colour;
  if (halo) {
    ctx.globalAlpha = 0.4;
    ctx.lineWidth = 11;
    ctx.stroke(path);
  }
  ctx.globalAlpha = 1;
  ctx.fillStyle = theme.paper;
  ctx.fill(path);
  ctx.globalAlpha = opacity * tint;
  ctx.fillStyle = colour;
  ctx.fill(path);
  ctx.globalAlpha = opacity;
  ctx.lineWidth = outline;
  ctx.setLineDash(dashes);
  if (outline) ctx.stroke(path);

  ctx.fillStyle = ink;
  ctx.font = `${weight} ${fontSize}px ${theme.font}`;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  const room = width - (shape === "hexagon" || shape === "slant" ? 18 : 8);
  lines.forEach((line, row) => ctx.fillText(line, 0, (row - (lines.length - 1) / 2) * lineHeight + 0.5, room));
}

function roleBadge(looks, role, text = ROLE_NAMES[role]) {
  const { shape, colour } = looks[role];
  const outline = el("path", {
    d: shapePath(shape, 26, 14),
    fill: colour,
    "fill-opacity": TINTS[shape] ?? 0.15,
    stroke: shape === "plain" ? "none" : colour,
    "stroke-width": 1.6,
    "stroke-dasharray": shape === "dashed" && "3 2",
  });
  return el("span.badge", {}, el("svg", { viewBox: "-15 -9 30 18", "aria-hidden": "true" }, outline), text);
}

function legend(looks) {
  return el("div.legend", {}, Object.keys(ROLE_NAMES).map((role) => roleBadge(looks, role)));
}
