import type { Figure, Lane, Limits } from "../../base/figure";
import { limitsOf, mapsIn, xLimits, yLimits } from "../limits";
import { placeNames } from "../span-names";
import { isHatched, legendOf, PINNED_SPAN_HEIGHT, spanColour, type LegendKey } from "../style";
import { fitText, textWidth, type Box, type Drawing, type Ink, type Point, type Shape, type Text } from "./drawing";
import { mapShape, seriesShapes, shading } from "./marks";
import { Scale, ticksOf, tickTexts } from "./scale";

/** Sizes are in pixels. Margins and lines grow with the text, and the height follows from what is drawn. */
export interface LayoutOptions {
  readonly width?: number;
  readonly fontSize?: number;
  /** Of all the lanes together. Many lanes get more. */
  readonly plotHeight?: number;
  readonly title?: string;
  /** Written after the legend, in the colour of a warning. */
  readonly caution?: string;
}

export const DEFAULT_WIDTH = 1200;
const PANEL_FONT_SIZE = 11;

function label(text: string, at: Point, size: number, anchor: Text["anchor"], more: Partial<Text> = {}): Text {
  return { kind: "text", text, at, size, anchor, ink: "muted", ...more };
}

/** The keys run on from row to row. */
function legendShapes(keys: readonly LegendKey[], area: Omit<Box, "height">, em: number): [Shape[], bottom: number] {
  let [left, top] = [area.left, area.top];
  const shapes = keys.flatMap(({ name, look, colour }): Shape[] => {
    const ink: Ink = colour ?? "muted";
    const indent = look === "note" ? 0 : 1.7 * em;
    const text = fitText(name, em, area.width - indent);
    const width = indent + textWidth(text, em);
    if (left > area.left && left + width > area.left + area.width) [left, top] = [area.left, top + 1.5 * em];
    const [x, y, pixel] = [left, top + 0.65 * em, em / PANEL_FONT_SIZE];
    left += width + em;
    const words = label(text, [x + indent, top + em], em, "start", look === "note" ? { ink } : {});
    if (look === "note") return [words];
    const box = { left: x, top: y - 0.45 * em, width: 1.3 * em, height: 0.9 * em };
    if (look === "area" || look === "hatched") return [...shading([box], ink, look === "hatched", pixel / 2), words];
    const stroke = (look === "points" ? [0.65] : [0, 1.3]).map((along): Point => [x + along * em, y]);
    const dash = look === "dashed" ? 4.5 * pixel : undefined;
    return [{ kind: "path", strokes: [stroke], ink, width: (look === "points" ? 5 : 1.5) * pixel, dash }, words];
  });
  return [shapes, keys.length > 0 ? top + 1.5 * em : top];
}

const rule = (from: Point, to: Point, ink: Ink, em: number): Shape => ({
  kind: "path",
  strokes: [[from, to]],
  ink,
  width: em / 14,
});

/** Shading across the lanes, and above them the names that have room. */
function spanShapes({ spans = [] }: Figure, limits: Limits, x: Scale, plot: Box, em: number): Shape[] {
  const shades = spans.flatMap((each): Shape[] => {
    const height = each.isPinned ? PINNED_SPAN_HEIGHT * plot.height : plot.height;
    const boxes = each.ranges
      .filter(([start, end]) => end >= limits[0] && start <= limits[1])
      .map(([start, end]) => [x.at(Math.max(start, limits[0])), x.at(Math.min(end, limits[1]))])
      .map(([left, right]) => ({
        left,
        top: plot.top + plot.height - height,
        width: Math.max(1, right - left),
        height,
      }));
    if (!each.isPinned) return shading(boxes, spanColour(each), isHatched(each), em / PANEL_FONT_SIZE);
    const edges = boxes.map((box) => ({ ...box, left: box.left - 1, top: box.top - 1, width: box.width + 2 }));
    return [
      { kind: "boxes", boxes: edges, ink: "pinned-line" },
      { kind: "boxes", boxes, ink: spanColour(each) },
    ];
  });
  const size = 0.9 * em;
  const names = [...placeNames(spans, limits, (plot.width * 10) / size)].flatMap(([each, times]) =>
    times.map((time) =>
      label(each.label, [x.at(time), plot.top - 0.35 * em], size, "middle", { ink: spanColour(each), isBold: true }),
    ),
  );
  return [...shades, ...names];
}

function colourBar(limits: Limits, unit: string, plot: Box, em: number): Shape[] {
  const box = { ...plot, left: plot.left + plot.width + em, width: em };
  const [x, y] = [new Scale([0, 1], box.left, box.left + em), new Scale(limits, box.top + box.height, box.top)];
  const levels = Array.from({ length: 128 }, (_, i) => y.valueAt(box.top + ((i + 0.5) / 128) * box.height));
  const ticks = ticksOf(limits, Math.round(box.height / (2.5 * em)));
  return [
    mapShape({ x: [0.5], y: levels, z: levels.map((level) => [level]) }, box, x, y, limits),
    ...tickTexts(ticks).map((text, i) => label(text, [box.left + 1.4 * em, y.at(ticks[i]) + 0.35 * em], em, "start")),
    label(fitText(unit, em, 5.5 * em), [box.left, box.top - 0.6 * em], em, "start"),
  ];
}

function laneName({ name, caption }: Lane, { left, top, width }: Box, em: number): Shape[] {
  const text = fitText([name, caption].filter(Boolean).join(": "), em, width - em);
  if (!text) return [];
  return [
    {
      kind: "boxes",
      boxes: [{ left, top, width: textWidth(text, em) + 0.5 * em, height: 1.4 * em }],
      ink: "surface",
      opacity: 0.85,
    },
    label(text, [left + 0.3 * em, top + 1.05 * em], em, "start", { ink: "text" }),
  ];
}

/** As many categories as have room, at even steps. */
function namedTicks(names: readonly string[], most: number): { ticks: number[]; texts: string[] } {
  const ticks = [...names.keys()].filter((i) => i % Math.ceil(names.length / Math.max(1, most)) === 0);
  return { ticks, texts: ticks.map((i) => names[i]) };
}

export interface Layout extends Drawing {
  /** Where a pair of values lies in the first lane. */
  readonly place: (x: number, y: number) => Point;
}

/** The title, the legend and the lanes each have rows of their own, so none can overprint another. */
export function layOut(figure: Figure, options: LayoutOptions = {}): Layout {
  const { width = DEFAULT_WIDTH, fontSize: em = 13, title, caution } = options;
  const { lanes } = figure;
  const maps = mapsIn(lanes);
  const gap = 0.9 * em;
  const count = Math.max(1, lanes.length);
  const laneHeight = Math.max(
    5.5 * em,
    ((options.plotHeight ?? width / 4) + gap) / count - gap,
    ...lanes.map(({ y }) => (y.names ? Math.max(1.25 * em * Math.min(60, y.names.length), textWidth(y.title, em)) : 0)),
  );
  const yAxes = lanes.map((lane) => {
    const limits = yLimits(lane);
    const names = lane.y.names?.map((name) => fitText(name, em, width / 3));
    if (names) return { limits, ...namedTicks(names, laneHeight / (1.2 * em)) };
    const ticks = ticksOf(limits, Math.max(4, Math.round(laneHeight / (2.2 * em))), lane.y.isLog);
    return { limits, ticks, texts: tickTexts(ticks) };
  });
  const left = 2.2 * em + Math.max(3.6 * em, ...yAxes.flatMap(({ texts }) => texts.map((text) => textWidth(text, em))));
  const plotWidth = Math.min(
    figure.isSquare ? laneHeight : Infinity,
    Math.max(em, width - left - (maps.length > 0 ? 7 : 2) * em),
  );

  const keys = [...legendOf(figure), ...(caution ? [{ name: caution, look: "note", colour: "warning" } as const] : [])];
  const [legend, legendBottom] = legendShapes(keys, { left, top: title ? 2.3 * em : 0, width: width - left - em }, em);
  const plot = {
    left,
    top: legendBottom + (figure.spans?.length || maps.length ? 1.6 : 0.6) * em,
    width: plotWidth,
    height: count * (laneHeight + gap) - gap,
  };
  const [right, bottom] = [left + plotWidth, plot.top + plot.height];

  const limits = xLimits(figure);
  const x = new Scale(limits, left, right, figure.x.isLog);
  const ticksWithRoom = (room: number): number[] =>
    ticksOf(limits, Math.max(2, Math.floor(plotWidth / room)), figure.x.isLog);
  const widest = (texts: readonly string[]): number => Math.max(...texts.map((text) => textWidth(text, em)));
  const numbered = ticksWithRoom(Math.max(5 * em, widest(tickTexts(ticksWithRoom(5 * em))) + 2 * em));
  const { ticks: xTicks, texts: xTexts } = figure.x.names
    ? namedTicks(figure.x.names, plotWidth / (widest(figure.x.names) + 0.3 * em))
    : { ticks: numbered, texts: tickTexts(numbered) };
  const zLimits = limitsOf(maps.flatMap(({ z }) => z));

  const [grid, content]: Shape[][] = [
    xTicks.map((tick) => rule([x.at(tick), plot.top], [x.at(tick), bottom], "grid", em)),
    [],
  ];
  lanes.forEach((lane, row) => {
    const box = { ...plot, top: plot.top + row * (laneHeight + gap), height: laneHeight };
    const { ticks, texts } = yAxes[row];
    const foot = box.top + laneHeight;
    const y = new Scale(yAxes[row].limits, foot, box.top, lane.y.isLog);
    const shapes = lane.marks.flatMap((mark) =>
      mark.kind === "map" ? mapShape(mark, box, x, y, zLimits) : seriesShapes(mark, x, y, em / PANEL_FONT_SIZE),
    );
    grid.push(...ticks.map((tick) => rule([left, y.at(tick)], [right, y.at(tick)], "grid", em)));
    content.push(
      { kind: "clip", box, shapes },
      rule([left, box.top], [left, foot], "field-border", em),
      rule([left, foot], [right, foot], "field-border", em),
      ...ticks.map((tick, i) => label(texts[i], [left - 0.4 * em, y.at(tick) + 0.35 * em], em, "end")),
      label(fitText(lane.y.title, em, laneHeight + gap), [1.2 * em, foot - laneHeight / 2], em, "middle", {
        isTurned: true,
      }),
      ...laneName(lane, box, em),
    );
  });

  const height = Math.ceil(bottom + 3.4 * em);
  const shapes: Shape[] = [
    { kind: "boxes", boxes: [{ left: 0, top: 0, width, height }], ink: "surface" },
    label(fitText(title ?? "", 1.25 * em, width - left - em), [left, 1.6 * em], 1.15 * em, "start", {
      ink: "text",
      isBold: true,
    }),
    ...legend,
    ...grid,
    ...spanShapes(figure, limits, x, plot, em),
    ...content,
    ...(maps.length > 0 ? colourBar(zLimits, maps[0].unit, plot, em) : []),
    ...xTexts.map((text, i) => label(text, [x.at(xTicks[i]), bottom + 1.3 * em], em, "middle")),
    label(fitText(figure.x.title, em, plotWidth), [left + plotWidth / 2, bottom + 2.8 * em], em, "middle"),
  ];
  const place: Layout["place"] = (across, up) => [
    x.at(across),
    new Scale(yAxes[0].limits, plot.top + laneHeight, plot.top, lanes[0].y.isLog).at(up),
  ];
  return { width, height, shapes: shapes.filter((shape) => shape.kind !== "text" || shape.text), place };
}
