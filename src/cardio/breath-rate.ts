import { autocorrelation } from "../dsp/autocorrelation";
import { movingMean } from "../dsp/envelopes";
import { localMaxima, refineMaximum } from "../dsp/maxima";
import { clamp, indexOfLargest, mapSamples, mean, median, quantile } from "../dsp/statistics";
import { durationOf, withSamples, type Waveform } from "../dsp/waveform";
import { breathLoudness } from "./breath-loudness";

export interface BreathOptions {
  readonly slowestPerMinute: number;
  readonly fastestPerMinute: number;
  /** Null if it is not known. */
  readonly heartBpm: number | null;
}

/** In frames. */
interface Lags {
  readonly shortest: number;
  readonly longest: number;
}

export const SHORTEST_CLIP_SECONDS = 6;
/** Breathing drifts, so a longer recording is judged in pieces. */
const LONGEST_PIECE_SECONDS = 30;
const FEWEST_BREATHS = 2.5;
const SHORTEST_MEDIAN_SECONDS = 0.5;
/** A resting heart beats about four times a breath, and hardly ever fewer than twice. */
const FEWEST_BEATS_A_BREATH = 1.5;
const TREND_SECONDS = 8;
/** Steady noise swings by about 1 dB after the median. */
const LEAST_SWING_DB = 3;
const LEAST_CORRELATION = 0.2;
/** How much better twice the period must repeat, for the shorter one to be only half a breath. */
const WHOLE_BREATH_MARGIN = 0.1;

/** Null for a band whose loudness hardly changes. Extremes are cut off, so that one cough has little say. */
function repetition({ samples, sampleRate }: Waveform, longestLag: number): Float64Array | null {
  const [quiet, loud] = [quantile(samples, 0.05), quantile(samples, 0.95)];
  const levels = mapSamples(samples, (level) => clamp(level, quiet, loud) - quiet);
  const trend = movingMean(levels, TREND_SECONDS * sampleRate);
  const changes = mapSamples(levels, (level, i) => level - trend[i]);
  return quantile(changes, 0.9) - quantile(changes, 0.1) < LEAST_SWING_DB ? null : autocorrelation(changes, longestLag);
}

/** A peak counts only once the curve has been below zero: loud must have alternated with quiet. */
function peaksOf(curve: Float64Array): number[] {
  const firstDip = curve.findIndex((value) => value < 0);
  return firstDip < 0 ? [] : localMaxima(curve).filter((lag) => lag > firstDip);
}

const tallest = (curve: Float64Array, lags: readonly number[]): number | undefined =>
  lags[indexOfLargest(lags.map((lag) => curve[lag]))];

/** The bands' autocorrelations averaged, each weighted by how well it repeats. */
function combine(curves: readonly Float64Array[]): Float64Array {
  const weights = curves.map((curve) => Math.max(0, ...peaksOf(curve).map((lag) => curve[lag])) ** 2);
  return mapSamples(
    curves[0],
    (_, lag) => mean(curves.map((curve, i) => weights[i] * curve[lag])) / mean(weights) || 0,
  );
}

/** In frames. Null if nothing repeats, or if what repeats best is too fast to be breathing. */
function breathPeriod(bands: readonly Waveform[], { shortest, longest }: Lags): number | null {
  const { length } = bands[0].samples;
  const curves = bands.flatMap(
    (band) => repetition(band, Math.ceil(Math.min(longest, length / FEWEST_BREATHS)) + 1) ?? [],
  );
  if (curves.length === 0) return null;
  const curve = combine(curves);
  const peaks = peaksOf(curve);
  const best = tallest(curve, peaks);
  if (best === undefined || curve[best] < LEAST_CORRELATION) return null;
  // Breathing in and out can each make a sound. A longer lag overlaps less of the clip, which is allowed for.
  const fair = (lag: number): number => curve[lag] / (1 - lag / length);
  const twice = tallest(
    curve,
    peaks.filter((lag) => Math.abs(lag / best - 2) < 0.3),
  );
  const period = twice !== undefined && fair(twice) > fair(best) + WHOLE_BREATH_MARGIN ? twice : best;
  return period < shortest ? null : refineMaximum(curve, period).index;
}

/** Breaths a minute, from the period at which the loudness of breath sounds repeats; and that loudness. */
export function findBreathRate(
  wave: Waveform,
  { slowestPerMinute, fastestPerMinute, heartBpm }: BreathOptions,
): { rate: number | null; loudness: Waveform[] } {
  // A median over one whole beat is level for anything that repeats with the heart, a murmur too.
  const beatSeconds = heartBpm ? 60 / heartBpm : 0;
  const loudness = breathLoudness(wave, Math.max(SHORTEST_MEDIAN_SECONDS, beatSeconds));
  if (loudness.length === 0 || durationOf(wave) < SHORTEST_CLIP_SECONDS) return { rate: null, loudness };
  const { sampleRate: frameRate, samples } = loudness[0];
  const lags = {
    shortest: frameRate * Math.max(60 / fastestPerMinute, FEWEST_BEATS_A_BREATH * beatSeconds),
    longest: (frameRate * 60) / slowestPerMinute,
  };
  const pieces = Math.ceil(durationOf(loudness[0]) / LONGEST_PIECE_SECONDS);
  const size = Math.floor(samples.length / pieces);
  const periods = Array.from({ length: pieces }, (_, i) =>
    breathPeriod(
      loudness.map((band) => withSamples(band, band.samples.subarray(i * size, (i + 1) * size))),
      lags,
    ),
  ).filter((period) => period !== null);
  return { rate: 2 * periods.length >= pieces ? (60 * frameRate) / median(periods) : null, loudness };
}
