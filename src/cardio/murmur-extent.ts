import type { TimeSpan } from "../base/time-span";
import { indexAt, withSamples, type Waveform } from "../base/waveform";
import { movingMean } from "../dsp/envelopes";
import { median, quantile } from "../dsp/quantile";
import { addScaled, clamp, indexOfLargest, mapSamples, mean, subsample } from "../dsp/statistics";
import type { Beat } from "./beats";
import { octavePowers, type Phase } from "./cycle-profile";
import { ensembleQuantile, MOST_BEATS } from "./ensemble";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

/** In shares of the phase, from the end of the sound before it to the start of the sound after it. */
export interface Extent {
  readonly start: number;
  readonly peak: number;
  readonly end: number;
}

export interface MurmurExtent extends Extent {
  readonly phase: Phase;
  /** Each beat that has the murmur, with its own reading. */
  readonly beats: readonly (Extent & { readonly gap: TimeSpan })[];
}

const POINTS = 60;
const SHORTEST_GAP_SECONDS = 0.015;
const SMOOTHING_SECONDS = 0.008;
/** Anything narrower is a click, a snap or the tail of a sound. */
const NARROWEST_SECONDS = 0.035;
/** A murmur lasts while it stays above this share of its top. */
const EDGE_SHARE = 0.2;
/** A band's background is this quantile of the median beat, and no lower than a share of its top. */
const BACKGROUND_QUANTILE = 0.1;
const SILENCE = 1e-3;
/** Against the background. */
const NOISE_POWER = 1.5;
/** How far one beat's edge may lie from the typical one, as a share of the phase. */
const SLACK = 0.15;

const wholeGap = ({ s1, s2, next }: Beat, phase: Phase): TimeSpan[] => {
  const [before, after] = phase === "systole" ? [s1, s2] : [s2, next];
  return before && after && after.start - before.end > SHORTEST_GAP_SECONDS
    ? [{ start: before.end, end: after.start }]
    : [];
};

function across(wave: Waveform, { start, end }: TimeSpan): Float64Array {
  const curve = new Float64Array(POINTS);
  for (let i = 0; i < POINTS; i++)
    curve[i] =
      wave.samples[Math.min(wave.samples.length - 1, indexAt(wave, start + ((i + 0.5) / POINTS) * (end - start)))];
  return curve;
}

/** The power above 100 Hz, each band against its own background, so that the murmur's band decides. Noise alone gives 1. */
function murmurPower(signal: Waveform, gaps: readonly (readonly TimeSpan[])[]): Waveform {
  const bands = octavePowers(signal)
    .slice(1)
    .map((power) => {
      const smooth = withSamples(power, movingMean(power.samples, SMOOTHING_SECONDS * power.sampleRate));
      const typical = gaps
        .filter(({ length }) => length > 0)
        .flatMap((some) => [...ensembleQuantile(subsample(some, MOST_BEATS).map((gap) => across(smooth, gap)))]);
      return {
        smooth,
        background: Math.max(quantile(typical, BACKGROUND_QUANTILE), SILENCE * Math.max(...typical), 1e-300),
      };
    });
  const samples = new Float64Array(Math.min(...bands.map(({ smooth }) => smooth.samples.length)));
  for (const { smooth, background } of bands) addScaled(samples, smooth.samples, 1 / (background * bands.length));
  return withSamples(bands[0].smooth, samples);
}

/** A morphological opening: it takes away each top that is narrower than `width` points. No value is negative. */
function opened(curve: Float64Array, width: number): Float64Array {
  const result = new Float64Array(curve.length);
  for (let from = 0; from + width <= curve.length; from++) {
    let low = Infinity;
    for (let i = from; i < from + width; i++) if (curve[i] < low) low = curve[i];
    for (let i = from; i < from + width; i++) if (low > result[i]) result[i] = low;
  }
  return result;
}

/** The run around a point that stays above a level, within limits. */
function runAround(
  curve: Float64Array,
  at: number,
  level: number,
  [first, last] = [0, POINTS - 1],
): [from: number, to: number] {
  let [from, to] = [at, at];
  while (from > first && curve[from - 1] >= level) from--;
  while (to < last && curve[to + 1] >= level) to++;
  return [from, to + 1];
}

/** The middle of the stretch near the top, since a flat top has no one peak. */
function peakOfCurve(curve: Float64Array): number {
  const top = indexOfLargest(curve);
  const [from, to] = runAround(curve, top, 0.9 * curve[top]);
  return (from + to) / 2;
}

/** Where the murmur of one phase starts, peaks and ends: in the median beat, and in each. Null if no beat has that phase whole. */
export function measureMurmur(signal: Waveform, beats: readonly Beat[], phase: Phase): MurmurExtent | null {
  const allGaps = (["systole", "diastole"] as const).map((each) => beats.flatMap((beat) => wholeGap(beat, each)));
  const gaps = allGaps[phase === "systole" ? 0 : 1];
  if (gaps.length === 0) return null;
  const power = murmurPower(signal, allGaps);
  const curves = gaps.map((gap) =>
    mapSamples(across(power, gap), (value) => Math.sqrt(Math.max(0, value - NOISE_POWER))),
  );
  const width = clamp(
    Math.round((POINTS * NARROWEST_SECONDS) / median(gaps.map(({ start, end }) => end - start))),
    2,
    POINTS / 3,
  );
  const typical = opened(ensembleQuantile(subsample(curves, MOST_BEATS)), width);
  const top = indexOfLargest(typical);
  const level = EDGE_SHARE * typical[top];
  const [from, to] = runAround(typical, top, level);
  const slack = Math.round(SLACK * POINTS);
  const own = curves.flatMap((curve, i) => {
    if (mean(curve.subarray(from, to)) < level) return [];
    const smooth = movingMean(curve, width / 2);
    const [start] = runAround(smooth, Math.min(top, from + slack), level, [Math.max(0, from - slack), POINTS - 1]);
    const [, end] = runAround(smooth, Math.max(top, to - 1 - slack), level, [0, Math.min(POINTS, to + slack) - 1]);
    const peak = start + peakOfCurve(opened(smooth, width).subarray(start, end));
    return { gap: gaps[i], start: start / POINTS, peak: Math.min(end, peak) / POINTS, end: end / POINTS };
  });
  return {
    phase,
    start: from / POINTS,
    peak: peakOfCurve(typical) / POINTS,
    end: to / POINTS,
    beats: own,
  };
}
