import type { Figure, FigureView, Lane, Limits, Series, Spans } from "../base/figure";
import { formatCount, withUnit } from "../base/quantities";
import type { TimeRange } from "../base/time-range";
import { indexAt, type Interval, type Waveform } from "../base/waveform";
import { reduceToColumns, type Trace } from "../dsp/min-max";
import type { Peaks } from "../dsp/peaks";
import { bandTrace } from "../dsp/wavelets/band-trace";
import { bandNames, bandRange, type Decomposition } from "../dsp/wavelets/bands";
import { waveformsOf } from "../runtime/series";
import type { Value } from "../runtime/values";
import { LINE_COLOURS } from "./style";

const MOST_LINES = 40;
const MOST_LANES = 12;
const MOST_LABELS = 12;
/** A swap of S1 and S2 is anchored to these: enough to outvote some that a later setting finds elsewhere. */
const FEW_SPANS = 9;
/** Single samples get a dot once they are this far apart. */
const DOTTED_PIXELS = 8;

const lineOf = ({ times, values }: Trace, columns: number): Series => ({
  kind: "line",
  x: times,
  y: values,
  hasDots: times.length * DOTTED_PIXELS < columns,
});

const bandLanes = (split: Decomposition, { range, columns }: FigureView): Lane[] =>
  bandNames(split.levels).map((name) => ({
    name,
    caption: bandRange(name, split.levels, split.sampleRate),
    y: { title: split.unit },
    marks: [{ ...lineOf(bandTrace(split, name, range, columns), columns), name, isUnlisted: true }],
  }));

/** Start, end, start, end and so on. */
type Edges = number[];

/** An hour has tens of thousands of intervals, and each zoom would sort them by label again. */
const sorted = new WeakMap<readonly Interval[], Map<string, Edges>>();

/** Labels beyond the first dozen share a list. */
function listFor<T>(lists: Map<string, T[]>, given: string): T[] {
  const label = lists.has(given) || lists.size < MOST_LABELS ? given : "others";
  if (!lists.has(label)) lists.set(label, []);
  return lists.get(label)!;
}

function edgesByLabel(intervals: readonly Interval[]): Map<string, Edges> {
  const known = sorted.get(intervals);
  if (known) return known;
  const byLabel = new Map<string, Edges>();
  sorted.set(intervals, byLabel);
  for (const { label, start, end } of intervals) listFor(byLabel, label).push(start, end);
  return byLabel;
}

/** Spans less than a pixel apart are joined, which bounds their number. */
function spansInView(label: string, lists: readonly Edges[], { range, columns }: FigureView): Spans {
  const [from, to] = range;
  const pixel = (to - from) / columns;
  const ranges: [number, number][] = [];
  const firstFew: Limits[] = [];
  let last: [number, number] | undefined;
  let count = 0;
  for (const edges of lists)
    for (let i = 0; i < edges.length; i += 2) {
      const start = edges[i];
      const end = edges[i + 1];
      if (end < from || start > to) continue;
      if (count++ < FEW_SPANS) firstFew.push([start, end]);
      if (last && start >= last[0] && start - last[1] < pixel) last[1] = Math.max(last[1], end);
      else ranges.push((last = [start, end]));
    }
  return { label, ranges, count, firstFew };
}

function spansByLabel(values: Iterable<Value>, view: FigureView): Spans[] {
  const lists = new Map<string, Edges[]>();
  for (const value of values)
    if (value.kind === "intervals")
      for (const [label, edges] of edgesByLabel(value.data)) listFor(lists, label).push(edges);
  return [...lists].map(([label, edges]) => spansInView(label, edges, view));
}

/** The largest peak in every few pixels. */
function visiblePeaks({ times, amplitudes }: Peaks, [start, end]: TimeRange, columns: number): Series {
  const largest = new Map<number, number>();
  times.forEach((time, i) => {
    if (time < start || time > end) return;
    const cell = Math.floor((((time - start) / (end - start)) * columns) / 3);
    if (!(Math.abs(amplitudes[largest.get(cell) ?? -1]) >= Math.abs(amplitudes[i]))) largest.set(cell, i);
  });
  return {
    kind: "points",
    name: "Peaks",
    colour: "threshold",
    x: Float64Array.from(largest.values(), (i) => times[i]),
    y: Float64Array.from(largest.values(), (i) => amplitudes[i]),
  };
}

export const wavesIn = (value: Value | undefined): Waveform[] =>
  value?.kind === "waveform" || value?.kind === "array" ? waveformsOf(value) : [];

function thresholdLine(value: Value | undefined, { range, columns }: FigureView): Series[] {
  const look = {
    kind: "line",
    name: "Threshold",
    port: "threshold",
    colour: "threshold",
    width: 1.25,
    isDashed: true,
  } as const;
  if (value?.kind === "number" && value.data !== null) return [{ ...look, x: range, y: [value.data, value.data] }];
  if (value?.kind !== "waveform") return [];
  const { times, values } = reduceToColumns(value.data, ...range, Math.ceil(columns / 8));
  return [{ ...look, x: times, y: values }];
}

/** `values` are by the names of a waveform graph's inputs. Unless `isStacked` decides, unlike units get lanes of their own. */
export function timeFigure(
  values: ReadonlyMap<string, Value>,
  yTitle: string,
  view: FigureView,
  isStacked?: boolean,
): Figure {
  const { range, columns, sources } = view;
  const [signal, peaks] = [values.get("signal"), values.get("peaks")];
  const frame = { x: { title: "Time (s)", range, isTime: true }, spans: spansByLabel(values.values(), view) };
  if (signal?.kind === "bands") return { ...frame, lanes: bandLanes(signal.data, view) };
  const waves = ["signal", "overlay"].flatMap((port) =>
    wavesIn(values.get(port)).map((wave, i, all) => ({
      wave,
      name: `${sources[port] ?? "Signal"}${all.length > 1 ? ` ${i}` : ""}`,
    })),
  );
  const hasLanes =
    waves.length > 1 &&
    (isStacked ?? (waves.length <= MOST_LANES && waves.some(({ wave }) => wave.unit !== waves[0].wave.unit)));
  const most = hasLanes ? MOST_LANES : MOST_LINES;
  const lines = waves.slice(0, most).map(({ wave, name }, i) => ({
    ...lineOf(reduceToColumns(wave, ...range, columns), columns),
    name,
    colour: LINE_COLOURS[i % LINE_COLOURS.length],
    // One line needs no key, and once colours repeat a key would mislead.
    isUnlisted: hasLanes || waves.length === 1 || waves.length > LINE_COLOURS.length,
  }));
  const marks = [
    ...thresholdLine(values.get("threshold"), view),
    ...(peaks?.kind === "peaks" ? [visiblePeaks(peaks.data, range, columns)] : []),
  ];
  return {
    ...frame,
    lanes: hasLanes
      ? lines.map((line, i) => ({
          name: line.name,
          y: { title: waves[i].wave.unit },
          marks: i === 0 ? [line, ...marks] : [line],
        }))
      : [{ y: { title: withUnit(yTitle, waves.at(0)?.wave.unit ?? "") }, marks: [...lines, ...marks] }],
    notes: waves.length > most ? [`${formatCount(waves.length - most, "more signal")} not drawn`] : [],
  };
}

/** The nearest sample, or null outside the waveform. */
export function sampleAt(wave: Waveform | undefined, time: number): number | null {
  return wave && time >= wave.t0 - 0.5 / wave.sampleRate ? (wave.samples[indexAt(wave, time)] ?? null) : null;
}
