import { samplesBetween, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { indexOfLargest } from "../dsp/statistics";
import { bandEnvelopes } from "./band-power";
import { memoize } from "./memoize";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

/** Closer components are heard as one sound, and a later one is an opening snap or an S3. */
const SPLIT_SECONDS = [0.025, 0.085];
const SMOOTHING_SECONDS = 0.008;
const BEYOND_SECONDS = 0.04;
/** Of the taller component. */
const LEAST_HEIGHT = 0.25;
/** The most that the trough between the components, and the level around them, may be of the lower component. */
const HIGHEST_TROUGH = 0.65;
const QUIET = 0.4;
/** Of all S2, since a physiological split opens only on inspiration. */
const LEAST_SHARE = 0.35;

export interface Split {
  /** From the first component's peak to the second's. */
  readonly seconds: number;
}

const envelopeOf = memoize((signal) => bandEnvelopes(signal, [[50, 300]], SMOOTHING_SECONDS)[0]);

function splitOf(heights: Float64Array, rate: number): Split | null {
  const peak = indexOfLargest(heights);
  const partners = [...heights.keys()].filter((i) => {
    const apart = Math.abs(i - peak) / rate;
    const isPeak = heights[i] > heights[i - 1] && heights[i] >= heights[i + 1];
    if (!isPeak || apart < SPLIT_SECONDS[0] || apart > SPLIT_SECONDS[1]) return false;
    const trough = Math.min(...heights.subarray(Math.min(i, peak), Math.max(i, peak)));
    return heights[i] > LEAST_HEIGHT * heights[peak] && trough < HIGHEST_TROUGH * heights[i];
  });
  if (partners.length === 0) return null;
  const partner = partners[indexOfLargest(partners.map((i) => heights[i]))];
  const [first, second] = [Math.min(peak, partner), Math.max(peak, partner)];
  const isQuiet = (height: number): boolean => height < QUIET * heights[partner];
  const tail = heights.subarray(second).findIndex(isQuiet);
  if (tail < 0 || !heights.subarray(0, first).some(isQuiet)) return null;
  return { seconds: (second - first) / rate };
}

/**
 * The median time between the aortic and pulmonary components, if the envelopes of enough S2 have two distinct peaks.
 */
export function findSplit(signal: Waveform, sounds: readonly Interval[]): Split | null {
  const envelope = envelopeOf(signal);
  const all = sounds.filter(({ label }) => label === "S2");
  const splits = all.flatMap(
    ({ start, end }) =>
      splitOf(samplesBetween(envelope, start - 0.01, end + BEYOND_SECONDS), envelope.sampleRate) ?? [],
  );
  if (splits.length < Math.max(2, LEAST_SHARE * all.length)) return null;
  return {
    seconds: median(splits.map(({ seconds }) => seconds)),
  };
}
