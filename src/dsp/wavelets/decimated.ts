import { newSamples } from "../../base/sample-pool";
import { copyExtended, symmetricExtension } from "../extension";
import { BLOCK, workspace } from "../kernels/wasm-module";
import { scratch } from "../scratch";
import type { Coefficients, Wavelet } from "./wavelet";

/** Filters, and keeps every second sample. `output` may start where `samples` does, since it is written behind the reading. */
function analyse(output: Float64Array, samples: Float64Array, filter: Float64Array): Float64Array {
  const { kernels, arrays } = workspace(filter.length, 2 * BLOCK + filter.length, BLOCK);
  const [taps, input, block] = arrays;
  taps.set(filter);
  taps.reverse();
  for (let from = 0; from < output.length; from += BLOCK) {
    const count = Math.min(BLOCK, output.length - from);
    copyExtended(input, samples, 2 * from + 2 - taps.length, 2 * count + taps.length - 2, symmetricExtension);
    kernels.analyse(block.byteOffset, count, input.byteOffset, taps.byteOffset, taps.length);
    output.set(block.subarray(0, count), from);
  }
  return output;
}

/**
 * The discrete wavelet transform, as PyWavelets' `wavedec` with symmetric extension. The details of levels that are not
 * `wanted` are left empty. Mallat (1989), doi:10.1109/34.192463.
 */
export function decompose(
  samples: Float64Array,
  wavelet: Wavelet,
  levels: number,
  wanted: readonly number[] = detailLevels(levels),
): Coefficients {
  const { analysisLow, analysisHigh } = wavelet;
  const halved = (length: number): number => (length + analysisLow.length - 1) >> 1;
  const room = scratch(Math.max(halved(samples.length), analysisLow.length));
  let approximation = samples;
  const details: Float64Array[] = [];
  for (let level = 0; level < levels; level++) {
    const length = halved(approximation.length);
    details.push(
      wanted.includes(level + 1) ? analyse(newSamples(length), approximation, analysisHigh) : new Float64Array(),
    );
    approximation = analyse(room.subarray(0, length), approximation, analysisLow);
  }
  return { approximation: approximation.slice(), details };
}

export interface BandSelection {
  readonly approximation: boolean;
  /** Levels, from 1. */
  readonly details: readonly number[];
}

/**
 * Samples `from` up to `to` of PyWavelets' `waverec`, with every band outside `kept` taken as zero.
 * Given a `whole` signal, it gives that less these bands.
 */
export function reconstruct(
  { approximation, details }: Coefficients,
  { synthesisLow, synthesisHigh }: Wavelet,
  kept: BandSelection,
  from: number,
  to: number,
  whole?: Float64Array,
): Float64Array {
  const tapCount = synthesisLow.length;
  const room = BLOCK + 2 * tapCount;
  const { kernels, arrays } = workspace(tapCount, tapCount, room, room, room);
  const [lowTaps, highTaps, detail, ...outputs] = arrays;
  lowTaps.set(synthesisLow);
  highTaps.set(synthesisHigh);
  const samples = newSamples(to - from);
  // Each level's part of a block, in samples from the start of the signal. The deepest is rebuilt first.
  const [firsts, ends] = [new Int32Array(details.length + 1), new Int32Array(details.length + 1)];
  for (let first = from; first < to; first += BLOCK) {
    firsts[0] = first;
    ends[0] = Math.min(to, first + BLOCK);
    for (let level = 0; level < details.length; level++) {
      firsts[level + 1] = firsts[level] >> 1;
      ends[level + 1] = ((ends[level] + 1) >> 1) + tapCount / 2 - 1;
    }
    let level = details.length;
    /** The address of the level below, or 0 while no band so far is kept. */
    let low = kept.approximation ? outputs[level % 2].byteOffset : 0;
    if (low) outputs[level % 2].set(approximation.subarray(firsts[level], ends[level]));
    while (--level >= 0) {
      const output = outputs[level % 2].byteOffset;
      const count = 2 * (((ends[level] + 1) >> 1) - firsts[level + 1]);
      const hasDetail = kept.details.includes(level + 1);
      if (low) kernels.synthesise(output, count, low, lowTaps.byteOffset, tapCount, false);
      if (hasDetail) {
        detail.set(details[level].subarray(firsts[level + 1], ends[level + 1]));
        kernels.synthesise(output, count, detail.byteOffset, highTaps.byteOffset, tapCount, low > 0);
      }
      if (low || hasDetail) low = output + 8 * (firsts[level] % 2);
    }
    if (whole) {
      detail.set(whole.subarray(first, ends[0]));
      if (low) kernels.subtractEach(detail.byteOffset, ends[0] - first, low);
      low = detail.byteOffset;
    }
    if (low) samples.set(new Float64Array(detail.buffer, low, ends[0] - first), first - from);
    else samples.fill(0, first - from, ends[0] - from);
  }
  return samples;
}

export const detailLevels = (levels: number): number[] => Array.from({ length: levels }, (_, i) => i + 1);
