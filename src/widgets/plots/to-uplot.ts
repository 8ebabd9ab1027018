import uPlot from "uplot";
import type { Figure, Limits, Series, Spans } from "../../base/figure";
import { xLimits, yLimits } from "../../charts/limits";
import { ticksOf, tickTexts } from "../../charts/render/scale";
import { placeNames } from "../../charts/span-names";
import { colourOf, isHatched, PINNED_SPAN_HEIGHT, spanColour, widthOf } from "../../charts/style";
import { token } from "../theme";
import type { Box } from "../use-size";
import { faint, MARGIN } from "./plotly-style";

/** Of a lane's height, left empty above and below it. */
const LANE_GAP = 0.06;
const PIXELS_PER_TICK = { x: 64, y: 22 };
const HATCH_PIXELS = 7;

type Stroke = Series & { readonly lane: number };

/** A line with dots is drawn twice. */
const strokesOf = ({ lanes }: Figure): Stroke[] =>
  lanes.flatMap(({ marks }, lane) =>
    (marks as Series[]).flatMap((mark): Stroke[] => [
      { ...mark, lane },
      ...(mark.hasDots ? [{ ...mark, lane, kind: "points", width: 4 * widthOf(mark) } as const] : []),
    ]),
  );

/** The part of the plot's height that a lane takes, from 0 at the foot. */
const bandOf = (row: number, count: number): Limits =>
  count === 1 ? [0, 1] : [1 - (row + 1 - LANE_GAP) / count, 1 - (row + LANE_GAP) / count];

/** Every scale spans the whole plot, so a lane's is widened until its limits fall on its band. */
function rangeOf({ lanes }: Figure, row: number): uPlot.Range.MinMax {
  const [[low, high], [foot, top]] = [yLimits(lanes[row]), bandOf(row, lanes.length)];
  const whole = (high - low) / (top - foot);
  return [low - foot * whole, low + (1 - foot) * whole];
}

/** The ticks of all lanes, as heights on the one Y axis. */
function yTicks({ lanes }: Figure, pixels: number): { at: number; text: string }[] {
  return lanes.flatMap((lane, row) => {
    const [[low, high], [foot, top]] = [yLimits(lane), bandOf(row, lanes.length)];
    const ticks = ticksOf([low, high], Math.max(2, Math.round((pixels * (top - foot)) / PIXELS_PER_TICK.y)));
    return tickTexts(ticks).map((text, i) => ({ text, at: foot + ((ticks[i] - low) / (high - low)) * (top - foot) }));
  });
}

/** Gives each point of a series in pixels, and whether the one before it was there. */
function eachPoint(
  { data, scales, bbox }: uPlot,
  index: number,
  { lane }: Stroke,
  visit: (x: number, y: number, follows: boolean) => void,
): void {
  const [xs, ys] = data[index] as unknown as Float64Array[];
  const [[left, right], [low, high]] = [scales.x, scales[`lane${lane}`]].map(({ min, max }) => [min!, max!]);
  const [xScale, yScale] = [bbox.width / (right - left), bbox.height / (high - low)];
  let follows = false;
  for (let i = 0; i < ys.length; i++) {
    const isThere = Number.isFinite(ys[i]);
    if (isThere) visit(bbox.left + (xs[i] - left) * xScale, bbox.top + (high - ys[i]) * yScale, follows);
    follows = isThere;
  }
}

/** uPlot's own lines need rising X values in plain arrays. */
const line =
  (stroke: Stroke): uPlot.Series.PathBuilder =>
  (plot, index) => {
    const path = new Path2D();
    eachPoint(plot, index, stroke, (x, y, follows) => (follows ? path.lineTo(x, y) : path.moveTo(x, y)));
    return { stroke: path, flags: 0 };
  };

/** uPlot draws points only for series that share their X values. */
const dots =
  (stroke: Stroke): uPlot.Series.PathBuilder =>
  (plot, index) => {
    const [fill, radius] = [new Path2D(), (widthOf(stroke) * uPlot.pxRatio) / 2];
    eachPoint(plot, index, stroke, (x, y) => {
      fill.moveTo(x + radius, y);
      fill.arc(x, y, radius, 0, 2 * Math.PI);
    });
    return { fill, flags: 0 };
  };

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
function shade(plot: uPlot, spans: Spans): void {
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
function write(plot: uPlot, figure: Figure): void {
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

/** Changes when a plot has to be made anew, rather than given new data. */
export const lookOf = (figure: Figure): string =>
  JSON.stringify([
    figure.x.title,
    figure.lanes.length,
    strokesOf(figure).map(({ kind, lane, colour, width, isDashed }) => [kind, lane, colour, width, isDashed]),
  ]);

/** Each series has its own times. */
export const dataOf = (figure: Figure): uPlot.AlignedData =>
  [null, ...strokesOf(figure).map(({ x, y }) => [x, y])] as unknown as uPlot.AlignedData;

/** `now` gives the figure that is to be drawn, whose look is that of the first. */
export function optionsOf(now: () => Figure, box: Box, onSelect?: (range: Limits) => void): uPlot.Options {
  const figure = now();
  const axis = {
    stroke: token("muted"),
    font: `11px ${token("font")}`,
    ticks: { show: false },
    gap: 4,
    border: { show: true, stroke: token("border"), width: 1 },
  };
  const grid = { stroke: token("grid"), width: 1 };
  const ticks = (plot: uPlot): ReturnType<typeof yTicks> => yTicks(now(), plot.height - MARGIN.t - MARGIN.b);
  const lanes = figure.lanes.map((_, row): [string, uPlot.Scale] => [
    `lane${row}`,
    { range: () => rangeOf(now(), row) },
  ]);
  return {
    ...box,
    mode: 2,
    padding: [MARGIN.t, MARGIN.r, 0, 0],
    legend: { show: false },
    scales: {
      x: { time: false, range: () => [...xLimits(now())] },
      y: { auto: false, range: [0, 1] },
      ...Object.fromEntries(lanes),
    },
    axes: [
      {
        ...axis,
        grid,
        size: MARGIN.b - 17,
        label: figure.x.title,
        labelSize: 17,
        labelFont: axis.font,
        splits: (plot) => ticksOf(xLimits(now()), Math.max(2, Math.floor((plot.width - MARGIN.l) / PIXELS_PER_TICK.x))),
        values: (_, splits) => tickTexts(splits),
      },
      {
        ...axis,
        scale: "y",
        size: MARGIN.l,
        grid: { ...grid, show: lanes.length <= 2 },
        splits: (plot) => ticks(plot).map(({ at }) => at),
        values: (plot) => ticks(plot).map(({ text }) => text),
      },
    ],
    series: [
      {},
      ...strokesOf(figure).map((stroke): uPlot.Series => {
        const colour = token(colourOf(stroke));
        const facets = [
          { scale: "x", auto: false },
          { scale: `lane${stroke.lane}`, auto: false },
        ];
        if (stroke.kind === "points") return { facets, width: 0, fill: colour, paths: dots(stroke) };
        return {
          facets,
          pxAlign: 0,
          stroke: colour,
          width: widthOf(stroke),
          dash: stroke.isDashed ? [6 * uPlot.pxRatio, 5 * uPlot.pxRatio] : undefined,
          paths: line(stroke),
        };
      }),
    ],
    cursor: {
      y: false,
      points: { show: false },
      dataIdx: () => null,
      drag: { x: !!onSelect, y: false, setScale: false, dist: 6 },
      bind: { dblclick: () => null },
    },
    hooks: {
      drawAxes: [(plot) => now().spans?.forEach((spans) => shade(plot, spans))],
      draw: [(plot) => write(plot, now())],
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          if (width > 0) onSelect?.([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
        },
      ],
    },
  };
}

/** Gives a plot a new figure of the same look, or a new size. */
export function redraw(plot: uPlot, figure: Figure, box: Box): void {
  plot.batch(() => {
    if (box.width !== plot.width || box.height !== plot.height) plot.setSize(box);
    plot.setData(dataOf(figure), false);
    const [min, max] = xLimits(figure);
    plot.setScale("x", { min, max });
    figure.lanes.forEach((_, row) => {
      const [low, high] = rangeOf(figure, row);
      plot.setScale(`lane${row}`, { min: low!, max: high! });
    });
    // The ticks of the lanes change though their axis does not.
    plot.redraw(false, true);
  });
}
