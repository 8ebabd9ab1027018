import { newSamples } from "../base/sample-pool";
import type { Waveform } from "../base/waveform";
import { scratch } from "./scratch";
import { signChanges } from "./sign-changes";

export type Polarity = "maxima" | "minima" | "both";

/** Three columns of equal length, in time order. */
export interface Peaks {
  /** Seconds, to a fraction of a sample. */
  readonly times: Float64Array;
  readonly amplitudes: Float64Array;
  /** In the signal's unit per second squared. NaN where it was not measured. */
  readonly secondDerivatives: Float64Array;
}

export interface PeakOptions {
  /** Samples under the fitted parabola, 3 or more. */
  readonly width: number;
  readonly polarity: Polarity;
  /** Maxima must lie above this and minima below it. With `both`, minima must lie below its negative. */
  readonly threshold: number;
}

/** Peaks that lie on samples, none of them the first or the last. */
export function peaksAt({ samples, sampleRate, t0 }: Waveform, indices: readonly number[]): Peaks {
  return {
    times: Float64Array.from(indices, (i) => t0 + i / sampleRate),
    amplitudes: Float64Array.from(indices, (i) => samples[i]),
    secondDerivatives: Float64Array.from(
      indices,
      (i) => (samples[i - 1] - 2 * samples[i] + samples[i + 1]) * sampleRate ** 2,
    ),
  };
}

/**
 * Σ (k − centre) x[k], a multiple of the least-squares slope. Summed in pairs, so that a flat window gives exactly 0.
 */
function slopeMoment(samples: Float64Array, from: number, width: number): number {
  let moment = 0;
  for (let left = from, right = from + width - 1; left < right; left++, right--) {
    moment += ((right - left) / 2) * (samples[right] - samples[left]);
  }
  return moment;
}

/** The centre of the run of three or more equal samples around an index, or −1 if there is none. */
function flatTopCentre(samples: Float64Array, index: number): number {
  let first = index;
  let last = index;
  while (first > 0 && samples[first - 1] === samples[index]) first--;
  while (last + 1 < samples.length && samples[last + 1] === samples[index]) last++;
  return last - first >= 2 ? (first + last) / 2 : -1;
}

/** What has the sign and size of the slope of the window that starts at each sample. */
interface Slopes {
  readonly values: Float64Array;
  /** If it is not 0, a slope is the difference of two values that are this far apart. */
  readonly lag: number;
}

const slopeAt = ({ values, lag }: Slopes, i: number): number => (lag > 0 ? values[i + lag] - values[i] : values[i]);

function slopesOf(samples: Float64Array, width: number): Slopes {
  if (width === 3) return { values: samples, lag: 2 };
  const values = scratch(Math.max(0, samples.length - width + 1));
  for (let from = 0; from < values.length; from++) values[from] = slopeMoment(samples, from, width);
  return { values, lag: 0 };
}

/** The start of the flattest window wherever the slope turns. The first is a maximum if `startsRising`. */
function findExtrema(slopes: Slopes): { extrema: Int32Array; startsRising: boolean } {
  const changes = signChanges(slopes.values, slopes.lag);
  let count = 0;
  /** The last window that had a slope, and that slope. */
  let earlierFrom = 0;
  let earlierSlope = 0;
  for (let i = 0; i < changes.length; i++) {
    const from = changes[i];
    const slope = slopeAt(slopes, from);
    if (!(slope > 0 || slope < 0)) continue;
    const last = (i + 1 < changes.length ? changes[i + 1] : slopes.values.length - slopes.lag) - 1;
    if (earlierSlope !== 0 && earlierSlope > 0 !== slope > 0) {
      const flatter = from - +(Math.abs(slope) >= Math.abs(earlierSlope));
      changes[count++] = from - earlierFrom > 1 ? (from + earlierFrom) >> 1 : flatter;
    }
    earlierFrom = last;
    earlierSlope = slopeAt(slopes, last);
  }
  return { extrema: changes.subarray(0, count), startsRising: earlierSlope > 0 === (count % 2 === 0) };
}

/** Fits a parabola at each extremum, writes those that pass the threshold, and counts them. */
function fitPeaks(
  { times, amplitudes, secondDerivatives }: Peaks,
  { samples, sampleRate, t0 }: Waveform,
  slopes: Slopes,
  { extrema, startsRising }: ReturnType<typeof findExtrema>,
  { width, polarity, threshold }: PeakOptions,
): number {
  const lowestMaximum = polarity === "minima" ? Infinity : threshold;
  const highestMinimum = polarity === "maxima" ? -Infinity : polarity === "both" ? -threshold : threshold;
  const centre = (width - 1) / 2;
  const meanSquare = (width * width - 1) / 12;
  const curvatureScale = 180 / (width * (width * width - 1) * (width * width - 4));
  const slopeScale = 1 / (width * meanSquare);
  let count = 0;
  let latest = -Infinity;
  for (let extremum = 0; extremum < extrema.length; extremum++) {
    const from = extrema[extremum];
    let sum = 0;
    let curvatureMoment = 0;
    for (let k = 0; k < width; k++) {
      sum += samples[from + k];
      curvatureMoment += ((k - centre) * (k - centre) - meanSquare) * samples[from + k];
    }
    const a = curvatureMoment * curvatureScale;
    const b = slopeAt(slopes, from) * slopeScale;
    const vertex = a === 0 ? 0 : -b / (2 * a);
    const shift = vertex > 1 ? 1 : vertex < -1 ? -1 : vertex;
    const nearest = (from + centre + shift + 0.5) | 0;
    const isLevel = samples[nearest] === samples[nearest - 1] || samples[nearest] === samples[nearest + 1];
    const flatCentre = isLevel ? flatTopCentre(samples, nearest) : -1;
    const height = flatCentre < 0 ? sum / width + a * (shift * shift - meanSquare) + b * shift : samples[nearest];
    if (!((extremum % 2 === 0) === startsRising ? height > lowestMaximum : height < highestMinimum)) continue;
    const time = t0 + (flatCentre < 0 ? from + centre + shift : flatCentre) / sampleRate;
    times[count] = latest = time > latest ? time : latest;
    amplitudes[count] = height;
    secondDerivatives[count++] = 2 * a * sampleRate * sampleRate;
  }
  return count;
}

/**
 * Slides a least-squares parabola along the signal, as LabVIEW's Peak Detector does; a peak is where its slope changes
 * sign. Its vertex is kept within a sample of the window's centre. The fit is that of Savitzky and Golay (1964),
 * doi:10.1021/ac60214a047.
 */
export function detectPeaks(wave: Waveform, options: PeakOptions): Peaks {
  const slopes = slopesOf(wave.samples, options.width);
  const turns = findExtrema(slopes);
  const most = turns.extrema.length;
  const [times, amplitudes, secondDerivatives] = [newSamples(most), newSamples(most), newSamples(most)];
  const count = fitPeaks({ times, amplitudes, secondDerivatives }, wave, slopes, turns, options);
  // A copy is worth its time only if it frees much.
  const filled = (column: Float64Array): Float64Array =>
    count > 0.75 * most ? column.subarray(0, count) : column.slice(0, count);
  return { times: filled(times), amplitudes: filled(amplitudes), secondDerivatives: filled(secondDerivatives) };
}
