import type { Waveform } from "../base/waveform";
import { workspace } from "../dsp/kernels/wasm-module";
import { median } from "../dsp/quantile";
import { indexOfLargest } from "../dsp/statistics";

/** More beats than this add time, and no precision. */
export const MOST_BEATS = 60;

/** The samples from `reach` before an anchor to `reach` after it. Anchors are indices; beyond the ends lie zeros. */
export function epochAround({ samples }: Waveform, anchor: number, reach: number): Float64Array {
  const from = anchor - reach;
  const to = anchor + reach + 1;
  if (from >= 0 && to <= samples.length) return samples.subarray(from, to);
  const epoch = new Float64Array(to - from);
  if (to > 0 && from < samples.length) epoch.set(samples.subarray(Math.max(0, from), to), Math.max(0, -from));
  return epoch;
}

export function epochsAround(wave: Waveform, anchors: readonly number[], reach: number): Float64Array[] {
  const epochs: Float64Array[] = [];
  for (let i = 0; i < anchors.length; i++) epochs.push(epochAround(wave, anchors[i], reach));
  return epochs;
}

/** Lays epochs out as the rows of a matrix, of an even width, with room for two numbers each and for a result. */
function matrixOf(epochs: readonly ArrayLike<number>[]) {
  const length = epochs[0]?.length ?? 0;
  const width = length + (length & 1);
  const { kernels, arrays } = workspace(epochs.length * width, epochs.length, length, epochs.length);
  for (let row = 0; row < epochs.length; row++) {
    // The padding of an odd row.
    arrays[0][row * width + width - 1] = 0;
    arrays[0].set(epochs[row], row * width);
  }
  return { kernels, width, matrix: arrays[0], weights: arrays[1], result: arrays[2], lows: arrays[3] };
}

/** The sum of `count` rows from `first` on, each times its weight. */
function weightedSum(
  { kernels, width, matrix, weights, result }: ReturnType<typeof matrixOf>,
  first: number,
  count: number,
): Float64Array {
  const rows = matrix.byteOffset + 8 * first * width;
  kernels.correlate(result.byteOffset, result.length, rows, weights.byteOffset, count, width, false);
  return result.slice();
}

/** A quantile across the epochs, at each of their samples. */
export function ensembleQuantile(epochs: readonly ArrayLike<number>[], fraction = 0.5): Float64Array {
  const { kernels, width, matrix, result } = matrixOf(epochs);
  kernels.sortColumns(matrix.byteOffset, epochs.length, width);
  const rank = fraction * (epochs.length - 1);
  const [below, above, share] = [width * Math.floor(rank), width * Math.ceil(rank), rank % 1];
  for (let i = 0; i < result.length; i++)
    result[i] = matrix[below + i] + share * (matrix[above + i] - matrix[below + i]);
  return result.slice();
}

/** At each sample, the mean across the epochs whose ranks there lie between two shares of their number. */
export function ensembleTrimmedMean(
  epochs: readonly ArrayLike<number>[],
  [low, high]: readonly [number, number],
): Float64Array {
  const rows = matrixOf(epochs);
  rows.kernels.sortColumns(rows.matrix.byteOffset, epochs.length, rows.width);
  const from = Math.floor(low * epochs.length);
  const count = Math.max(1, Math.ceil(high * epochs.length) - from);
  rows.weights.fill(1 / count);
  return weightedSum(rows, from, count);
}

/** The mean across the epochs. Each counts with at most the usual peak, so a knock counts for no more than a beat. */
export function ensembleMean(epochs: readonly Float64Array[]): Float64Array {
  const rows = matrixOf(epochs);
  const { kernels, width, matrix, weights, lows } = rows;
  kernels.blockExtremes(lows.byteOffset, weights.byteOffset, matrix.byteOffset, matrix.length, width);
  for (let row = 0; row < epochs.length; row++) weights[row] = Math.max(weights[row], -lows[row]);
  const usual = median(weights);
  for (let row = 0; row < epochs.length; row++) weights[row] = Math.min(1, usual / weights[row] || 0) / epochs.length;
  return weightedSum(rows, 0, epochs.length);
}

/**
 * Moves each anchor by up to `slack` samples, to where the wave correlates best with a template that is centred on it
 * (Woody, 1967, doi:10.1007/BF02474247). Of a smooth template, each `stride`th sample is enough.
 */
export function alignTo(
  template: Float64Array,
  wave: Waveform,
  anchors: readonly number[],
  slack: number,
  stride = 1,
): number[] {
  const reach = (template.length >> 1) + slack;
  const { kernels, arrays } = workspace(Math.ceil(template.length / stride), 2 * reach + 1, 2 * slack + 1);
  const [taps, input, sums] = arrays;
  for (let i = 0; i < taps.length; i++) taps[i] = template[i * stride];
  const aligned: number[] = [];
  for (let k = 0; k < anchors.length; k++) {
    input.set(epochAround(wave, anchors[k], reach));
    kernels.correlate(sums.byteOffset, sums.length, input.byteOffset, taps.byteOffset, taps.length, stride, false);
    const best = indexOfLargest(sums);
    aligned.push(sums[best] > 0 ? anchors[k] + best - slack : anchors[k]);
  }
  return aligned;
}
