import { withUnit } from "../../dsp/quantities";
import type { Data, Layout } from "plotly.js-dist-min";
import type { Trace } from "../../dsp/min-max";
import type { TimeRange } from "../../store/worker/reports";
import type { Line, Spans, TimePlot } from "../../runtime/plots/time-plot";
import type { WithPinned } from "../../store/worker/session";
import { token } from "../theme";
import type { Box } from "../use-size";
import { axis, baseLayout, lineToken, MARGIN, plotText, type Figure } from "./figure";

const SPAN_TOKENS = new Map([
  ["S1", "s1"],
  ["S2", "s2"],
  ["S3", "s3"],
  ["S4", "s3"],
  ["murmur", "murmur"],
  ["missed", "error"],
  ["false", "warning"],
]);
const PIXELS_PER_LETTER = 6.5;
/** Single samples get a dot once they are this far apart. */
const DOTTED_PIXELS = 8;

export const spanToken = (label: string): string => SPAN_TOKENS.get(label) ?? "span";

/** The tokens are six-digit hex colours. */
const faint = (colour: string, opacity: string): string => `${colour}${opacity}`;

function valueRange(traces: readonly ({ values: Float64Array } | null)[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const trace of traces)
    for (const value of trace?.values ?? []) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const room = 0.06 * (high - low) || Math.abs(high) * 0.1 || 1;
  return low > high ? [-1, 1] : [low - room, high + room];
}

/** The pinned run's lines that fit this graph: bands go with the band of the same name. */
function pinnedLines({ lines, pinned }: WithPinned<TimePlot>): { line: Line; row: number }[] {
  return (pinned?.lines ?? [])
    .map((line) => ({ line, row: lines.findIndex(({ band }) => band?.[0] === line.band?.[0]) }))
    .filter(({ row }) => row >= 0);
}

/** The y axis of a graph that is not stacked. */
export const levelRange = (plot: WithPinned<TimePlot>): [low: number, high: number] =>
  valueRange([
    ...plot.lines,
    ...pinnedLines(plot).map(({ line }) => line),
    plot.threshold,
    plot.pinned?.threshold ?? null,
  ]);

/** One filled trace for each label: far faster than a Plotly shape for each span. */
function spanTrace({ label, ranges }: Spans): Data {
  const colour = token(spanToken(label));
  return {
    type: "scatter",
    mode: "lines",
    name: plotText(label),
    x: ranges.flatMap(([start, end]) => [start, start, end, end, start, null]),
    y: ranges.flatMap(() => [0, 1, 1, 0, 0, null]),
    yaxis: "y",
    fill: "toself",
    line: { width: ranges.some(([start, end]) => start === end) ? 1 : 0, color: colour },
    fillcolor: faint(colour, label === "murmur" ? "1a" : "38"),
    ...(label === "murmur" && {
      fillpattern: { shape: "/", size: 7, solidity: 0.18, fgcolor: faint(colour, "88"), bgcolor: faint(colour, "14") },
    }),
  };
}

/** The pinned run's spans are outlined bars along the foot of the graph. */
const pinnedSpanTrace = ({ label, ranges }: Spans): Data => ({
  type: "scatter",
  mode: "lines",
  name: plotText(`Pinned ${label}`),
  x: ranges.flatMap(([start, end]) => [start, start, end, end, start, null]),
  y: ranges.flatMap(() => [0, 0.045, 0.045, 0, 0, null]),
  yaxis: "y",
  fill: "toself",
  fillcolor: token(spanToken(label)),
  line: { width: 1.5, color: token("pinned-line") },
});

/** They go behind the present run's. */
function pinnedTraces(plot: WithPinned<TimePlot>, isStacked: boolean): Data[] {
  const { spans = [], threshold, peaks } = plot.pinned ?? {};
  const color = token("pinned-line");
  const trace = (name: string, { times, values }: Trace, look: object): Data => ({
    type: "scatter",
    mode: "lines",
    name,
    x: times,
    y: values,
    yaxis: "y2",
    ...look,
  });
  return [
    ...spans.map(pinnedSpanTrace),
    ...pinnedLines(plot).map(({ line, row }, i) =>
      trace("Pinned", line, {
        yaxis: `y${row + 2}`,
        showlegend: i === 0,
        line: { width: 1.5, color, simplify: false },
      }),
    ),
    ...(threshold && !isStacked
      ? [trace("Pinned threshold", threshold, { line: { width: 1.5, color, dash: "dot" } })]
      : []),
    ...(peaks && !isStacked
      ? [trace("Pinned peaks", peaks, { mode: "markers", marker: { size: 8, color, symbol: "circle-open" } })]
      : []),
  ];
}

/** Names as many spans as have room, short names first, so that colour is not the only cue. */
function spanNames(spans: readonly Spans[], [start, end]: TimeRange, pixels: number): Data[] {
  const taken: TimeRange[] = [];
  return spans
    .toSorted((a, b) => a.label.length - b.label.length)
    .map(({ label, ranges }): Data => {
      const reach = ((label.length * PIXELS_PER_LETTER + 2) / 2) * ((end - start) / pixels);
      const centres = ranges
        .map(([from, to]) => (from + to) / 2)
        .filter((centre) => centre - reach > start && centre + reach < end);
      const clear = centres.filter(
        (centre, i) =>
          (i === 0 || centre - centres[i - 1] > 2 * reach) &&
          taken.every(([from, to]) => centre + reach < from || centre - reach > to),
      );
      const named = clear.length > 0.7 * centres.length ? clear : [];
      taken.push(...named.map((centre): TimeRange => [centre - reach, centre + reach]));
      const textfont = { size: 10, color: token(spanToken(label)), weight: 600 };
      return {
        type: "scatter",
        mode: "text",
        x: named,
        y: named.map(() => 1),
        text: named.map(() => plotText(label)),
        textposition: "top center",
        textfont,
        cliponaxis: false,
        showlegend: false,
      };
    });
}

function lineTrace({ times, values }: Line, name: string, colour: string, yaxis: string, pixels: number): Data {
  const mode = times.length * DOTTED_PIXELS < pixels ? "lines+markers" : "lines";
  return {
    type: "scatter",
    mode,
    name: plotText(name),
    x: times,
    y: values,
    yaxis,
    line: { width: 1, color: colour, simplify: false },
    marker: { size: 4 },
  };
}

function bandAxes(plot: WithPinned<TimePlot>): Partial<Layout> {
  const [bands, pinned] = [plot.lines, pinnedLines(plot)];
  const share = 1 / bands.length;
  const axes = bands.map((line, i) => [
    `yaxis${i + 2}`,
    {
      ...axis(""),
      domain: [1 - (i + 0.94) * share, 1 - (i + 0.06) * share],
      range: valueRange([line, pinned.find(({ row }) => row === i)?.line ?? null]),
      fixedrange: true,
      showgrid: false,
      nticks: 3,
      tickformat: ".1~g",
    },
  ]);
  return {
    ...(Object.fromEntries(axes) as Partial<Layout>),
    annotations: bands.map(({ band = [] }, i) => ({
      text: `<b>${band[0]}</b> ${band[1]}`,
      xref: "paper",
      yref: "paper",
      x: 0,
      y: 1 - i * share,
      xanchor: "left",
      yanchor: "top",
      showarrow: false,
      bgcolor: faint(token("surface"), "dd"),
    })),
  };
}

export function timeFigure(
  plot: WithPinned<TimePlot>,
  names: readonly string[],
  yTitle: string,
  box: Box,
  isFixed: boolean,
): Figure {
  const { lines, spans, threshold, peaks, range } = plot;
  const pixels = box.width - MARGIN.l - MARGIN.r;
  const isStacked = lines.some(({ band }) => band);
  const data: Data[] = [
    ...spans.map(spanTrace),
    ...spanNames(spans, range, pixels),
    ...pinnedTraces(plot, isStacked),
    ...lines.map((line, i) => ({
      ...lineTrace(line, names[i], token(lineToken(isStacked ? 0 : i)), `y${isStacked ? i + 2 : 2}`, pixels),
      showlegend: !isStacked,
    })),
  ];
  if (threshold && !isStacked)
    data.push({
      type: "scatter",
      mode: "lines",
      name: "Threshold",
      x: threshold.times,
      y: threshold.values,
      yaxis: "y2",
      line: { width: 1.25, dash: "dash", color: token("threshold") },
    });
  if (peaks && !isStacked)
    data.push({
      type: "scatter",
      mode: "markers",
      name: "Peaks",
      x: peaks.times,
      y: peaks.values,
      yaxis: "y2",
      marker: { size: 5, color: token("threshold") },
    });
  const oneAxis: Partial<Layout> = {
    yaxis2: {
      ...axis(withUnit(yTitle, lines[0]?.unit ?? "")),
      overlaying: "y",
      tickmode: "auto",
      range: levelRange(plot),
      fixedrange: true,
    },
  };
  return {
    data,
    layout: {
      ...baseLayout(box),
      dragmode: isFixed ? false : "zoom",
      xaxis: {
        ...axis("Time (s)"),
        range: [...range],
        fixedrange: isFixed,
        zeroline: false,
        anchor: isStacked ? (`y${lines.length + 1}` as "y") : "y",
      },
      // The spans have the first axis, so that they lie behind the lines.
      yaxis: { range: [0, 1], visible: false, fixedrange: true },
      ...(isStacked ? { ...bandAxes(plot), plot_bgcolor: "rgba(0,0,0,0)" } : oneAxis),
    },
  };
}
