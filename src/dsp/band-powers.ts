import type { Waveform } from "../base/waveform";
import { designButterworth } from "./butterworth";
import { copyOddlyExtended } from "./extension";
import { withFrames } from "./frames";
import { workspace } from "./kernels/wasm-module";

export type Passband = readonly [lowHz: number, highHz: number];

const ORDER = 3;
/** As SciPy's `sosfiltfilt` pads for this order. */
const PAD = 3 * (2 * ORDER + 1);
/** A longer signal goes through in blocks, whose margins give the filters time to settle. */
const BLOCK_SAMPLES = 2 ** 15;
const SETTLING_CYCLES = 25;

/** Lays a filter out in one lane, and gives its gain. The sections of a band-pass differ only in poles and gain. */
function loadFilter(poles: Float64Array, lane: number, [lowHz, highHz]: Passband, sampleRate: number): number {
  return designButterworth(ORDER, { kind: "band-pass", lowHz, highHz }, sampleRate).reduce(
    (gain, { b0, a1, a2 }, i) => {
      poles[4 * i + lane] = -a1;
      poles[4 * i + 2 + lane] = -a2;
      return gain * b0;
    },
    1,
  );
}

function powersOfPair({ samples, sampleRate }: Waveform, bands: readonly Passband[], size: number): Float64Array[] {
  const powers = bands.map(() => new Float64Array(Math.floor(samples.length / size)));
  const slowestHz = Math.min(...bands.flatMap(([lowHz, highHz]) => [lowHz, highHz - lowHz]));
  const margin = Math.ceil((SETTLING_CYCLES * sampleRate) / slowestHz);
  const step = Math.ceil(BLOCK_SAMPLES / size);
  const room = Math.min(samples.length, step * size + 2 * margin) + 2 * PAD;
  const { kernels, arrays } = workspace(4 * ORDER, 2, room, 2 * room, step, step);
  const [poles, scales, input, pairs, ...lanes] = arrays;
  for (const lane of [0, 1]) scales[lane] = loadFilter(poles, lane, bands[lane] ?? bands[0], sampleRate) ** 4 / size;
  for (let first = 0; first < powers[0].length; first += step) {
    const frames = Math.min(step, powers[0].length - first);
    const from = Math.max(0, first * size - margin);
    const block = samples.subarray(from, (first + frames) * size + margin);
    const pad = copyOddlyExtended(input, block, PAD);
    kernels.bandPassPair(pairs.byteOffset, input.byteOffset, block.length + 2 * pad, poles.byteOffset);
    const start = pairs.byteOffset + 16 * (pad + first * size - from);
    kernels.pairPowers(lanes[0].byteOffset, lanes[1].byteOffset, frames, start, size, scales.byteOffset);
    powers.forEach((power, lane) => power.set(lanes[lane].subarray(0, frames), first));
  }
  return powers;
}

/** For each band, the mean square of each frame of `size` samples, after a zero-phase Butterworth band-pass of order 3. */
export const bandPowers = (wave: Waveform, bands: readonly Passband[], size: number): Waveform[] =>
  bands
    .flatMap((_, i) => (i % 2 ? [] : powersOfPair(wave, bands.slice(i, i + 2), size)))
    .map((power) => withFrames(wave, size, power));
