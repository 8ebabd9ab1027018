// What is drawn between uPlot's axes. Its own series need rising X values, and are clipped between pixels, which is slow.
import uPlot from "uplot";
import type { Figure, Limits, Series, Spans } from "../../base/figure";
import { xLimits, yLimits } from "../../charts/limits";
import { placeNames } from "../../charts/span-names";
import { colourOf, isHatched, PINNED_SPAN_HEIGHT, spanColour, widthOf } from "../../charts/style";
import { token } from "../theme";
import { faint } from "./plotly-style";

/** Of a lane's height, left empty above and below it. */
const LANE_GAP = 0.06;
const HATCH_PIXELS = 7;
const WIDEST_THIN_LINE = 1.25;

/** The part of the plot's height that a lane takes, from 0 at the foot. */
export const bandOf = (row: number, count: number): Limits =>
  count === 1 ? [0, 1] : [1 - (row + 1 - LANE_GAP) / count, 1 - (row + LANE_GAP) / count];

/** From a lane's values to the canvas's pixels. */
interface Placing {
  readonly x0: number;
  readonly xScale: number;
  readonly y0: number;
  readonly yScale: number;
  readonly left: number;
  readonly foot: number;
}

/** A line through the points, or with a radius a dot at each. */
function pathOf({ x: xs, y: ys }: Series, { x0, xScale, y0, yScale, left, foot }: Placing, radius = 0): Path2D {
  const path = new Path2D();
  let follows = false;
  for (let i = 0; i < ys.length; i++) {
    const isThere = Number.isFinite(ys[i]);
    if (isThere) {
      const x = left + (xs[i] - x0) * xScale;
      const y = foot - (ys[i] - y0) * yScale;
      if (follows && radius === 0) path.lineTo(x, y);
      else path.moveTo(x + radius, y);
      if (radius > 0) path.arc(x, y, radius, 0, 2 * Math.PI);
    }
    follows = isThere;
  }
  return path;
}

/**
 * A thin line is made of strokes one device pixel wide, side by side. Any wider stroke is filled as an outline, which on a
 * dense screen takes forty times as long.
 */
function strokeLine(ctx: CanvasRenderingContext2D, series: Series, placing: Placing): void {
  const [path, pixels] = [pathOf(series, placing), widthOf(series) * uPlot.pxRatio];
  const isThin = widthOf(series) <= WIDEST_THIN_LINE;
  const strokes = isThin ? Math.max(1, Math.round(pixels)) : 1;
  ctx.lineWidth = isThin ? 1 : pixels;
  ctx.setLineDash(series.isDashed ? [6 * uPlot.pxRatio, 5 * uPlot.pxRatio] : []);
  for (let i = 0; i < strokes; i++) {
    const shift = i - (strokes - 1) / 2;
    ctx.setTransform(1, 0, 0, 1, shift, shift);
    ctx.stroke(path);
  }
  ctx.resetTransform();
}

export function drawMarks({ ctx, bbox }: uPlot, figure: Figure): void {
  const [x0, x1] = xLimits(figure);
  ctx.save();
  ctx.beginPath();
  ctx.rect(Math.floor(bbox.left), Math.floor(bbox.top), Math.ceil(bbox.width) + 1, Math.ceil(bbox.height) + 1);
  ctx.clip();
  ctx.lineJoin = "round";
  figure.lanes.forEach((lane, row) => {
    const [[y0, y1], [foot, top]] = [yLimits(lane), bandOf(row, figure.lanes.length)];
    const placing = {
      x0,
      xScale: bbox.width / (x1 - x0),
      y0,
      yScale: ((top - foot) * bbox.height) / (y1 - y0),
      left: bbox.left,
      foot: bbox.top + (1 - foot) * bbox.height,
    };
    for (const series of lane.marks as Series[]) {
      const radius = (widthOf(series) * uPlot.pxRatio) / 2;
      ctx.strokeStyle = ctx.fillStyle = token(colourOf(series));
      if (series.kind === "points") ctx.fill(pathOf(series, placing, radius));
      else strokeLine(ctx, series, placing);
      if (series.hasDots) ctx.fill(pathOf(series, placing, 4 * radius));
    }
  });
  ctx.restore();
}

const fontOf = (size: number, weight = 400): string => `${weight} ${size * uPlot.pxRatio}px ${token("font")}`;

function hatching(ctx: CanvasRenderingContext2D, colour: string): CanvasPattern {
  const side = Math.round(HATCH_PIXELS * uPlot.pxRatio);
  const tile = new OffscreenCanvas(side, side).getContext("2d")!;
  Object.assign(tile, { lineWidth: uPlot.pxRatio, strokeStyle: colour });
  for (const top of [0, side, 2 * side]) {
    tile.moveTo(top + side, -side);
    tile.lineTo(top - 2 * side, 2 * side);
  }
  tile.stroke();
  return ctx.createPattern(tile.canvas, "repeat")!;
}

/** Rectangle by rectangle: a path or a clip of hundreds of them takes ten times as long. */
export function shade(plot: uPlot, spans: Spans): void {
  const { ctx, bbox } = plot;
  const [colour, pixel] = [token(spanColour(spans)), uPlot.pxRatio];
  const height = bbox.height * (spans.isPinned ? PINNED_SPAN_HEIGHT : 1);
  const [areas, moments]: [number, number, number, number][][] = [[], []];
  for (const range of spans.ranges) {
    const [left, right] = range.map((time) =>
      Math.min(bbox.left + bbox.width, Math.max(bbox.left, plot.valToPos(time, "x", true))),
    );
    const kind = range[0] === range[1] ? moments : areas;
    kind.push([left, bbox.top + bbox.height - height, Math.max(pixel, right - left), height]);
  }
  const fill = (boxes: typeof areas, style: string | CanvasPattern): void => {
    ctx.fillStyle = style;
    for (const box of boxes) ctx.fillRect(...box);
  };
  ctx.save();
  fill(moments, colour);
  fill(areas, spans.isPinned ? colour : faint(colour, isHatched(spans) ? "1a" : "38"));
  Object.assign(ctx, { lineWidth: pixel, strokeStyle: token("pinned-line") });
  if (spans.isPinned) for (const box of areas) ctx.strokeRect(...box);
  else if (isHatched(spans)) fill(areas, hatching(ctx, faint(colour, "88")));
  ctx.restore();
}

/** The names of spans and lanes, and the Y titles. On a canvas, text stays text. */
export function writeNames(plot: uPlot, figure: Figure): void {
  const { ctx, bbox } = plot;
  const pixel = uPlot.pxRatio;
  ctx.save();
  Object.assign(ctx, { font: fontOf(10, 600), textAlign: "center", textBaseline: "bottom" });
  for (const [spans, times] of placeNames(figure.spans ?? [], xLimits(figure), bbox.width / pixel)) {
    ctx.fillStyle = token(spanColour(spans));
    for (const time of times) ctx.fillText(spans.label, plot.valToPos(time, "x", true), bbox.top - 2 * pixel);
  }
  figure.lanes.forEach(({ y, name, caption }, row) => {
    const [foot, top] = bandOf(row, figure.lanes.length).map((share) => bbox.top + (1 - share) * bbox.height);
    const text = [name, caption].filter(Boolean).join("  ");
    Object.assign(ctx, {
      font: fontOf(11, 600),
      textAlign: "left",
      textBaseline: "top",
      fillStyle: faint(token("surface"), "dd"),
    });
    if (text) ctx.fillRect(bbox.left + pixel, top - 2 * pixel, ctx.measureText(text).width + 8 * pixel, 15 * pixel);
    ctx.fillStyle = token("muted");
    ctx.fillText(text, bbox.left + 5 * pixel, top);
    ctx.save();
    Object.assign(ctx, { font: fontOf(11), textAlign: "center" });
    ctx.translate(6 * pixel, (foot + top) / 2);
    ctx.rotate(-Math.PI / 2);
    ctx.fillText(y.title, 0, 0, foot - top + 24 * pixel);
    ctx.restore();
  });
  ctx.restore();
}
