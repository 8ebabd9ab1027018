import { ticksOf, tickTexts, type Scale } from "../../../charts/render/scale";
import { token } from "../../theme";
import { faint } from "../plotly-style";
import { setLettering, sharp, type Sheet } from "./sheet";

const PIXELS_PER_TICK = { x: 63, y: 22 };
/** Between an axis and its numbers. */
const GAP = 4;
/** More would be all grid. */
const MOST_LANES_WITH_GRID = 2;

function ticksAlong(sheet: Sheet, scale: Scale, most: number): { at: number; text: string }[] {
  const ticks = ticksOf(scale.limits, Math.max(2, most));
  return tickTexts(ticks).map((text, i) => ({ text, at: sharp(sheet, scale.at(ticks[i])) }));
}

/** The grid, the two axes, and their numbers and titles. */
export function drawAxes(sheet: Sheet, xTitle: string): void {
  const { ctx, density, x, lanes } = sheet;
  const [left, right, top, foot] = [x.from, x.to, sheet.top, sheet.foot].map((edge) => sharp(sheet, edge));
  const thickness = Math.max(1, Math.floor(density)) / density;
  const across = ticksAlong(sheet, x, Math.floor((right - left) / PIXELS_PER_TICK.x));
  const up = lanes.flatMap(({ scale }) =>
    ticksAlong(sheet, scale, Math.round((scale.from - scale.to) / PIXELS_PER_TICK.y)),
  );

  ctx.fillStyle = token("grid");
  for (const { at } of across) ctx.fillRect(at, top, thickness, foot - top);
  if (lanes.length <= MOST_LANES_WITH_GRID) for (const { at } of up) ctx.fillRect(left, at, right - left, thickness);
  ctx.fillStyle = token("border");
  ctx.fillRect(left, top, thickness, foot - top);
  ctx.fillRect(left, foot, right - left, thickness);

  setLettering(sheet, "11px", "muted", "right", "middle");
  for (const { at, text } of up) ctx.fillText(text, left - GAP, at);
  Object.assign(ctx, { textAlign: "center", textBaseline: "top" });
  for (const { at, text } of across) ctx.fillText(text, at, foot + GAP);
  ctx.fillText(xTitle, (left + right) / 2, foot + 19);
  ctx.save();
  ctx.rotate(-Math.PI / 2);
  for (const { y, scale } of lanes) ctx.fillText(y.title, -(scale.from + scale.to) / 2, 6, scale.from - scale.to + 24);
  ctx.restore();
}

/** Each in its lane's corner, over the lines. */
export function nameLanes(sheet: Sheet): void {
  const { ctx, x, lanes } = sheet;
  for (const { name, caption, scale } of lanes) {
    const text = [name, caption].filter(Boolean).join("  ");
    if (!text) continue;
    setLettering(sheet, "600 11px", "muted", "left", "top");
    ctx.save();
    ctx.fillStyle = faint(token("surface"), "dd");
    ctx.fillRect(x.from + 1, scale.to - 2, ctx.measureText(text).width + 8, 15);
    ctx.restore();
    ctx.fillText(text, x.from + 5, scale.to);
  }
}
