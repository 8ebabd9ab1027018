// The stationary (à trous) wavelet transform, as PyWavelets' `swt` and `iswt`. It works block by block with margins,
// so that no level need be held whole.
import { newSamples } from "../../base/sample-pool";
import { copyExtended, symmetricExtension, type Extension } from "../extension";
import { BLOCK, workspace } from "../kernels/wasm-module";
import type { Wavelet } from "./wavelet";

/** The transform is circular over a multiple of 2^levels samples, so the end is first mirrored out to one. */
export const paddedLength = (length: number, levels: number): number => Math.ceil(length / 2 ** levels) * 2 ** levels;

const circular =
  (period: number): Extension =>
  (index, length) =>
    symmetricExtension(((index % period) + period) % period, length);

/** The samples that the filters of levels 1 to `level` span together, less one. */
const reachOf = (wavelet: Wavelet, level: number): number => (wavelet.analysisLow.length - 1) * (2 ** level - 1);

/** Room for the four filters and for some blocks, and a function that applies a filter with its taps spread for a level. */
function filterBank(wavelet: Wavelet, blocks: number, room: number) {
  const filters = [wavelet.analysisLow, wavelet.analysisHigh, wavelet.synthesisLow, wavelet.synthesisHigh];
  const { kernels, arrays } = workspace(...filters.map(({ length }) => length), ...Array<number>(blocks).fill(room));
  // Each level holds two interleaved transforms, and synthesis gives their mean.
  filters.forEach((taps, i) => arrays[i].set(taps.map((tap) => (i < 2 ? tap : tap / 2)).reverse()));
  const [low, high, inverseLow, inverseHigh] = arrays.map(
    (taps) =>
      (output: Float64Array, count: number, input: Float64Array, level: number, isAdded = false): void =>
        kernels.correlate(
          output.byteOffset,
          count,
          input.byteOffset,
          taps.byteOffset,
          taps.length,
          2 ** level,
          isAdded,
        ),
  );
  return { kernels, low, high, inverseLow, inverseHigh, blocks: arrays.slice(filters.length) };
}

/**
 * The first `count` details, D1 first, of a transform of `levels` levels. Each repeats after the padded length. It starts
 * a filter's reach before the signal and is that much longer, which gives `shrinkUndecimated` its margins.
 */
export function undecimatedDetails(
  samples: Float64Array,
  wavelet: Wavelet,
  levels: number,
  count: number,
): Float64Array[] {
  const period = paddedLength(samples.length, levels);
  const length = period + reachOf(wavelet, 1);
  const details = Array.from({ length: count }, () => newSamples(length));
  const reach = reachOf(wavelet, count);
  const size = Math.min(length, Math.max(BLOCK, 2 * reach));
  const { low, high, blocks } = filterBank(wavelet, 3, size + reach);
  for (let from = 0; from < length; from += size) {
    const part = Math.min(size, length - from);
    copyExtended(blocks[0], samples, from - reachOf(wavelet, 1), part + reach, circular(period));
    details.forEach((detail, level) => {
      const [input, next] = [blocks[level % 2], blocks[(level + 1) % 2]];
      high(blocks[2], part, input, level);
      detail.set(blocks[2].subarray(0, part), from);
      if (level + 1 < count) low(next, part + reach - reachOf(wavelet, level + 1), input, level);
    });
  }
  return details;
}

/**
 * Transforms, shrinks each level's details by its threshold, and gives the inverse. The transform is linear, so only what
 * the thresholds take away is rebuilt, and subtracted. That spares the last approximation. Fresh memory costs as much as
 * filtering it does, so the result is written over `finest`, which is D1 from `undecimatedDetails`.
 */
export function shrinkUndecimated(
  samples: Float64Array,
  finest: Float64Array,
  wavelet: Wavelet,
  thresholds: readonly number[],
  isSoft: boolean,
): Float64Array {
  const levels = thresholds.length;
  const extension = circular(paddedLength(samples.length, levels));
  const margin = reachOf(wavelet, levels);
  const size = Math.min(samples.length, Math.max(BLOCK, 2 * margin));
  const { kernels, low, high, inverseLow, inverseHigh, blocks } = filterBank(wavelet, 3 + levels, size + 2 * margin);
  const [signal, details] = [blocks[2], blocks.slice(3)];
  for (let from = 0; from < samples.length; from += size) {
    const count = Math.min(size, samples.length - from);
    copyExtended(signal, samples, from - margin, count + 2 * margin, extension);
    for (let level = 0; level < levels; level++) {
      const [input, reach] = [level > 0 ? blocks[level % 2] : signal, reachOf(wavelet, level + 1)];
      if (level === 0) details[0].set(finest.subarray(from, from + count + reach));
      else high(details[level], count + reach, input.subarray(margin - reach), level);
      kernels.shrinkage(details[level].byteOffset, count + reach, thresholds[level], isSoft);
      if (level + 1 < levels) low(blocks[(level + 1) % 2], count + 2 * margin - reach, input, level);
    }
    for (let level = levels - 1; level >= 0; level--) {
      const [finer, needed, hasCoarser] = [blocks[level % 2], count + reachOf(wavelet, level), level + 1 < levels];
      if (hasCoarser) inverseLow(finer, needed, blocks[(level + 1) % 2], level);
      inverseHigh(finer, needed, details[level], level, hasCoarser);
    }
    const kept = signal.subarray(margin, margin + count);
    kernels.subtractEach(kept.byteOffset, count, blocks[0].byteOffset);
    finest.set(kept, from);
  }
  return finest.subarray(0, samples.length);
}
