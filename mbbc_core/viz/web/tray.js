// The tray under the ring, where nodes wait for their role or stay unconnected.

const TRAY_GAP = 14;
const TRAY_HEADING = 22;
const CHIP_GAP = 5;

/** Seats for `nodes`, set like words in lines under the ring, and the depth of the tray that holds them. */
function seatChips(nodes, graph, layout) {
  const { chipHeight } = graph.text;
  const heading = TRAY_HEADING * layout.crowding;
  const seats = {};
  let [x, y] = [CHIP_GAP, heading];
  for (const { id, chip: [, width] } of nodes) {
    if (x > CHIP_GAP && x + width > layout.width) [x, y] = [CHIP_GAP, y + chipHeight + 3];
    seats[id] = [x + width / 2, layout.height + TRAY_GAP + y + chipHeight / 2];
    x += width + CHIP_GAP;
  }
  return { seats, depth: nodes.length ? y + chipHeight + CHIP_GAP : graph.omitted ? heading : 0 };
}

/** The heading grows with a crowded layout, so that it stays legible. */
function paintTray(ctx, { graph, layout, scene: { tray }, theme, trayDepth }) {
  const [depth, drop] = trayDepth.values;
  const top = layout.height + TRAY_GAP + drop;
  const presence = Math.min(depth / TRAY_HEADING, 1);
  const heading = [tray.members.length && tray.heading, graph.omitted].filter(Boolean).join(" · ");
  ctx.save();
  ctx.fillStyle = theme.ink;
  ctx.globalAlpha = 0.045 * presence;
  ctx.beginPath();
  ctx.roundRect(-4, top, layout.width + 8, depth, 8);
  ctx.fill();
  ctx.globalAlpha = 0.72 * presence;
  Object.assign(ctx, { font: `600 ${13 * layout.crowding}px ${theme.font}`, textAlign: "left", textBaseline: "alphabetic" });
  ctx.fillText(heading, CHIP_GAP, top + 16 * layout.crowding, layout.width - 2 * CHIP_GAP);
  ctx.restore();
}
