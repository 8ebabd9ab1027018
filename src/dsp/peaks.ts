import { clamp } from "./statistics";
import { timeAt, type Waveform } from "./waveform";

export type Polarity = "maxima" | "minima" | "both";

/** Three columns of equal length, in time order. */
export interface Peaks {
  /** Seconds, to a fraction of a sample. */
  readonly times: Float64Array;
  readonly amplitudes: Float64Array;
  /** In the signal's unit per second squared. */
  readonly secondDerivatives: Float64Array;
}

export interface PeakOptions {
  /** Samples under the fitted parabola, 3 or more. */
  readonly width: number;
  readonly polarity: Polarity;
  /** Maxima must lie above this and minima below it. With `both`, minima must lie below its negative. */
  readonly threshold: number;
}

/** Summed in mirrored pairs, so that a flat stretch gives exactly zero. */
function slopeMoment(samples: Float64Array, from: number, width: number): number {
  let moment = 0;
  for (let left = from, right = from + width - 1; left < right; left++, right--) {
    moment += ((right - left) / 2) * (samples[right] - samples[left]);
  }
  return moment;
}

/** The least-squares parabola over one window, and its vertex, kept within a sample of the window's centre. */
function fitVertex(
  samples: Float64Array,
  from: number,
  width: number,
): { index: number; height: number; curvature: number } {
  const centre = (width - 1) / 2;
  const meanSquare = (width * width - 1) / 12;
  let sum = 0;
  let bend = 0;
  for (let k = 0; k < width; k++) {
    sum += samples[from + k];
    bend += ((k - centre) ** 2 - meanSquare) * samples[from + k];
  }
  const a = bend / ((width * (width * width - 1) * (width * width - 4)) / 180);
  const b = slopeMoment(samples, from, width) / (width * meanSquare);
  const shift = a === 0 ? 0 : clamp(-b / (2 * a), -1, 1);
  return {
    index: from + centre + shift,
    height: sum / width + a * (shift * shift - meanSquare) + b * shift,
    curvature: 2 * a,
  };
}

/** The centre of the run of three or more equal samples around an index, if there is one. */
function flatTopCentre(samples: Float64Array, index: number): number | null {
  let first = index;
  let last = index;
  while (first > 0 && samples[first - 1] === samples[index]) first--;
  while (last + 1 < samples.length && samples[last + 1] === samples[index]) last++;
  return last - first >= 2 ? (first + last) / 2 : null;
}

/** The first window from `from` on whose slope lacks the sign of `slope`. Most windows are passed over here. */
function endOfSlope(samples: Float64Array, from: number, width: number, slope: number): number {
  const end = samples.length - width + 1;
  if (width !== 3) while (from < end && Math.sign(slope) * slopeMoment(samples, from, width) > 0) from++;
  else if (slope > 0) while (from < end && samples[from + 2] > samples[from]) from++;
  else while (from < end && samples[from + 2] < samples[from]) from++;
  return from;
}

/** Slides a least-squares parabola along the signal; a peak is where its slope changes sign. */
export function detectPeaks(wave: Waveform, { width, polarity, threshold }: PeakOptions): Peaks {
  const { samples, sampleRate } = wave;
  const times: number[] = [];
  const amplitudes: number[] = [];
  const secondDerivatives: number[] = [];
  const valleyThreshold = polarity === "both" ? -threshold : threshold;
  let earlierSlope = 0;
  let earlierFrom = 0;
  let latest = -Infinity;
  for (let from = 0; from + width <= samples.length; from++) {
    const slope = slopeMoment(samples, from, width);
    if (slope === 0) continue;
    const isMaximum = earlierSlope > 0;
    if (earlierSlope !== 0 && isMaximum !== slope > 0 && polarity !== (isMaximum ? "minima" : "maxima")) {
      const flatter = Math.abs(slope) < Math.abs(earlierSlope) ? from : earlierFrom;
      const vertex = fitVertex(samples, from - earlierFrom > 1 ? (from + earlierFrom) >> 1 : flatter, width);
      const nearest = Math.round(vertex.index);
      const flatCentre = flatTopCentre(samples, nearest);
      const height = flatCentre === null ? vertex.height : samples[nearest];
      if (isMaximum ? height > threshold : height < valleyThreshold) {
        latest = Math.max(timeAt(wave, flatCentre ?? vertex.index), latest);
        times.push(latest);
        amplitudes.push(height);
        secondDerivatives.push(vertex.curvature * sampleRate ** 2);
      }
    }
    earlierFrom = from = endOfSlope(samples, from + 1, width, slope) - 1;
    earlierSlope = slopeMoment(samples, from, width);
  }
  return {
    times: new Float64Array(times),
    amplitudes: new Float64Array(amplitudes),
    secondDerivatives: new Float64Array(secondDerivatives),
  };
}
