import { timeAt, type Waveform } from "../base/waveform";
import { BLOCK, workspace } from "./kernels/wasm-module";
import { clamp } from "./statistics";

export interface Trace {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** The samples that a graph of this time range needs: those inside, and one beyond each edge. */
export function visibleRange(
  wave: Pick<Waveform, "t0" | "sampleRate">,
  length: number,
  start: number,
  end: number,
): [from: number, to: number] {
  const from = clamp(Math.floor((start - wave.t0) * wave.sampleRate), 0, length);
  return [from, clamp(Math.ceil((end - wave.t0) * wave.sampleRate) + 1, from, length)];
}

const SUMMARY_STEP = 64;

/** The least and greatest of each step's samples. With them, a view of an hour costs about as much as one of a minute. */
interface Summary {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

const summaries = new WeakMap<Float64Array, Summary>();

function summaryOf(samples: Float64Array): Summary {
  const known = summaries.get(samples);
  if (known) return known;
  const steps = Math.floor(samples.length / SUMMARY_STEP);
  const summary = { lows: new Float64Array(steps), highs: new Float64Array(steps) };
  const { kernels, arrays } = workspace(BLOCK, BLOCK / SUMMARY_STEP, BLOCK / SUMMARY_STEP);
  const [input, lows, highs] = arrays;
  for (let step = 0; step < steps; step += lows.length) {
    const count = Math.min(lows.length, steps - step);
    input.set(samples.subarray(step * SUMMARY_STEP, (step + count) * SUMMARY_STEP));
    kernels.blockExtremes(lows.byteOffset, highs.byteOffset, count, input.byteOffset, SUMMARY_STEP);
    summary.lows.set(lows.subarray(0, count), step);
    summary.highs.set(highs.subarray(0, count), step);
  }
  summaries.set(samples, summary);
  return summary;
}

/** The first index of the greatest value (`sign` 1) or the least (−1): `best`, or one from `from` up to `to`. */
function scan(values: Float64Array, best: number, from: number, to: number, sign: number): number {
  let extreme = sign * values[best];
  for (let i = from; i < to; i++) {
    if (!(sign * values[i] > extreme)) continue;
    extreme = sign * values[i];
    best = i;
  }
  return best;
}

function extremeIndex(
  samples: Float64Array,
  steps: Float64Array | undefined,
  from: number,
  to: number,
  sign: 1 | -1,
): number {
  if (!steps) return scan(samples, from, from, to, sign);
  const first = Math.ceil(from / SUMMARY_STEP);
  const end = Math.floor(to / SUMMARY_STEP);
  const inner = SUMMARY_STEP * scan(steps, first, first, end, sign);
  const before = scan(samples, from, from, first * SUMMARY_STEP, sign);
  return scan(samples, scan(samples, before, inner, inner + SUMMARY_STEP, sign), end * SUMMARY_STEP, to, sign);
}

/** Min-max decimation: each pixel column's lowest and highest sample, in time order; every sample once they fit. */
export function reduceToColumns(wave: Waveform, start: number, end: number, columns: number): Trace {
  const { samples } = wave;
  const [from, to] = visibleRange(wave, samples.length, start, end);
  const count = to - from;
  if (count <= 2 * columns) {
    return {
      times: Float64Array.from({ length: count }, (_, i) => timeAt(wave, from + i)),
      values: samples.slice(from, to),
    };
  }
  const times = new Float64Array(2 * columns);
  const values = new Float64Array(2 * columns);
  const blocks = count > 3 * SUMMARY_STEP * columns ? summaryOf(samples) : null;
  for (let column = 0; column < columns; column++) {
    const first = from + Math.floor((column * count) / columns);
    const next = from + Math.floor(((column + 1) * count) / columns);
    const lowest = extremeIndex(samples, blocks?.lows, first, next, -1);
    const highest = extremeIndex(samples, blocks?.highs, first, next, 1);
    for (let slot = 0; slot < 2; slot++) {
      const index = slot === 0 ? Math.min(lowest, highest) : Math.max(lowest, highest);
      times[2 * column + slot] = timeAt(wave, index);
      values[2 * column + slot] = samples[index];
    }
  }
  return { times, values };
}
