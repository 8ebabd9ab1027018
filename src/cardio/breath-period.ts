import { localMaxima, refineMaximum } from "../dsp/maxima";
import { movingMean } from "../dsp/envelopes";
import { quantile } from "../dsp/quantile";
import { clamp, indexOfLargest, mapSamples, mean } from "../dsp/statistics";

/** In frames. */
export interface Lags {
  readonly shortest: number;
  readonly longest: number;
}

const FEWEST_BREATHS = 2.5;
/** Of a breath. It runs the several bursts of one cough together. */
const SMOOTHING = 0.2;
const CLEAR_RHYTHM = 0.5;
/** Steady noise wavers by about this much, so a rhythm no deeper counts for little. */
const WAVER_DB = 1;
/** Correlation times the root of the number of repeats: chance repeats twice more easily than ten times. */
const LEAST_EVIDENCE = 0.75;
/** How much better twice the period must repeat, for the shorter one to be only half a breath. */
const WHOLE_BREATH_MARGIN = 0.1;

/** From 0 dB up, with the extremes cut off so that one cough or dropout has little say. */
function trimmed(levels: Float64Array): Float64Array {
  const [quiet, loud] = [quantile(levels, 0.05), quantile(levels, 0.95)];
  return mapSamples(levels, (level) => clamp(level, quiet, loud) - quiet);
}

/**
 * How well levels repeat after a lag, from −1 to 1. A mean over one lag holds nothing of that rhythm, so it is
 * taken off as drift. Each stretch is then scaled by its own swing, so that speech cannot outweigh quiet breaths.
 */
function repetition(levels: Float64Array, lag: number): number {
  const drift = movingMean(levels, lag);
  const smooth = movingMean(levels, lag * SMOOTHING);
  const changes = mapSamples(smooth, (level, i) => level - drift[i]);
  const powers = movingMean(
    mapSamples(changes, (change) => change * change),
    2 * lag,
  );
  const scaled = mapSamples(changes, (change, i) => change / Math.sqrt(powers[i] + WAVER_DB ** 2));
  return mean(mapSamples(scaled.subarray(lag), (value, i) => value * scaled[i]));
}

/** The bands' curves averaged, each weighted by how well it repeats. */
function combine(curves: readonly Float64Array[]): Float64Array {
  const weights = curves.map((curve) => Math.max(0, ...curve) ** 2);
  return mapSamples(
    curves[0],
    (_, lag) => mean(curves.map((curve, i) => weights[i] * curve[lag])) / mean(weights) || 0,
  );
}

/** In frames, from each band's levels in dB. Null if nothing repeats, or if what repeats best is too fast. */
export function breathPeriod(bands: readonly Float64Array[], { shortest, longest }: Lags): number | null {
  const { length } = bands[0];
  const lags = { length: Math.ceil(Math.min(longest, length / FEWEST_BREATHS)) + 2 };
  const curve = combine(
    bands.map(trimmed).map((levels) => Float64Array.from(lags, (_, lag) => repetition(levels, lag))),
  );
  const evidence = (lag: number): number => curve[lag] * Math.sqrt(length / lag - 1);
  const strongest = (among: number[]): number | undefined => among[indexOfLargest(among.map(evidence))];
  const peaks = localMaxima(curve);
  const best = strongest(peaks.filter((lag) => lag >= shortest));
  if (best === undefined || evidence(best) < LEAST_EVIDENCE) return null;
  // A rhythm too fast for breathing, such as a murmur's, also repeats at every multiple of its period.
  if (peaks.some((lag) => lag < shortest && curve[lag] > Math.max(curve[best], CLEAR_RHYTHM))) return null;
  // Breathing in and out can each make a sound.
  const twice = strongest(peaks.filter((lag) => Math.abs(lag / best - 2) < 0.3));
  const period = twice !== undefined && curve[twice] > curve[best] + WHOLE_BREATH_MARGIN ? twice : best;
  return refineMaximum(curve, period).index;
}
