import type { Random } from "../dsp/random";
import { mean } from "../dsp/statistics";

export const RHYTHMS = {
  regular: "Regular",
  breathing: "Sinus arrhythmia",
  ectopic: "Early beats",
  bigeminy: "Bigeminy",
  fibrillation: "Atrial fibrillation",
} as const;

export type Rhythm = keyof typeof RHYTHMS;

export interface BeatOptions {
  readonly seconds: number;
  /** The standard deviation of the period, as a share of it. */
  readonly variation: number;
  readonly rhythm?: Rhythm;
}

const FIRST_S1 = 0.2;
const BREATH_HZ = 0.25;

/** From -1, fully out, to 1, fully in. */
export const breathAt = (time: number): number => Math.sin(2 * Math.PI * BREATH_HZ * time);

/** By what share of itself a rhythm lengthens a period. The pause after an early beat makes up for it. */
const STRETCH: Record<Rhythm, (beat: number, time: number, random: Random) => number> = {
  regular: () => 0,
  breathing: (_, time) => -0.12 * breathAt(time),
  ectopic: (beat) => [0, 0, -0.3, 0.3, 0][beat % 5],
  bigeminy: (beat) => (beat % 2 === 0 ? -0.28 : 0.28),
  fibrillation: (_, __, random) => 0.2 * random.normal(),
};

/** Onsets from one beat before the recording to one after it. A regular rhythm's mean period is exact. */
export function beatOnsets(period: number, shortest: number, options: BeatOptions, random: Random): number[] {
  const deviations = Array.from({ length: Math.max(1, Math.floor((options.seconds - FIRST_S1) / period)) }, () =>
    random.normal(),
  );
  const bias = mean(deviations);
  const onsets = [FIRST_S1 - period, FIRST_S1];
  for (let i = 0; onsets[i + 1] < options.seconds; i++) {
    const deviation = (deviations[i] ?? bias) - bias;
    const stretch = STRETCH[options.rhythm ?? "regular"](i, onsets[i + 1], random);
    onsets.push(onsets[i + 1] + Math.max(shortest, period * (1 + options.variation * deviation + stretch)));
  }
  return onsets;
}
