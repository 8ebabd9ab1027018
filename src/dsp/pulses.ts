import { newSamples } from "../base/sample-pool";
import { indexAt, timeAt, type Interval, type Waveform } from "../base/waveform";
import type { Ramp } from "./ramps";

/** The first sample from `next` on that lies on the other side of the ramp, or else the ramp's end. */
function nextCrossing(samples: Float64Array, { from, to, start, rise }: Ramp, next: number, isAbove: boolean): number {
  if (isAbove) while (next < to && samples[next] > start + rise * (next - from)) next++;
  else while (next < to && !(samples[next] > start + rise * (next - from))) next++;
  return next;
}

/** Where a signal is above a level that covers all of it. */
export function pulsesAbove(wave: Waveform, level: readonly Ramp[]): Interval[] {
  const { samples } = wave;
  const edges: number[] = [];
  for (const ramp of level)
    for (let i = ramp.from; (i = nextCrossing(samples, ramp, i, edges.length % 2 === 1)) < ramp.to;) edges.push(i);
  edges.push(samples.length);
  return Array.from({ length: edges.length >> 1 }, (_, i) => ({
    label: "pulse",
    start: timeAt(wave, edges[2 * i]),
    end: timeAt(wave, edges[2 * i + 1]),
  }));
}

/** 1 within the pulses and 0 elsewhere, on the time base of `wave`. */
export function pulseTrain(wave: Waveform, pulses: readonly Interval[]): Waveform {
  const samples = newSamples(wave.samples.length).fill(0);
  for (const { start, end } of pulses) samples.fill(1, indexAt(wave, start), indexAt(wave, end));
  return { ...wave, samples, unit: "" };
}
