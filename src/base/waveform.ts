/** Evenly spaced samples. Values are shared through the cache, so nothing may write to `samples`. */
export interface Waveform {
  /** Time of the first sample, in seconds. */
  readonly t0: number;
  readonly sampleRate: number;
  readonly samples: Float64Array;
  readonly unit: string;
  /** The lower rate that it was resampled from. It holds nothing above half of that. */
  readonly raisedFromHz?: number;
  /** Its time is not the recording's: it is a lag, say, or counts from the start of an averaged beat. */
  readonly hasOwnTime?: boolean;
}

/** A labelled stretch of time, in seconds. */
export interface Interval {
  readonly label: string;
  readonly start: number;
  readonly end: number;
  /** From 0 to 1, where a model found it. */
  readonly confidence?: number;
  /** Of a heart sound, where it was checked: a beat may have been missed or lost since the sound before. */
  readonly followsBreak?: boolean;
  /** Of a heart sound that was measured: the span that its segmenter gave, which murmur detectors are tuned to. */
  readonly located?: { readonly start: number; readonly end: number };
  /** Of a recording with corrections: whether the user placed or named this sound. */
  readonly isCorrected?: boolean;
}

/** The longest waveform that any step makes: 512 MiB, or four and a half hours at 4 kHz. */
export const MAX_SAMPLES = 2 ** 26;

/** A copy with some changes. Spreading would give each copy a hidden class of its own, which slows every reader. */
export const changedWave = (wave: Waveform, changes: Partial<Waveform>): Waveform =>
  Object.assign({ t0: wave.t0, sampleRate: wave.sampleRate, samples: wave.samples, unit: wave.unit }, wave, changes);

/** As `changedWave`. */
export const changedInterval = (interval: Interval, changes?: Partial<Interval>): Interval =>
  Object.assign({ label: interval.label, start: interval.start, end: interval.end }, interval, changes);

export const withSamples = (wave: Waveform, samples: Float64Array): Waveform => changedWave(wave, { samples });

export const durationOf = (wave: Waveform): number => wave.samples.length / wave.sampleRate;

/** The lowest rate that a signal has had, which limits what can be heard in it. */
export const lowestRateOf = ({ sampleRate, raisedFromHz = Infinity }: Waveform): number =>
  Math.min(sampleRate, raisedFromHz);

export const timeAt = (wave: Waveform, index: number): number => wave.t0 + index / wave.sampleRate;

/** The sample boundary nearest to a time, from 0 to the length. */
export function indexAt(wave: Waveform, seconds: number): number {
  // Math.round, min and max take several times as long, and this runs for every bin of every beat.
  const index = Math.floor((seconds - wave.t0) * wave.sampleRate + 0.5);
  return index <= 0 ? 0 : index >= wave.samples.length ? wave.samples.length : index;
}

export function samplesBetween(wave: Waveform, start: number, end: number): Float64Array {
  return wave.samples.subarray(indexAt(wave, start), indexAt(wave, end));
}

/** It keeps its place in time, and shares its samples with the whole. */
export const partOf = (wave: Waveform, start: number, end: number): Waveform => ({
  ...wave,
  t0: timeAt(wave, indexAt(wave, start)),
  samples: samplesBetween(wave, start, end),
});
