import type { Waveform } from "../base/waveform";
import { workspace } from "../dsp/kernels/wasm-module";
import { indexOfLargest } from "../dsp/statistics";

/** More beats than this add time, and no precision. */
export const MOST_BEATS = 60;

/** The samples from `reach` before each anchor to `reach` after it. Anchors are indices; beyond the ends lie zeros. */
export function epochsAround({ samples }: Waveform, anchors: readonly number[], reach: number): Float64Array[] {
  return anchors.map((anchor) => {
    const [from, to] = [anchor - reach, anchor + reach + 1];
    if (from >= 0 && to <= samples.length) return samples.subarray(from, to);
    const epoch = new Float64Array(to - from);
    if (to > 0 && from < samples.length) epoch.set(samples.subarray(Math.max(0, from), to), Math.max(0, -from));
    return epoch;
  });
}

/** Columns that are sorted together. They stay in the processor's cache. */
const STRIP = 32;

/** A quantile across the epochs, at each of their samples. */
export function ensembleQuantile(epochs: readonly Float64Array[], fraction = 0.5): Float64Array {
  const result = new Float64Array(epochs[0]?.length ?? 0);
  const { kernels, arrays } = workspace(epochs.length * STRIP);
  const [matrix] = arrays;
  const rank = fraction * (epochs.length - 1);
  const [below, above] = [Math.floor(rank), Math.ceil(rank)];
  for (let first = 0; first < result.length; first += STRIP) {
    const count = Math.min(STRIP, result.length - first);
    const width = count + (count & 1);
    for (let row = 0; row < epochs.length; row++)
      for (let i = 0, epoch = epochs[row]; i < count; i++) matrix[row * width + i] = epoch[first + i];
    kernels.sortColumns(matrix.byteOffset, epochs.length, width);
    for (let i = 0; i < count; i++) {
      const low = matrix[below * width + i];
      result[first + i] = low + (rank % 1) * (matrix[above * width + i] - low);
    }
  }
  return result;
}

/**
 * Moves each anchor by up to `slack` samples, to where the wave correlates best with a template that is centred on it
 * (Woody, 1967, doi:10.1007/BF02474247).
 */
export function alignTo(template: Float64Array, wave: Waveform, anchors: readonly number[], slack: number): number[] {
  const [reach, lags] = [(template.length >> 1) + slack, 2 * slack + 1];
  const { kernels, arrays } = workspace(template.length, 2 * reach + 1, lags);
  const [taps, input, sums] = arrays;
  taps.set(template);
  return epochsAround(wave, anchors, reach).map((epoch, k) => {
    input.set(epoch);
    kernels.correlate(sums.byteOffset, lags, input.byteOffset, taps.byteOffset, taps.length, 1, false);
    const best = indexOfLargest(sums);
    return sums[best] > 0 ? anchors[k] + best - slack : anchors[k];
  });
}
