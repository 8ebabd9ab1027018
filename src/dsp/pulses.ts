import { findRuns } from "./runs";
import { mapSamples } from "./statistics";
import { timeAt, type Interval, type Waveform } from "./waveform";

/** Where a signal is above a level given for each sample: as intervals, and as a train of 1s and 0s. */
export function pulsesAbove(wave: Waveform, level: Float64Array): { pulses: Interval[]; train: Float64Array } {
  const train = mapSamples(wave.samples, (value, i) => (value > level[i] ? 1 : 0));
  const pulses = findRuns(train.length, (i) => train[i] === 1).map(({ from, to }) => ({
    label: "pulse",
    start: timeAt(wave, from),
    end: timeAt(wave, to),
  }));
  return { pulses, train };
}
