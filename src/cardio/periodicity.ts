import { samplesBetween, withSamples, type Waveform } from "../base/waveform";
import { movingMean } from "../dsp/envelopes";
import { meanFrames } from "../dsp/frames";
import { difference } from "../dsp/kernels/elementwise";
import { workspace } from "../dsp/kernels/wasm-module";
import { quantile } from "../dsp/quantile";
import { clamp, mapSamples } from "../dsp/statistics";
import { soundPowers } from "./cycle-profile";
import { memoize } from "./memoize";

// The constants are empirical (docs/accuracy.md names the tuning recordings).

const FRAME_RATE = 50;
const LONGEST_PERIOD_SECONDS = 3.2;
const TREND_SECONDS = 1.5;
/** Periods within this share of each other count as the same, since no heart is a clock. */
const TOLERANCE = 0.04;

/** The autocorrelation of log power, detrended, and clamped to a range of 30 dB so that a knock counts for little. */
function logPowerAutocorrelation({ samples, sampleRate }: Waveform): Float64Array {
  const loud = quantile(samples, 0.95);
  const levels = new Float64Array(samples.length);
  for (let i = 0; i < levels.length; i++) levels[i] = Math.log(clamp(samples[i] / loud || 0, 1e-3, 1) * 1e3);
  const changes = difference(levels, movingMean(levels, TREND_SECONDS * sampleRate));
  const lags = Math.min(changes.length, Math.ceil(LONGEST_PERIOD_SECONDS * sampleRate));
  // With so few lags, the plain sums are quicker than a transform.
  const { kernels, arrays } = workspace(changes.length + lags, lags);
  const [padded, products] = arrays;
  padded.fill(0, changes.length).set(changes);
  kernels.correlate(products.byteOffset, lags, padded.byteOffset, padded.byteOffset, changes.length, 1, false);
  return mapSamples(products, (product) => product / products[0] || 0);
}

function highestNear(curve: Float64Array, lag: number): number {
  const from = Math.round((1 - TOLERANCE) * lag);
  const to = Math.min(curve.length - 1, Math.round((1 + TOLERANCE) * lag));
  let highest = from < curve.length ? curve[from] : 0;
  for (let i = from; i <= to; i++) highest = Math.max(highest, curve[i]);
  return highest;
}

/** Gives a function of the period, from −1 to 1: the highest autocorrelation near that lag, averaged over the bands. */
export const periodicityOf = (signal: Waveform, start: number, end: number): ((period: number) => number) =>
  byStretch(signal, `${start} ${end}`);

const byStretch = memoize((signal, stretch: string): ((period: number) => number) => {
  const [start, end] = stretch.split(" ").map(Number);
  const bands = soundPowers(signal).map((power) =>
    meanFrames(withSamples(power, samplesBetween(power, start, end)), FRAME_RATE),
  );
  const curves = bands.map(logPowerAutocorrelation);
  const rate = bands[0]?.sampleRate ?? 0;
  return (period) => {
    let sum = 0;
    for (const curve of curves) sum += highestNear(curve, period * rate);
    return sum / curves.length || 0;
  };
});
