import { clamp } from "./statistics";
import { timeAt, type Waveform } from "./waveform";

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

/** Each pixel column's lowest and highest sample, in time order; every sample once they fit. */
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
  for (let column = 0; column < columns; column++) {
    const first = from + Math.floor((column * count) / columns);
    const next = from + Math.floor(((column + 1) * count) / columns);
    let [lowest, highest] = [first, first];
    for (let i = first + 1; i < next; i++) {
      if (samples[i] < samples[lowest]) lowest = i;
      else if (samples[i] > samples[highest]) highest = i;
    }
    [Math.min(lowest, highest), Math.max(lowest, highest)].forEach((index, slot) => {
      times[2 * column + slot] = timeAt(wave, index);
      values[2 * column + slot] = samples[index];
    });
  }
  return { times, values };
}
