import { indexAt, timeAt, type Interval, type Waveform } from "../base/waveform";

function nextCrossing(samples: Float64Array, level: Float64Array, from: number, isAbove: boolean): number {
  if (isAbove) while (from < samples.length && samples[from] > level[from]) from++;
  else while (from < samples.length && !(samples[from] > level[from])) from++;
  return from;
}

/** Where a signal is above a level given for each sample. */
export function pulsesAbove(wave: Waveform, level: Float64Array): Interval[] {
  const { samples } = wave;
  const pulses: Interval[] = [];
  for (let from = nextCrossing(samples, level, 0, false); from < samples.length;) {
    const to = nextCrossing(samples, level, from, true);
    pulses.push({ label: "pulse", start: timeAt(wave, from), end: timeAt(wave, to) });
    from = nextCrossing(samples, level, to, false);
  }
  return pulses;
}

/** 1 within the pulses and 0 elsewhere, on the time base of `wave`. */
export function pulseTrain(wave: Waveform, pulses: readonly Interval[]): Waveform {
  const samples = new Float64Array(wave.samples.length);
  for (const { start, end } of pulses) samples.fill(1, indexAt(wave, start), indexAt(wave, end));
  return { ...wave, samples, unit: "" };
}
