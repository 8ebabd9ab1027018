import { timeAt, type Waveform } from "../base/waveform";
import { stepExtremes, type Extremes } from "./kernels/elementwise";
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
const summaries = new WeakMap<Float64Array, Extremes>();

function summaryOf(samples: Float64Array): Extremes {
  const summary = summaries.get(samples) ?? stepExtremes(samples, SUMMARY_STEP);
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
  const step = scan(steps, first, first, end, sign);
  const inner = SUMMARY_STEP * step;
  // Fetching samples is what takes time, so the part of a step at each end is read only if that step could win.
  const readsHead = from < first * SUMMARY_STEP && sign * steps[first - 1] >= sign * steps[step];
  const readsTail = to > end * SUMMARY_STEP && sign * steps[end] > sign * steps[step];
  const before = readsHead ? scan(samples, from, from, first * SUMMARY_STEP, sign) : inner;
  const best = scan(samples, before, inner, inner + SUMMARY_STEP, sign);
  return readsTail ? scan(samples, best, end * SUMMARY_STEP, to, sign) : best;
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
