import { clamp } from "./statistics";

/** Gives the index that stands in for one outside a signal of this length. */
export type Extension = (index: number, length: number) => number;

/** … x0 x0 | x0 x1 …, as NumPy's `pad` in its edge mode. */
export const edgeExtension: Extension = (index, length) => clamp(index, 0, length - 1);

/** … x1 x0 | x0 x1 …, as PyWavelets' symmetric mode. */
export const symmetricExtension: Extension = (index, length) => {
  const folded = ((index % (2 * length)) + 2 * length) % (2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
};

/** Copies `count` samples, starting at `from`, to the start of `target`. They may reach past either end. */
export function copyExtended(
  target: Float64Array,
  samples: Float64Array,
  from: number,
  count: number,
  extension: Extension,
): void {
  const { length } = samples;
  const [first, end] = [clamp(-from, 0, count), clamp(length - from, 0, count)];
  if (first < end) target.set(samples.subarray(from + first, from + end), first);
  for (let i = 0; i < first; i++) target[i] = samples[extension(from + i, length)];
  for (let i = end; i < count; i++) target[i] = samples[extension(from + i, length)];
}

/**
 * Copies a signal between two margins that are turned about its end points, as SciPy's `sosfiltfilt` pads it. A short
 * signal gets less than `wanted` at each end. Gives the length with both margins.
 */
export function copyOddlyExtended(target: Float64Array, samples: Float64Array, wanted: number): number {
  const last = samples.length - 1;
  const pad = Math.min(wanted, last);
  target.set(samples, pad);
  for (let i = 1; i <= pad; i++) {
    target[pad - i] = 2 * samples[0] - samples[i];
    target[pad + last + i] = 2 * samples[last] - samples[last - i];
  }
  return samples.length + 2 * pad;
}
