import type { TimeSpan } from "../base/time-span";
import type { Waveform } from "../base/waveform";
import type { Passband } from "../dsp/band-powers";
import { median } from "../dsp/quantile";
import { meanBetween } from "../dsp/spans";
import { powersIn } from "./band-power";
import type { Beat } from "./beats";
import { ensembleTrimmedMean } from "./ensemble";
import { memoize } from "./memoize";

// The bands, bins and margins are empirical (docs/accuracy.md names the tuning recordings).

export type Phase = "systole" | "diastole";

/** The typical beat in one frequency band: a trimmed mean over all beats of each bin's power, in dB. */
export type BandProfile = Readonly<Record<Phase, readonly number[]>> & {
  /** The power of S1 and S2 in this band. */
  readonly sounds: number;
};

/** Octaves from a rumble to a blow. The last needs twice the rate of the others, and only murmurs reach it. */
const SOUND_OCTAVES_HZ = [
  [45, 100],
  [100, 200],
  [200, 400],
] as const;
const BLOW_OCTAVES_HZ = [[400, 800]] as const;
export const BINS: Readonly<Record<Phase, number>> = { systole: 8, diastole: 12 };

/** Left out at each end of a gap, where the sound is still dying away. */
export const GUARD_SECONDS = 0.012;
const SHORTEST_GAP_SECONDS = 0.04;
/** Noise only adds power, so more of the loud beats are trimmed than of the quiet. */
const KEPT_RANKS = [0.15, 0.75] as const;

/** The silent part of systole or diastole, between two sounds. Null if one is missing, or if they are too close. */
export function gapOf({ s1, s2, next }: Beat, phase: Phase): TimeSpan | null {
  const before = phase === "systole" ? s1 : s2;
  const after = phase === "systole" ? s2 : next;
  if (!before || !after || after.start - before.end < SHORTEST_GAP_SECONDS + 2 * GUARD_SECONDS) return null;
  return { start: before.end + GUARD_SECONDS, end: after.start - GUARD_SECONDS };
}

const powersAt = memoize((signal, bands: readonly Passband[]) => {
  const held = bands.filter(([, highHz]) => highHz < signal.sampleRate / 2);
  return powersIn(signal, held);
});

/** Power against time in each band of S1 and S2 that the sample rate allows. */
export const soundPowers = (signal: Waveform): Waveform[] => powersAt(signal, SOUND_OCTAVES_HZ);

/** The same, up to the highest band of murmurs. */
export const octavePowers = (signal: Waveform): Waveform[] => [
  ...soundPowers(signal),
  ...powersAt(signal, BLOW_OCTAVES_HZ),
];

const levelDb = (power: Waveform, start: number, end: number): number =>
  10 * Math.log10(meanBetween(power, start, end) || Number.MIN_VALUE);

function binLevels(power: Waveform, { start, end }: TimeSpan, bins: number): number[] {
  const levels: number[] = [];
  for (let bin = 0; bin < bins; bin++)
    levels[bin] = levelDb(power, start + (bin * (end - start)) / bins, start + ((bin + 1) * (end - start)) / bins);
  return levels;
}

/** A phase that no beat has whole gets no bins. */
function typicalBins(power: Waveform, beats: readonly Beat[], phase: Phase): number[] {
  const levels: number[][] = [];
  for (const beat of beats) {
    const gap = gapOf(beat, phase);
    if (gap) levels.push(binLevels(power, gap, BINS[phase]));
  }
  return [...ensembleTrimmedMean(levels, KEPT_RANKS)];
}

const profiles = new WeakMap<readonly Beat[], WeakMap<Waveform, BandProfile>>();

/** Each test of a murmur asks for the same ones. */
export function profileOf(power: Waveform, beats: readonly Beat[]): BandProfile {
  const known = profiles.get(beats) ?? new WeakMap<Waveform, BandProfile>();
  profiles.set(beats, known.set(power, known.get(power) ?? measureProfile(power, beats)));
  return known.get(power)!;
}

function measureProfile(power: Waveform, beats: readonly Beat[]): BandProfile {
  const sounds: number[] = [];
  for (const { s1, s2 } of beats)
    if (s2) sounds.push(Math.max(levelDb(power, s1.start, s1.end), levelDb(power, s2.start, s2.end)));
  return {
    systole: typicalBins(power, beats, "systole"),
    diastole: typicalBins(power, beats, "diastole"),
    sounds: median(sounds),
  };
}
