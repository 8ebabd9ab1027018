import type { Cell, Table } from "../base/table";
import { lengthOf } from "../base/time-span";
import type { Interval } from "../base/waveform";
import { median } from "../dsp/quantile";
import { mean } from "../dsp/statistics";
import { groupBeats, meanPeriod, periodsOf, rhythmOf } from "./beats";

const PERIOD_ROW = "Interval between two first sounds";
const RATE_ROW = "Beats per minute";

const rounded = (value: number | null | undefined, decimals: number): number | null =>
  value == null || !Number.isFinite(value) ? null : Number(value.toFixed(decimals));

/** Beats per minute: 60 over the mean period. */
export function heartRateOf(sounds: readonly Interval[]): number | null {
  const period = meanPeriod(sounds);
  return period ? rounded(60 / period, 1) : null;
}

/** Durations are medians, since a cough can lengthen one sound. Intervals are means, from onset to onset. */
export function timingTable(sounds: readonly Interval[], murmur: string | null, third?: number | null): Table {
  const duration = (label: string): Cell =>
    rounded(median(sounds.filter((sound) => sound.label === label).map(lengthOf)), 3);
  const systoles = groupBeats(sounds).flatMap(({ s1, s2 }) => (s2 ? [s2.start - s1.start] : []));
  const rows: [parameter: string, value: Cell, unit: string][] = [
    ["Duration of the first sound", duration("S1"), "s"],
    ["Duration of the second sound", duration("S2"), "s"],
    ["Duration of the third sound", duration("S3") ?? rounded(third, 3), "s"],
    [PERIOD_ROW, rounded(meanPeriod(sounds), 3), "s"],
    ["Interval between first and second sounds", rounded(mean(systoles), 3), "s"],
    [RATE_ROW, heartRateOf(sounds), "bpm"],
    ["Occurrence of murmur", murmur, ""],
  ];
  // A mean says little of an irregular rhythm.
  const periods = rhythmOf(sounds) === "irregular" ? periodsOf(sounds).sort((a, b) => a - b) : [];
  const [shortest, longest] = [periods[0], periods[periods.length - 1]];
  const ranges =
    periods.length > 0 &&
    new Map([
      [PERIOD_ROW, `${shortest.toFixed(2)}–${longest.toFixed(2)}`],
      [RATE_ROW, `${Math.round(60 / longest)}–${Math.round(60 / shortest)}`],
    ]);
  return {
    columns: [
      { key: "parameter", title: "Parameter" },
      { key: "value", title: "Value" },
      ...(ranges ? [{ key: "range", title: "Range" }] : []),
      { key: "unit", title: "Unit" },
    ],
    rows: rows.map(([parameter, value, unit]) => ({
      parameter,
      value,
      ...(ranges && { range: ranges.get(parameter) ?? "" }),
      unit,
    })),
  };
}

/** One row a beat. `murmurs` are labelled by phase; without them that column is not measured. */
export function beatTable(sounds: readonly Interval[], murmurs?: readonly Interval[]): Table {
  let next = 0;
  const hasConfidence = sounds.some(({ confidence }) => confidence !== undefined);
  const rows = groupBeats(sounds).map((beat, i) => {
    const { s1, s2 } = beat;
    const end = beat.next?.start ?? (s2 ?? s1).end;
    const phases = new Set<string>();
    for (; murmurs && next < murmurs.length && murmurs[next].start < end; next++) {
      if (murmurs[next].end > s1.start) phases.add(s2 && murmurs[next].start >= s2.start ? "diastolic" : "systolic");
    }
    return {
      beat: i + 1,
      start: rounded(s1.start, 3),
      end: rounded(end, 3),
      s1: rounded(1000 * lengthOf(s1), 0),
      s2: rounded(s2 && 1000 * lengthOf(s2), 0),
      systole: rounded(s2 && 1000 * (s2.start - s1.start), 0),
      diastole: rounded(s2 && beat.next && 1000 * (beat.next.start - s2.start), 0),
      rate: rounded(beat.next && 60 / (beat.next.start - s1.start), 1),
      murmur: !murmurs || !s2 ? null : phases.size > 1 ? "both" : ([...phases][0] ?? "none"),
      ...(hasConfidence && { confidence: Math.min(s1.confidence ?? 1, s2?.confidence ?? 1) }),
    };
  });
  const columns = [
    { key: "beat", title: "Beat" },
    { key: "start", title: "Start", unit: "s" },
    { key: "end", title: "End", unit: "s" },
    { key: "s1", title: "S1", unit: "ms" },
    { key: "s2", title: "S2", unit: "ms" },
    { key: "systole", title: "Systole", unit: "ms" },
    { key: "diastole", title: "Diastole", unit: "ms" },
    { key: "rate", title: "Rate", unit: "bpm" },
    { key: "murmur", title: "Murmur" },
    ...(hasConfidence ? [{ key: "confidence", title: "Confidence" }] : []),
  ];
  return { columns, rows };
}
