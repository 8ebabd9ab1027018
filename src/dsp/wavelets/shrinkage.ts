import { medianMagnitude } from "../quantile";
import { mapSamples, mean } from "../statistics";
import { decompose, detailLevels, reconstruct } from "./decimated";
import { paddedLength, shrinkUndecimated, undecimatedDetails } from "./undecimated";
import type { Wavelet } from "./wavelet";

// The noise estimate and the universal and minimax thresholds: Donoho and Johnstone (1994),
// doi:10.1093/biomet/81.3.425. SURE and the hybrid rule: Donoho and Johnstone (1995),
// doi:10.1080/01621459.1995.10476626. Shrinking the undecimated transform: Coifman and Donoho (1995),
// doi:10.1007/978-1-4612-2544-7_9.

export interface ShrinkageOptions {
  readonly transform: "undecimated" | "decimated";
  readonly levels: number;
  readonly shrink: "soft" | "hard";
  readonly rule: "sure" | "hybrid" | "universal" | "minimax" | "manual";
  readonly noise: "one" | "level-1" | "per-level";
  /** For the manual rule. Like every rule's threshold, it is a multiple of the noise level. */
  readonly threshold: number;
}

/** Φ⁻¹(0.75): the median absolute value of a standard normal variable. */
const NORMAL_MAD = 0.6745;

const noiseSigma = (detail: Float64Array): number => medianMagnitude(detail) / NORMAL_MAD;

const universalThreshold = (count: number): number => Math.sqrt(2 * Math.log(count));

/** The usual straight-line fit to Donoho and Johnstone's table of minimax thresholds. */
const minimaxThreshold = (count: number): number => (count <= 32 ? 0 : 0.3936 + 0.1829 * Math.log2(count));

/** The t that minimises Stein's unbiased risk estimate, n − 2 #{|x| ≤ t} + Σ min(x², t²). Sorts `squares`. */
function sureThreshold(squares: Float64Array): number {
  squares.sort();
  let [best, lowestRisk, sum] = [0, Infinity, 0];
  for (let i = 0; i < squares.length; i++) {
    sum += squares[i];
    const risk = sum + (squares.length - 1 - i) * squares[i] - 2 * (i + 1);
    if (risk < lowestRisk) [best, lowestRisk] = [squares[i], risk];
  }
  return Math.sqrt(best);
}

function thresholdInDeviations(
  detail: Float64Array,
  deviation: number,
  signalLength: number,
  options: ShrinkageOptions,
): number {
  if (options.rule === "manual") return options.threshold;
  if (options.rule === "universal") return universalThreshold(signalLength);
  if (options.rule === "minimax") return minimaxThreshold(signalLength);
  const squares = mapSamples(detail, (value) => (value / deviation) ** 2);
  if (options.rule === "sure") return sureThreshold(squares);
  // Stein's estimate is unreliable where a level is nearly all noise.
  const isSparse = mean(squares) - 1 < Math.log2(detail.length) ** 1.5 / Math.sqrt(detail.length);
  return isSparse
    ? universalThreshold(detail.length)
    : Math.min(sureThreshold(squares), universalThreshold(detail.length));
}

function shrinkInPlace(detail: Float64Array, threshold: number, isSoft: boolean): void {
  for (let i = 0; i < detail.length; i++) {
    if (Math.abs(detail[i]) < threshold) detail[i] = 0;
    else if (isSoft) detail[i] -= Math.sign(detail[i]) * threshold;
  }
}

/** The details may stop after D1 where the options need no more. */
function thresholdsFrom(details: readonly Float64Array[], signalLength: number, options: ShrinkageOptions): number[] {
  const sharedDeviation = options.noise === "level-1" ? noiseSigma(details[0]) : 1;
  return Array.from({ length: options.levels }, (_, level) => {
    const deviation = options.noise === "per-level" ? noiseSigma(details[level]) : sharedDeviation;
    return deviation === 0 ? 0 : deviation * thresholdInDeviations(details[level], deviation, signalLength, options);
  });
}

function detailLevelsNeeded({ rule, noise, levels }: ShrinkageOptions): number {
  return rule === "sure" || rule === "hybrid" || noise === "per-level" ? levels : 1;
}

/**
 * Wavelet shrinkage: zeroes the detail coefficients below a threshold t, and rebuilds. Soft thresholding also moves the
 * others towards zero by t. `thresholds` has one entry a level, D1 first.
 */
export function denoise(
  samples: Float64Array,
  wavelet: Wavelet,
  options: ShrinkageOptions,
): { samples: Float64Array; thresholds: number[] } {
  const { levels } = options;
  const isSoft = options.shrink === "soft";
  if (options.transform === "decimated") {
    const coefficients = decompose(samples, wavelet, levels);
    const thresholds = thresholdsFrom(coefficients.details, samples.length, options);
    coefficients.details.forEach((detail, level) => shrinkInPlace(detail, thresholds[level], isSoft));
    const everyBand = { approximation: true, details: detailLevels(levels) };
    return { samples: reconstruct(coefficients, wavelet, everyBand, 0, samples.length), thresholds };
  }
  const details = undecimatedDetails(samples, wavelet, levels, detailLevelsNeeded(options));
  const periods = details.map((detail) => detail.subarray(0, paddedLength(samples.length, levels)));
  const thresholds = thresholdsFrom(periods, samples.length, options);
  return { samples: shrinkUndecimated(samples, details[0], wavelet, thresholds, isSoft), thresholds };
}
