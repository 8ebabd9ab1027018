import { rectifyInPlace } from "../kernels/elementwise";
import { median } from "../quantile";
import { mapSamples, mean } from "../statistics";
import { decompose, detailLevels, reconstruct } from "./decimated";
import { fillDetails, paddedLength, shrinkUndecimated } from "./undecimated";
import type { Wavelet } from "./wavelet";

export interface ShrinkageOptions {
  readonly transform: "undecimated" | "decimated";
  readonly levels: number;
  readonly shrink: "soft" | "hard";
  readonly rule: "sure" | "hybrid" | "universal" | "minimax" | "manual";
  readonly noise: "one" | "level-1" | "per-level";
  /** For the manual rule. Like every rule's threshold, it is a multiple of the noise level. */
  readonly threshold: number;
}

/** The median magnitude of normal noise of unit deviation. */
const MEDIAN_OF_UNIT_NOISE = 0.6745;

const noiseLevel = (magnitudes: Float64Array): number => median(magnitudes) / MEDIAN_OF_UNIT_NOISE;

const universal = (count: number): number => Math.sqrt(2 * Math.log(count));

/** The usual straight-line fit to Donoho and Johnstone's table of minimax thresholds. */
const minimax = (count: number): number => (count <= 32 ? 0 : 0.3936 + 0.1829 * Math.log2(count));

/** The threshold with the least risk by Stein's unbiased estimate. Sorts `squares`. */
function leastRisk(squares: Float64Array): number {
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
  if (options.rule === "universal") return universal(signalLength);
  if (options.rule === "minimax") return minimax(signalLength);
  const squares = mapSamples(detail, (value) => (value / deviation) ** 2);
  if (options.rule === "sure") return leastRisk(squares);
  // Stein's estimate is unreliable where a level is nearly all noise.
  const isSparse = mean(squares) - 1 < Math.log2(detail.length) ** 1.5 / Math.sqrt(detail.length);
  return isSparse ? universal(detail.length) : Math.min(leastRisk(squares), universal(detail.length));
}

function shrinkInPlace(detail: Float64Array, threshold: number, isSoft: boolean): void {
  for (let i = 0; i < detail.length; i++) {
    if (Math.abs(detail[i]) < threshold) detail[i] = 0;
    else if (isSoft) detail[i] -= Math.sign(detail[i]) * threshold;
  }
}

/** `details` may stop after D1, or be empty, where the options need no more. They are left as their magnitudes. */
function thresholdsFrom(details: readonly Float64Array[], signalLength: number, options: ShrinkageOptions): number[] {
  details.forEach(rectifyInPlace);
  const sharedDeviation = options.noise === "level-1" ? noiseLevel(details[0]) : 1;
  return Array.from({ length: options.levels }, (_, level) => {
    const deviation = options.noise === "per-level" ? noiseLevel(details[level]) : sharedDeviation;
    return deviation === 0 ? 0 : deviation * thresholdInDeviations(details[level], deviation, signalLength, options);
  });
}

function levelsLookedAt({ rule, noise, levels }: ShrinkageOptions): number {
  return rule === "sure" || rule === "hybrid" || noise === "per-level" ? levels : noise === "level-1" ? 1 : 0;
}

/** Shrinks the detail coefficients towards zero and rebuilds. `thresholds` has one entry a level, D1 first. */
export function denoise(
  samples: Float64Array,
  wavelet: Wavelet,
  options: ShrinkageOptions,
): { samples: Float64Array; thresholds: number[] } {
  const { levels } = options;
  const isSoft = options.shrink === "soft";
  if (options.transform === "decimated") {
    const coefficients = decompose(samples, wavelet, levels);
    const copies = coefficients.details.slice(0, levelsLookedAt(options)).map((detail) => detail.slice());
    const thresholds = thresholdsFrom(copies, samples.length, options);
    coefficients.details.forEach((detail, level) => shrinkInPlace(detail, thresholds[level], isSoft));
    const everyBand = { approximation: true, details: detailLevels(levels) };
    return { samples: reconstruct(coefficients, wavelet, everyBand, 0, samples.length), thresholds };
  }
  const length = paddedLength(samples.length, levels);
  const details = Array.from({ length: levelsLookedAt(options) }, () => new Float64Array(length));
  fillDetails(details, samples, wavelet, levels);
  const thresholds = thresholdsFrom(details, samples.length, options);
  // Fresh memory costs as much as filtering it does, so the result takes over D1's.
  const output = details.at(0)?.subarray(0, samples.length) ?? new Float64Array(samples.length);
  shrinkUndecimated(output, samples, wavelet, thresholds, isSoft);
  return { samples: output, thresholds };
}
