import { mapSamples, mean, median } from "../statistics";
import { decompose, detailLevels, reconstruct } from "./decimated";
import { decomposeUndecimated, reconstructUndecimated } from "./undecimated";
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

const noiseLevel = (detail: Float64Array): number => median(mapSamples(detail, Math.abs)) / MEDIAN_OF_UNIT_NOISE;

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

/** Shrinks the detail coefficients towards zero and rebuilds. `thresholds` has one entry a level, D1 first. */
export function denoise(
  samples: Float64Array,
  wavelet: Wavelet,
  options: ShrinkageOptions,
): { samples: Float64Array; thresholds: number[] } {
  const isDecimated = options.transform === "decimated";
  const coefficients = (isDecimated ? decompose : decomposeUndecimated)(samples, wavelet, options.levels);
  const sharedDeviation = options.noise === "level-1" ? noiseLevel(coefficients.details[0]) : 1;
  const thresholds = coefficients.details.map((detail) => {
    const deviation = options.noise === "per-level" ? noiseLevel(detail) : sharedDeviation;
    return deviation === 0 ? 0 : deviation * thresholdInDeviations(detail, deviation, samples.length, options);
  });
  coefficients.details.forEach((detail, i) => shrinkInPlace(detail, thresholds[i], options.shrink === "soft"));
  const everyBand = { approximation: true, details: detailLevels(options.levels) };
  return {
    samples: isDecimated
      ? reconstruct(coefficients, wavelet, everyBand, 0, samples.length)
      : reconstructUndecimated(coefficients, wavelet, samples.length),
    thresholds,
  };
}
