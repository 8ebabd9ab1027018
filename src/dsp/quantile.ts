import { newSamples } from "../base/sample-pool";
import { keepBetween } from "./kernels/elementwise";
import { RANKED_AT_ONCE, rankingSpace } from "./kernels/wasm-module";

/** Four standard errors of the share of the values that lie below one of a sample of one. */
const MARGIN_OF_ONE = 2;

/** NaN ranks last. */
function valueAtRank(values: ArrayLike<number>, rank: number, isRectified = false): number {
  if (values.length > RANKED_AT_ONCE) {
    const long = values instanceof Float64Array ? values : Float64Array.from(values);
    return (
      narrowedValueAtRank(long, rank, isRectified) ??
      sortedValueAtRank((isRectified ? long.map(Math.abs) : long).toSorted(), rank)
    );
  }
  const { kernels, ranked, spare } = rankingSpace();
  ranked.set(values);
  if (isRectified) kernels.rectify(ranked.byteOffset, values.length);
  return kernels.valueAtRank(ranked.byteOffset, spare, values.length, rank);
}

function sortedValueAtRank(sorted: Float64Array, rank: number): number {
  const below = sorted[Math.floor(rank)];
  return rank % 1 === 0 ? below : below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

/** Ranks only what lies between two bounds, which a sample puts on either side of the answer. Null if it misled. */
function narrowedValueAtRank(values: Float64Array, rank: number, isRectified: boolean): number | null {
  const { length } = values;
  const sample = newSamples(Math.min(RANKED_AT_ONCE, Math.round(length ** (2 / 3))));
  // Steps of the golden ratio fall in with no period of the signal's.
  for (let i = 0, share = 0; i < sample.length; i++, share += share < 0.381966 ? 0.618034 : -0.381966)
    sample[i] = values[(share * length) | 0];
  const margin = MARGIN_OF_ONE / Math.sqrt(sample.length);
  const [lowShare, highShare] = [rank / length - margin, rank / length + margin];
  const low = lowShare > 0 ? valueAtRank(sample, lowShare * (sample.length - 1), isRectified) : -Infinity;
  const high = highShare < 1 ? valueAtRank(sample, highShare * (sample.length - 1), isRectified) : Infinity;
  const between = newSamples(Math.ceil(3 * margin * length));
  const { count, below } = keepBetween(between, values, low, high, isRectified);
  if (!(rank >= below && rank <= below + count - 1)) return null;
  // Too many to keep may all be one value, as in digital silence.
  if (low === high) return low;
  return count <= between.length ? valueAtRank(between.subarray(0, count), rank - below) : null;
}

/** Linear interpolation at the rank `fraction` × (n − 1), as NumPy's `quantile` by default. NaN for no values. */
export const quantile = (values: ArrayLike<number>, fraction: number): number =>
  values.length === 0 ? NaN : valueAtRank(values, fraction * (values.length - 1));

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The median of the absolute values, without a copy of them. */
export const medianMagnitude = (values: Float64Array): number =>
  values.length === 0 ? NaN : valueAtRank(values, (values.length - 1) / 2, true);
