import type { Series } from "../../../base/figure";
import type { Scale } from "../../../charts/render/scale";
import { colourOf, widthOf } from "../../../charts/style";
import { token } from "../../theme";
import { sharp, type Sheet } from "./sheet";

/** A pinned run's lines are this wide. */
const WIDEST_THIN_LINE = 1.5;
/** Of a device pixel. Rounding must not take it over one. */
const HAIRLINE = 0.999;

function lineThrough({ x: xs, y: ys }: Series, x: Scale, y: Scale): Path2D {
  const path = new Path2D();
  let follows = false;
  for (let i = 0; i < ys.length; i++) {
    const isThere = Number.isFinite(ys[i]);
    if (isThere && follows) path.lineTo(x.at(xs[i]), y.at(ys[i]));
    else if (isThere) path.moveTo(x.at(xs[i]), y.at(ys[i]));
    follows = isThere;
  }
  return path;
}

/** A canvas leaves out those at NaN. */
function dotsAt({ x: xs, y: ys }: Series, x: Scale, y: Scale, radius: number): Path2D {
  const path = new Path2D();
  for (let i = 0; i < ys.length; i++) {
    path.moveTo(x.at(xs[i]) + radius, y.at(ys[i]));
    path.arc(x.at(xs[i]), y.at(ys[i]), radius, 0, 2 * Math.PI);
  }
  return path;
}

/**
 * A thin line is made of hairlines side by side. Any wider stroke is filled as an outline, which for a waveform on a
 * dense screen takes many times as long.
 */
function stroke({ ctx, density }: Sheet, path: Path2D, series: Series): void {
  const width = widthOf(series);
  const isThin = width <= WIDEST_THIN_LINE;
  const strokes = isThin ? Math.max(1, Math.round(width * density)) : 1;
  ctx.lineWidth = isThin ? HAIRLINE / density : width;
  ctx.setLineDash(series.isDashed ? [6, 5] : []);
  for (let i = 0; i < strokes; i++) {
    // Diagonally, to widen steep and level parts alike, and a pixel apart at most.
    const shift = (i - (strokes - 1) / 2) * Math.SQRT1_2;
    ctx.setTransform(density, 0, 0, density, shift, shift);
    ctx.stroke(path);
  }
  ctx.setTransform(density, 0, 0, density, 0, 0);
}

/** The lines and points of all lanes. */
export function drawSeries(sheet: Sheet): void {
  const { ctx, x, top, foot, lanes } = sheet;
  ctx.save();
  ctx.beginPath();
  ctx.rect(sharp(sheet, x.from), sharp(sheet, top), sharp(sheet, x.to - x.from + 1), sharp(sheet, foot - top + 1));
  ctx.clip();
  ctx.lineJoin = "round";
  for (const { marks, scale } of lanes)
    for (const series of marks as Series[]) {
      ctx.strokeStyle = ctx.fillStyle = token(colourOf(series));
      if (series.kind === "points") ctx.fill(dotsAt(series, x, scale, widthOf(series) / 2));
      else stroke(sheet, lineThrough(series, x, scale), series);
      if (series.hasDots) ctx.fill(dotsAt(series, x, scale, 2 * widthOf(series)));
    }
  ctx.restore();
}
