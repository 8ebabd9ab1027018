import { dot, lessMean, mapSamples } from "../statistics";

function ratioDb(target: Float64Array, estimate: Float64Array, scale: number): number {
  const error = mapSamples(estimate, (value, i) => value - scale * target[i]);
  return 10 * Math.log10((scale * scale * dot(target, target)) / dot(error, error));
}

/** Both ratios are taken without the signals' means. They are infinite for a perfect copy, and NaN for silence. */
export const snrDb = (clean: Float64Array, estimate: Float64Array): number =>
  ratioDb(lessMean(clean), lessMean(estimate), 1);

/** The scale-invariant signal-to-distortion ratio: the SNR against the best-fitting multiple of the clean signal. */
export function siSdrDb(clean: Float64Array, estimate: Float64Array): number {
  const [target, found] = [lessMean(clean), lessMean(estimate)];
  return ratioDb(target, found, dot(target, found) / dot(target, target));
}
