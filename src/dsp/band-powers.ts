import { newSamples } from "../base/sample-pool";
import type { Waveform } from "../base/waveform";
import { designButterworth } from "./butterworth";
import { copyOddlyExtended } from "./extension";
import { withFrames } from "./frames";
import { workspace } from "./kernels/wasm-module";

export type Passband = readonly [lowHz: number, highHz: number];

const ORDER = 3;
/** As SciPy's `sosfiltfilt` pads for this order. */
const PAD = 3 * (2 * ORDER + 1);
/** A longer signal goes through in blocks. Blocks and lanes overlap, which gives the filters time to settle. */
const BLOCK_SAMPLES = 2 ** 15;
const SETTLING_CYCLES = 12;
const LANES = 4;
const VECTOR_BYTES = 16;

/** The sections of a band-pass differ only in poles and gain. */
function filterOf([lowHz, highHz]: Passband, sampleRate: number): { poles: number[]; gain: number } {
  const sections = designButterworth(ORDER, { kind: "band-pass", lowHz, highHz }, sampleRate);
  return { poles: sections.flatMap(({ a1, a2 }) => [-a1, -a2]), gain: sections.reduce((all, { b0 }) => all * b0, 1) };
}

/**
 * For each band, the mean square of each frame of `size` samples, after a zero-phase Butterworth band-pass of order 3.
 * It is exact to about 100 dB under the signal's range.
 */
export function bandPowers(wave: Waveform, bands: readonly Passband[], size: number): Waveform[] {
  const { samples, sampleRate } = wave;
  const frames = Math.floor(samples.length / size);
  const filters = bands.map((band) => filterOf(band, sampleRate));
  const powers = bands.map(() => newSamples(frames));
  const slowestHz = Math.min(sampleRate, ...bands.map(([lowHz, highHz]) => Math.min(lowHz, highHz - lowHz)));
  const margin = Math.ceil((SETTLING_CYCLES * sampleRate) / slowestHz / size);
  const step = Math.ceil(BLOCK_SAMPLES / size);
  const room = Math.min(samples.length, (step + 2 * margin) * size) + 2 * PAD;
  const { kernels, arrays } = workspace(2 * ORDER, 2, room, 2 * room, 2 * room, room);
  const [poles, range, input, { byteOffset: lanes }, { byteOffset: filtered }, output] = arrays;
  for (let first = 0; first < frames; first += step) {
    const from = Math.max(0, first - margin);
    const block = samples.subarray(from * size, (first + step + margin) * size);
    const padded = copyOddlyExtended(input, block, PAD);
    const [blockFrames, start] = [Math.floor(block.length / size), (VECTOR_BYTES * (padded - block.length)) / 2];
    const stride = Math.max(0, Math.floor((blockFrames - 2 * margin) / LANES));
    const count = padded - (LANES - 1) * stride * size;
    const last = filtered + VECTOR_BYTES * (count - 1);
    kernels.blockExtremes(range.byteOffset, range.byteOffset + 8, input.byteOffset, padded, padded);
    const unit = range[1] - range[0] || 1;
    kernels.intoLanes(lanes, input.byteOffset, count, stride * size, input[0], 1 / unit);
    filters.forEach((filter, band) => {
      poles.set(filter.poles);
      kernels.bandPassLanes(filtered, lanes, count, VECTOR_BYTES, poles.byteOffset);
      kernels.bandPassLanes(last, last, count, -VECTOR_BYTES, poles.byteOffset);
      const [laneFrames, scale] = [blockFrames - (LANES - 1) * stride, (filter.gain ** 2 * unit) ** 2 / size];
      kernels.lanePowers(output.byteOffset, laneFrames, filtered + start, size, stride, margin, scale);
      powers[band].set(output.subarray(first - from, Math.min(frames, first + step) - from), first);
    });
  }
  return powers.map((power) => withFrames(wave, size, power));
}
