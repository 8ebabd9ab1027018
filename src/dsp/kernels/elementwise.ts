// Passes over a whole signal that take several times longer as plain loops.
import { newSamples } from "../../base/sample-pool";
import { BLOCK, workspace } from "./wasm-module";

/** Copies the block that starts at `from` to where the kernels reach it, and gives its length. */
function load(block: Float64Array, samples: Float64Array, from: number): number {
  const part = samples.subarray(from, from + BLOCK);
  block.set(part);
  return part.length;
}

/** a − b. */
export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = newSamples(a.length);
  const { kernels, arrays } = workspace(BLOCK, BLOCK);
  for (let from = 0; from < a.length; from += BLOCK) {
    load(arrays[1], b, from);
    const count = load(arrays[0], a, from);
    kernels.subtractEach(arrays[0].byteOffset, count, arrays[1].byteOffset);
    result.set(arrays[0].subarray(0, count), from);
  }
  return result;
}

export function rootsInPlace(samples: Float64Array): Float64Array {
  const { kernels, arrays } = workspace(BLOCK);
  for (let from = 0; from < samples.length; from += BLOCK) {
    const count = load(arrays[0], samples, from);
    kernels.squareRoots(arrays[0].byteOffset, count);
    samples.set(arrays[0].subarray(0, count), from);
  }
  return samples;
}

export interface Extremes {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/** The least and greatest of each `step` samples. The last step may be shorter. NaN counts as neither. */
export function stepExtremes(samples: Float64Array, step: number): Extremes {
  const steps = Math.ceil(samples.length / step);
  const extremes = { lows: new Float64Array(steps), highs: new Float64Array(steps) };
  const together = Math.ceil(BLOCK / step);
  const { kernels, arrays } = workspace(Math.min(samples.length, together * step), together, together);
  const [input, lows, highs] = arrays;
  for (let first = 0; first < steps; first += together) {
    const part = samples.subarray(first * step, (first + together) * step);
    input.set(part);
    kernels.blockExtremes(lows.byteOffset, highs.byteOffset, input.byteOffset, part.length, step);
    for (let i = 0; i < together && first + i < steps; i++) {
      extremes.lows[first + i] = lows[i];
      extremes.highs[first + i] = highs[i];
    }
  }
  return extremes;
}

/** Fills `kept` with the values, or their magnitudes, from `low` to `high`, if they fit, and counts them and those below. */
export function keepBetween(
  kept: Float64Array,
  values: Float64Array,
  low: number,
  high: number,
  isRectified: boolean,
): { count: number; below: number } {
  const { kernels, arrays } = workspace(BLOCK, 2);
  const [block, counts] = arrays;
  let [count, below] = [0, 0];
  for (let from = 0; from < values.length; from += BLOCK) {
    const loaded = load(block, values, from);
    if (isRectified) kernels.rectify(block.byteOffset, loaded);
    kernels.keepBetween(block.byteOffset, loaded, low, high, counts.byteOffset);
    if (count + counts[0] <= kept.length) kept.set(block.subarray(0, counts[0]), count);
    count += counts[0];
    below += counts[1];
  }
  return { count, below };
}
