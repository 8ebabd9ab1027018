import type { Interval } from "../base/waveform";
import { median } from "../dsp/quantile";
import { mean } from "../dsp/statistics";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

/** One cycle. A sound that was not found is null. */
export interface Beat {
  readonly s1: Interval;
  readonly s2: Interval | null;
  /** The S1 that closes this beat's diastole. Null at the end, and before a dropout or a missed beat. */
  readonly next: Interval | null;
}

/** For sounds that were not checked against a signal: a pause of twice the usual period is a missed beat. */
const LONGEST_PERIOD_RATIO = 1.7;
/** Periods on each side that say what is usual, so that the rate may drift. */
const NEIGHBOURS = 10;
const LONGEST_SYSTOLE_SECONDS = 0.6;
/** A period within this share of the median is never an outlier. */
const OUTLIER_SHARE = 0.15;
/** In median absolute deviations: three standard deviations of a normal distribution. */
const OUTLIER_MADS = 4.5;

export function indicesOf(sounds: readonly Pick<Interval, "label">[], label: string): number[] {
  const indices: number[] = [];
  for (let i = 0; i < sounds.length; i++) if (sounds[i].label === label) indices.push(i);
  return indices;
}

/** From each of these sounds to the next of them. */
export function stepsBetween(sounds: readonly Interval[], indices: readonly number[]): Float64Array {
  const steps = new Float64Array(Math.max(0, indices.length - 1));
  for (let k = 0; k < steps.length; k++) steps[k] = sounds[indices[k + 1]].start - sounds[indices[k]].start;
  return steps;
}

/** The periods around one, which say what is usual there. */
export const periodsNear = (periods: Float64Array, k: number): Float64Array =>
  periods.subarray(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS + 1);

/** Makes a cardiac cycle of each S1, with the S2 and the S1 that follow it. */
export function groupBeats(sounds: readonly Interval[]): readonly Beat[] {
  if (!grouped.has(sounds)) grouped.set(sounds, beatsOf(sounds));
  return grouped.get(sounds)!;
}

/** Nearly every step asks for the beats of the same sounds. */
const grouped = new WeakMap<readonly Interval[], readonly Beat[]>();

function beatsOf(sounds: readonly Interval[]): Beat[] {
  const main = sounds.filter(({ label }) => label === "S1" || label === "S2");
  const firsts = indicesOf(main, "S1");
  const periods = stepsBetween(main, firsts);
  const shortest = periods.reduce((least, period) => Math.min(least, period), Infinity);
  const beats: Beat[] = [];
  for (let k = 0; k < firsts.length; k++) {
    const s1 = main[firsts[k]];
    const after = main.at(firsts[k] + 1);
    const systole = after?.label === "S2" ? after.start - s1.start : Infinity;
    const isS2 =
      systole < LONGEST_SYSTOLE_SECONDS &&
      (systole < shortest || systole < (median(periodsNear(periods, k)) || Infinity));
    const next = k < periods.length ? main[firsts[k + 1]] : null;
    const isBroken =
      next?.followsBreak ??
      (periods[k] > LONGEST_PERIOD_RATIO * shortest &&
        periods[k] > LONGEST_PERIOD_RATIO * median(periodsNear(periods, k)));
    beats.push({ s1, s2: isS2 ? after! : null, next: isBroken ? null : next });
  }
  return beats;
}

/** Drops the periods that a false or misplaced S1 makes in a steady rhythm. An irregular one keeps all of its own. */
function withoutOutliers(periods: readonly number[]): number[] {
  const medianPeriod = median(periods);
  const mad = median(periods.map((period) => Math.abs(period - medianPeriod)));
  const tolerance = Math.max(OUTLIER_SHARE * medianPeriod, OUTLIER_MADS * mad);
  return periods.filter((period) => Math.abs(period - medianPeriod) <= tolerance);
}

/** From each S1 to the next, but not across a break. Where breaks were not marked, odd periods are taken for them. */
export function periodsOf(sounds: readonly Interval[]): number[] {
  const periods: number[] = [];
  for (const { s1, next } of groupBeats(sounds)) if (next) periods.push(next.start - s1.start);
  return sounds.some(({ followsBreak }) => followsBreak !== undefined) ? periods : withoutOutliers(periods);
}

/** Of the mean period. Breathing changes one period from the last by less, and stretches none so far. */
const IRREGULAR = { usualStep: 0.12, jump: 0.3, shareOfJumps: 0.08 };
const FEWEST_PERIODS = 4;

/** Periods that alternate, pause or scatter beyond what breathing explains. Null with too few to tell. */
export function rhythmOf(sounds: readonly Interval[]): "regular" | "irregular" | null {
  const periods = periodsOf(sounds);
  if (periods.length < FEWEST_PERIODS) return null;
  const steps = periods.slice(1).map((period, i) => Math.abs(period - periods[i]) / mean(periods));
  const jumps = steps.filter((step) => step > IRREGULAR.jump).length;
  return median(steps) > IRREGULAR.usualStep || jumps > IRREGULAR.shareOfJumps * steps.length ? "irregular" : "regular";
}

/** The mean time from S1 to S1. A clip with one S1 between two S2 is timed by those. */
export function meanPeriod(sounds: readonly Interval[]): number | null {
  const periods = periodsOf(sounds);
  if (periods.length > 0) return mean(periods);
  const seconds = sounds.filter(({ label }) => label === "S2");
  return seconds.length === 2 && sounds.length === 3 ? seconds[1].start - seconds[0].start : null;
}
