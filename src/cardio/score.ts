import { SOUND_NAMES } from "../base/corrections";
import type { TimeSpan } from "../base/time-span";
import type { Interval } from "../base/waveform";
import { median } from "../dsp/quantile";

export interface SoundMatches {
  readonly label: string;
  readonly hits: number;
  readonly missed: readonly Interval[];
  readonly extra: readonly Interval[];
}

/** Labels further apart than this many of their usual periods have an unlabelled stretch between them. */
export const LONGEST_GAP_RATIO = 1.5;

/** The sound that a label names, with or without a remark: "s1", "S1?", "S2 split". Null for "S1 to S2". */
export const soundNamedBy = (label: string): string | null =>
  /^\s*(S[1-4])(?!\d|.*\bS[1-4])/is.exec(label)?.[1].toUpperCase() ?? null;

const named = (intervals: readonly Interval[], name: string): Interval[] =>
  intervals.filter(({ label }) => soundNamedBy(label) === name).sort((a, b) => a.start - b.start);

function labelledStretches(byName: readonly Interval[][], tolerance: number): TimeSpan[] {
  const periods = byName.flatMap((labels) => labels.slice(1).map(({ start }, i) => start - labels[i].start));
  const longestGap = LONGEST_GAP_RATIO * median(periods) || Infinity;
  const stretches: { start: number; end: number }[] = [];
  for (const { start, end } of byName.flat().sort((a, b) => a.start - b.start)) {
    const last = stretches.at(-1);
    if (last && start - last.end < longestGap) last.end = Math.max(last.end, end + tolerance);
    else stretches.push({ start: start - tolerance, end: end + tolerance });
  }
  return stretches;
}

/** Pairs sounds and labels one to one, for each sound name in the labels. Sounds in unlabelled stretches do not count. */
export function scoreSounds(
  sounds: readonly Interval[],
  labels: readonly Interval[],
  tolerance: number,
  timeOf: (interval: Interval) => number,
): SoundMatches[] {
  const byName = SOUND_NAMES.map((name) => named(labels, name));
  const stretches = labelledStretches(byName, tolerance);
  const isLabelled = (sound: Interval): boolean =>
    stretches.some(({ start, end }) => timeOf(sound) >= start && timeOf(sound) <= end);
  return SOUND_NAMES.flatMap((label, i) => {
    const truth = byName[i].sort((a, b) => timeOf(a) - timeOf(b));
    if (truth.length === 0) return [];
    const [missed, extra]: Interval[][] = [[], []];
    let next = 0;
    for (const sound of named(sounds, label).filter(isLabelled)) {
      while (next < truth.length && timeOf(truth[next]) < timeOf(sound) - tolerance) missed.push(truth[next++]);
      if (next < truth.length && timeOf(truth[next]) <= timeOf(sound) + tolerance) next++;
      else extra.push(sound);
    }
    return { label, hits: next - missed.length, missed: missed.concat(truth.slice(next)), extra };
  });
}

export const DEFAULT_TOLERANCE_MS = 60;

/** Null without labels to score against. */
export function f1Of(tallies: readonly SoundMatches[]): number | null {
  const sum = (count: (tally: SoundMatches) => number): number =>
    tallies.reduce((total, tally) => total + count(tally), 0);
  const [hits, faults] = [sum((each) => each.hits), sum(({ missed, extra }) => missed.length + extra.length)];
  return hits + faults > 0 ? Number(((2 * hits) / (2 * hits + faults)).toFixed(4)) : null;
}
