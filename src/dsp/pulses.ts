import { newSamples } from "../base/sample-pool";
import { indexAt, timeAt, type Interval, type Waveform } from "../base/waveform";
import { signChanges } from "./sign-changes";

/** Where a signal is above a level given for each sample. */
export function pulsesAbove(wave: Waveform, level: Float64Array): Interval[] {
  const { samples } = wave;
  const changes = signChanges(samples, level);
  const pulses: Interval[] = [];
  for (let i = 0; i < changes.length; i++) {
    if (!(samples[changes[i]] > level[changes[i]])) continue;
    const to = i + 1 < changes.length ? changes[i + 1] : samples.length;
    pulses.push({ label: "pulse", start: timeAt(wave, changes[i]), end: timeAt(wave, to) });
  }
  return pulses;
}

/** 1 within the pulses and 0 elsewhere, on the time base of `wave`. */
export function pulseTrain(wave: Waveform, pulses: readonly Interval[]): Waveform {
  const samples = newSamples(wave.samples.length).fill(0);
  for (const { start, end } of pulses) samples.fill(1, indexAt(wave, start), indexAt(wave, end));
  return { ...wave, samples, unit: "" };
}
