import type { TimeSpan } from "../../base/time-span";
import type { Interval } from "../../base/waveform";
import { median, quantile } from "../../dsp/quantile";
import { clamp, mapSamples, mean } from "../../dsp/statistics";
import { groupBeats } from "../beats";
import { filterBankPowers, MODEL_RATE } from "./filter-bank";
import { TINY } from "./local-level";

// The sizes and scales are those that the model was trained with, in training/features.py.

const PROFILE_RATE = 100;
const WINDOW = 64;
/** S1, systole, S2, diastole. */
export const PART_BINS = [3, 12, 3, 14] as const;
export const PROFILE_BINS = 32;
const QUANTILES = [0.08, 0.25, 0.5, 0.75];
const MEDIAN = QUANTILES.indexOf(0.5);

/** Every S1, systole, S2 and diastole. */
export type BeatParts = readonly (readonly TimeSpan[])[];

const gapBetween = (before: TimeSpan | null, after: TimeSpan | null): TimeSpan[] =>
  before && after && after.start > before.end ? [{ start: before.end, end: after.start }] : [];

export function partsOf(sounds: readonly Interval[]): BeatParts {
  const beats = groupBeats(sounds);
  // A short clip that starts at S2 may have no other diastole.
  const opening = beats.length === 1 && sounds[0].label === "S2" ? gapBetween(sounds[0], beats[0].s1) : [];
  const sound = (span: TimeSpan | null): TimeSpan[] => (span && span.end > span.start ? [span] : []);
  return [
    beats.flatMap(({ s1 }) => sound(s1)),
    beats.flatMap(({ s1, s2 }) => gapBetween(s1, s2)),
    beats.flatMap(({ s2 }) => sound(s2)),
    [...opening, ...beats.flatMap(({ s2, next }) => gapBetween(s2, next))],
  ];
}

/** Gives the integral of frames up to a time, with each frame held for its own width. */
function integralOf(logs: Float64Array, t0: number): (seconds: number) => number {
  const sums = new Float64Array(logs.length);
  for (let i = 1; i < logs.length; i++) sums[i] = sums[i - 1] + logs[i - 1];
  return (seconds) => {
    const edge = (seconds - t0) * PROFILE_RATE + 0.5;
    const whole = clamp(Math.floor(edge), 0, logs.length - 1);
    return (sums[whole] + (edge - whole) * logs[whole]) / PROFILE_RATE;
  };
}

/** Four quantiles, over the beats, of the log power: by quantile, band and bin of the beat. */
function beatLevels(samples: Float64Array, t0: number, parts: BeatParts): number[][][] {
  const { bands, total } = filterBankPowers(samples, WINDOW, MODEL_RATE / PROFILE_RATE);
  const floor = 1e-7 * mean(mapSamples(total, Math.sqrt)) ** 2 + TINY;
  const means = bands.map((powers) => {
    const upTo = integralOf(
      mapSamples(powers, (power) => Math.log(power + floor)),
      t0,
    );
    return PART_BINS.flatMap((bins, part) =>
      Array.from({ length: bins }, (_, bin) =>
        parts[part].map(({ start, end }) => {
          const width = (end - start) / bins;
          return (upTo(start + (bin + 1) * width) - upTo(start + bin * width)) / width;
        }),
      ),
    );
  });
  return QUANTILES.map((fraction) => means.map((band) => band.map((overBeats) => quantile(overBeats, fraction))));
}

/**
 * Rows of bins: each quantile over each band's background, and the median against the loudest point. Three constant
 * rows follow: 1 / √beats, and the log durations of systole and diastole.
 */
export function murmurInput(samples: Float64Array, t0: number, parts: BeatParts): number[][] {
  const levels = beatLevels(samples, t0, parts);
  const rises = levels.flat().map((band) => {
    const background = quantile(band, 0.2);
    return band.map((level) => (level - background) / 2);
  });
  const loudest = Math.max(...levels[MEDIAN].flat());
  const lengths = [parts[1], parts[3]].map((gaps) => median(gaps.map(({ start, end }) => end - start)));
  const scalars = [1 / Math.sqrt(parts[1].length), ...lengths.map((seconds) => Math.log(seconds / 0.25))];
  return [
    ...rises,
    ...levels[MEDIAN].map((band) => band.map((level) => (level - loudest) / 6 + 1)),
    ...scalars.map((scalar) => Array<number>(PROFILE_BINS).fill(scalar)),
  ];
}
