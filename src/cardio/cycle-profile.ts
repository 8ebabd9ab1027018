import type { TimeSpan } from "../base/time-span";
import { indexAt, type Waveform } from "../base/waveform";
import { median, trimmedMean } from "../dsp/quantile";
import { bandPower, ENVELOPE_RATE } from "./band-power";
import type { Beat } from "./beats";
import { memoize } from "./memoize";

// The bands, bins and margins are empirical (docs/accuracy.md names the tuning recordings).

export type Phase = "systole" | "diastole";

/** The typical beat in one frequency band: a trimmed mean over all beats of each bin's power, in dB. */
export type BandProfile = Readonly<Record<Phase, readonly number[]>> & {
  /** The power of S1 and S2 in this band. */
  readonly sounds: number;
};

/** Octaves from a rumble to a blow. */
const BANDS_HZ = [
  [45, 100],
  [100, 200],
  [200, 400],
  [400, 800],
] as const;
export const BINS: Readonly<Record<Phase, number>> = { systole: 8, diastole: 12 };

/** Left out at each end of a gap, where the sound is still dying away. */
export const GUARD_SECONDS = 0.012;
const SHORTEST_GAP_SECONDS = 0.04;
/** Noise only adds power, so more of the loud beats are trimmed than of the quiet. */
const KEPT_RANKS = [0.15, 0.75] as const;

/** The silent part of systole or diastole, between two sounds. Null if one is missing, or if they are too close. */
export function gapOf({ s1, s2, next }: Beat, phase: Phase): TimeSpan | null {
  const [before, after] = phase === "systole" ? [s1, s2] : [s2, next];
  if (!before || !after || after.start - before.end < SHORTEST_GAP_SECONDS + 2 * GUARD_SECONDS) return null;
  return { start: before.end + GUARD_SECONDS, end: after.start - GUARD_SECONDS };
}

const powerIn = memoize((signal, [lowHz, highHz]: (typeof BANDS_HZ)[number]) =>
  bandPower(signal, lowHz, highHz, ENVELOPE_RATE),
);

/** Power against time in each band that the sample rate allows. */
export const octavePowers = (signal: Waveform, upToHz = Infinity): Waveform[] =>
  BANDS_HZ.filter(([, highHz]) => highHz <= upToHz && highHz < signal.sampleRate / 2).map((band) =>
    powerIn(signal, band),
  );

export function levelDb(power: Waveform, { start, end }: TimeSpan): number {
  const { samples } = power;
  const from = indexAt(power, start);
  const to = indexAt(power, end);
  let sum = 0;
  for (let i = from; i < to; i++) sum += samples[i];
  return 10 * Math.log10(sum / (to - from) || Number.MIN_VALUE);
}

export const binOf = ({ start, end }: TimeSpan, bin: number, bins: number): TimeSpan => ({
  start: start + (bin * (end - start)) / bins,
  end: start + ((bin + 1) * (end - start)) / bins,
});

/** A phase that no beat has whole gets no bins. */
function typicalBins(power: Waveform, beats: readonly Beat[], phase: Phase): number[] {
  const gaps = beats.flatMap((beat) => gapOf(beat, phase) ?? []);
  const [levels, bins] = [new Float64Array(gaps.length), [] as number[]];
  for (let bin = 0; bin < BINS[phase] && gaps.length > 0; bin++) {
    for (let i = 0; i < gaps.length; i++) levels[i] = levelDb(power, binOf(gaps[i], bin, BINS[phase]));
    bins.push(trimmedMean(levels, KEPT_RANKS));
  }
  return bins;
}

const profiles = new WeakMap<readonly Beat[], WeakMap<Waveform, BandProfile>>();

/** Each test of a murmur asks for the same ones. */
export function profileOf(power: Waveform, beats: readonly Beat[]): BandProfile {
  const known = profiles.get(beats) ?? new WeakMap<Waveform, BandProfile>();
  profiles.set(beats, known.set(power, known.get(power) ?? measureProfile(power, beats)));
  return known.get(power)!;
}

function measureProfile(power: Waveform, beats: readonly Beat[]): BandProfile {
  const sounds = beats.flatMap(({ s1, s2 }) => (s2 ? [Math.max(levelDb(power, s1), levelDb(power, s2))] : []));
  return {
    systole: typicalBins(power, beats, "systole"),
    diastole: typicalBins(power, beats, "diastole"),
    sounds: median(sounds),
  };
}
