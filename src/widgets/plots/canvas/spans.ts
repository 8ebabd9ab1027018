import type { Spans } from "../../../base/figure";
import { placeNames } from "../../../charts/span-names";
import { isHatched, PINNED_SPAN_HEIGHT, spanColour } from "../../../charts/style";
import { clamp } from "../../../dsp/statistics";
import { token } from "../../theme";
import { faint } from "../plotly-style";
import { setLettering, type Sheet } from "./sheet";

const HATCH_PIXELS = 7;

function hatching({ ctx, density }: Sheet, colour: string): CanvasPattern {
  const side = Math.round(HATCH_PIXELS * density);
  const tile = new OffscreenCanvas(side, side).getContext("2d")!;
  Object.assign(tile, { lineWidth: density, strokeStyle: colour });
  for (const top of [0, side, 2 * side]) {
    tile.moveTo(top + side, -side);
    tile.lineTo(top - 2 * side, 2 * side);
  }
  tile.stroke();
  const pattern = ctx.createPattern(tile.canvas, "repeat")!;
  pattern.setTransform(new DOMMatrix().scale(1 / density));
  return pattern;
}

/** Rectangle by rectangle: a path or a clip of hundreds of them takes ten times as long. */
function shade(sheet: Sheet, spans: Spans): void {
  const { ctx, x, top, foot } = sheet;
  const colour = token(spanColour(spans));
  const height = (foot - top) * (spans.isPinned ? PINNED_SPAN_HEIGHT : 1);
  const [areas, moments]: [left: number, width: number][][] = [[], []];
  for (const [start, end] of spans.ranges) {
    const left = clamp(x.at(start), x.from, x.to);
    (start === end ? moments : areas).push([left, Math.max(1, clamp(x.at(end), x.from, x.to) - left)]);
  }
  const fill = (boxes: typeof areas, style: string | CanvasPattern): void => {
    ctx.fillStyle = style;
    for (const [left, width] of boxes) ctx.fillRect(left, foot - height, width, height);
  };
  fill(moments, colour);
  fill(areas, spans.isPinned ? colour : faint(colour, isHatched(spans) ? "1a" : "38"));
  if (spans.isPinned) {
    Object.assign(ctx, { lineWidth: 1, strokeStyle: token("pinned-line") });
    for (const [left, width] of areas) ctx.strokeRect(left, foot - height, width, height);
  } else if (isHatched(spans)) fill(areas, hatching(sheet, faint(colour, "88")));
}

/** Shades them, and writes their names above where there is room. */
export function drawSpans(sheet: Sheet, all: readonly Spans[]): void {
  const { ctx, x, top } = sheet;
  for (const spans of all) shade(sheet, spans);
  for (const [spans, times] of placeNames(all, x.limits, x.to - x.from)) {
    setLettering(sheet, "600 10px", spanColour(spans), "center", "bottom");
    for (const time of times) ctx.fillText(spans.label, x.at(time), top - 2);
  }
}
