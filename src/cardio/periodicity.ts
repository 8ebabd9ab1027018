import { samplesBetween, withSamples, type Waveform } from "../base/waveform";
import { laggedProducts } from "../dsp/autocorrelation";
import { movingMean } from "../dsp/envelopes";
import { meanFrames } from "../dsp/frames";
import { quantile } from "../dsp/quantile";
import { clamp, mapSamples } from "../dsp/statistics";
import { octavePowers } from "./cycle-profile";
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
  const levels = mapSamples(samples, (power) => Math.log(clamp(power / loud || 0, 1e-3, 1) * 1e3));
  const trend = movingMean(levels, TREND_SECONDS * sampleRate);
  const changes = mapSamples(levels, (level, i) => level - trend[i]);
  const lags = Math.ceil(LONGEST_PERIOD_SECONDS * sampleRate);
  const products = laggedProducts(changes, lags);
  return mapSamples(products, (product) => product / products[0] || 0);
}

/** Gives a function of the period, from −1 to 1: the highest autocorrelation near that lag, averaged over the bands. */
export const periodicityOf = (signal: Waveform, start: number, end: number): ((period: number) => number) =>
  byStretch(signal, `${start} ${end}`);

const byStretch = memoize((signal, stretch: string): ((period: number) => number) => {
  const [start, end] = stretch.split(" ").map(Number);
  const bands = octavePowers(signal, 400).map((power) =>
    meanFrames(withSamples(power, samplesBetween(power, start, end)), FRAME_RATE),
  );
  const curves = bands.map(logPowerAutocorrelation);
  const rate = bands[0]?.sampleRate ?? 0;
  return (period) => {
    const [from, to] = [Math.round((1 - TOLERANCE) * period * rate), Math.round((1 + TOLERANCE) * period * rate)];
    let sum = 0;
    for (const curve of curves) {
      let highest = from < curve.length ? curve[from] : 0;
      for (let lag = from; lag <= to && lag < curve.length; lag++) highest = Math.max(highest, curve[lag]);
      sum += highest;
    }
    return sum / curves.length || 0;
  };
});
