// What a wave holds between two times. These run for every sound of a recording, so they make no array of their own.
import type { TimeSpan } from "../base/time-span";
import { indexAt, type Waveform } from "../base/waveform";
import { median } from "./quantile";

/** The index of the first of the largest samples. An empty stretch gives its start. */
export function topBetween(wave: Waveform, start: number, end: number): number {
  const { samples } = wave;
  const to = indexAt(wave, end) | 0;
  let top = indexAt(wave, start) | 0;
  for (let i = top + 1; i < to; i++) if (samples[i] > samples[top]) top = i;
  return top;
}

/** The largest of some samples of an envelope, which is never negative. 0 for none. */
export function heightIn(samples: Float64Array, from: number, to: number): number {
  let height = 0;
  for (let i = Math.max(0, from) | 0, end = Math.min(to, samples.length) | 0; i < end; i++)
    if (samples[i] > height) height = samples[i];
  return height;
}

export const heightBetween = (envelope: Waveform, start: number, end: number): number =>
  heightIn(envelope.samples, indexAt(envelope, start), indexAt(envelope, end));

/** Infinity for an empty stretch. */
export function lowestBetween(wave: Waveform, start: number, end: number): number {
  const { samples } = wave;
  let lowest = Infinity;
  for (let i = indexAt(wave, start) | 0, to = indexAt(wave, end) | 0; i < to; i++)
    if (samples[i] < lowest) lowest = samples[i];
  return lowest;
}

/** The median, over some spans, of an envelope's height in each. */
export function usualHeight(envelope: Waveform, spans: readonly TimeSpan[]): number {
  const heights = new Float64Array(spans.length);
  for (let i = 0; i < spans.length; i++) heights[i] = heightBetween(envelope, spans[i].start, spans[i].end);
  return median(heights);
}

/** NaN for an empty stretch. */
export function meanBetween(wave: Waveform, start: number, end: number): number {
  const { samples } = wave;
  const from = indexAt(wave, start) | 0;
  const to = indexAt(wave, end) | 0;
  let sum = 0;
  for (let i = from; i < to; i++) sum += samples[i];
  return to > from ? sum / (to - from) : NaN;
}
