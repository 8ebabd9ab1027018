import { timeAt, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { topBetween } from "../dsp/spans";
import { dot, subsample } from "../dsp/statistics";
import { groupBeats } from "./beats";
import { alignTo, epochAround } from "./ensemble";
import { outlineOf } from "./outline";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

const HALF_SOUND_SECONDS = 0.05;
/** Of a true period: how far a beat may lie from an even division. */
const SLACK = 0.08;
const BEATS_COMPARED = 15;
/** Most hearts hide none, which a few beats show. */
const BEATS_SCREENED = 4;
/** A copy is at least this like its S1, and nearly as like it as the next S1 is. */
const LEAST_LIKENESS = 0.9;
const LIKENESS_MARGIN = 0.02;

/** 1 for equal stretches. It falls with any difference of shape or size. */
const likenessOf = (a: Float64Array, b: Float64Array): number => (2 * dot(a, b)) / (dot(a, a) + dot(b, b)) || 0;

/**
 * With a very faint S2, or a heart beyond the range, the best rhythm takes two or three beats for one. Its cycles then
 * hold copies of S1 at even steps. Gives the time of every S1 if so, and otherwise null.
 */
export function hiddenBeats(signal: Waveform, sounds: readonly Interval[]): number[] | null {
  const { band, outline } = outlineOf(signal);
  const half = Math.round(HALF_SOUND_SECONDS * band.sampleRate);
  const topOf = ({ start, end }: Interval): number => topBetween(outline, start, end);
  const cycles = groupBeats(sounds)
    .filter(({ next }) => next)
    .map(({ s1, next }) => [topOf(s1), topOf(next!)]);
  if (cycles.length < 3) return null;
  const copyIn = ([from, to]: number[], step: number, parts: number): { at: number; likeness: number } => {
    const first = epochAround(band, from, half);
    const period = (to - from) / parts;
    const [at] = alignTo(first, band, [Math.round(from + step * period)], Math.round(SLACK * period));
    return { at, likeness: likenessOf(first, epochAround(band, at, half)) };
  };
  const likenesses = (parts: number, beats: number): number[] =>
    subsample(cycles, beats).map((cycle) => copyIn(cycle, 1, parts).likeness);
  const usual = (parts: number): number => median(likenesses(parts, BEATS_COMPARED));
  const parts = [4, 3, 2].find(
    (count) =>
      Math.max(...likenesses(count, BEATS_SCREENED)) >= LEAST_LIKENESS &&
      usual(count) >= Math.max(LEAST_LIKENESS, usual(1) - LIKENESS_MARGIN),
  );
  if (!parts) return null;
  const tops = cycles.flatMap((cycle) => [
    ...cycle,
    ...Array.from({ length: parts - 1 }, (_, i) => copyIn(cycle, i + 1, parts).at),
  ]);
  return [...new Set(tops)].sort((a, b) => a - b).map((top) => timeAt(band, top));
}
