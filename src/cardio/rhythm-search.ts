import { LRUCache } from "lru-cache";
import { median, quantile } from "../dsp/quantile";
import { scratch } from "../dsp/scratch";
import { clamp } from "../dsp/statistics";
import type { Candidate } from "./candidates";
import { PathFinder, stepsOf, type Codes, type Gap, type Path, type Rhythm } from "./rhythm-path";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

export interface RateRange {
  readonly lowestBpm: number;
  readonly highestBpm: number;
}

export interface Fit extends Path {
  readonly rhythm: Rhythm;
}

const PERIOD_STEP = 1.1;
const SYSTOLE_STEP = 1.15;
const SYSTOLE_RANGE = [0.12, 0.52];
const GUESSES_SEARCHED = 40;
const GUESSES_REFINED = 4;
/** Of the period: a diastole that varies by more is uneven. */
const UNEVEN_SHARE = 0.2;
const UNEVEN_QUARTILES = 1.5;
/** Seconds. With a shorter systole, snaps and gallops would pass for the beats of an uneven rhythm. */
const UNEVEN_SYSTOLES = [0.2, 0.42];
/** Seconds. No rhythm is taken to be steadier, since an envelope's peak jitters by about this. */
const LEAST_SPREAD = 0.012;
/** Of the logarithm of systole about its usual length. */
const SYSTOLE_DEVIATION = 0.18;
/** Log odds for each beat. */
const WEIGHTS = { pitchRise: 1.2, unusualSystole: 0.68, longerSystole: 3 };

/** From S1 to S2, in seconds: an empirical power law of the period. */
export const usualSystole = (period: number): number => 0.31 * period ** 0.6;

export const periodOf = ({ gaps }: Rhythm): number => gaps[0].length + gaps[1].length;

interface Guesses {
  readonly period: number;
  readonly rhythms: readonly Rhythm[];
}

const grids = new LRUCache<string, readonly Guesses[]>({ max: 4 });

function guessesAt(period: number): Guesses {
  const rhythms: Rhythm[] = [];
  for (let systole = SYSTOLE_RANGE[0]; systole <= Math.min(SYSTOLE_RANGE[1], 0.54 * period); systole *= SYSTOLE_STEP) {
    if (systole < 0.5 * usualSystole(period)) continue;
    rhythms.push({
      gaps: [
        { length: systole, spread: 0.08 * systole },
        { length: period - systole, spread: 0.08 * period },
      ],
    });
  }
  return { period, rhythms };
}

function firstGuesses({ lowestBpm, highestBpm }: RateRange): readonly Guesses[] {
  const known = grids.get(`${lowestBpm} ${highestBpm}`);
  if (known) return known;
  const grid: Guesses[] = [];
  for (let period = 60 / highestBpm; period < (60 / lowestBpm) * Math.sqrt(PERIOD_STEP); period *= PERIOD_STEP)
    grid.push(guessesAt(period));
  grids.set(`${lowestBpm} ${highestBpm}`, grid);
  return grid;
}

/** A steady systole, and a diastole of almost any length, as with early beats or atrial fibrillation. */
function* unevenGuesses(): Generator<Rhythm> {
  for (let systole = UNEVEN_SYSTOLES[0]; systole < UNEVEN_SYSTOLES[1]; systole *= SYSTOLE_STEP)
    yield {
      gaps: [
        { length: systole, spread: 0.06 * systole },
        { length: 1.8 * systole, spread: systole },
      ],
    };
}

/** What the path alone does not say: systole has a usual length and is the shorter gap, and S2 has the higher pitch. */
function logPrior(soundCount: number, rhythm: Rhythm): number {
  const systole = rhythm.gaps[0].length;
  const diastole = rhythm.gaps[1].length;
  const unusual = (Math.log(systole / usualSystole(systole + diastole)) / SYSTOLE_DEVIATION) ** 2 / 2;
  const pitchRise = rhythm.timbres ? clamp(rhythm.timbres[1].logPitch - rhythm.timbres[0].logPitch, -0.3, 0.3) : 0;
  return (
    (soundCount / 2) *
    (WEIGHTS.pitchRise * pitchRise -
      WEIGHTS.unusualSystole * unusual -
      WEIGHTS.longerSystole * Math.max(0, Math.log(systole / diastole)))
  );
}

/** A rhythm with its path, before the path is spelled out. */
interface Trial {
  readonly rhythm: Rhythm;
  readonly codes: Codes;
  readonly score: number;
}

/**
 * The median, and 1.25 (√(π/2)) mean absolute deviations as the standard deviation. With few beats, that stays near its
 * first guess.
 */
function measuredGap(values: Float64Array, isSystole: boolean, guess: Gap): Gap {
  // The median of alternating lengths would be one or the other.
  const [low, high] = isSystole ? [1, 1] : [quantile(values, 0.25), quantile(values, 0.75)];
  const length = high > UNEVEN_QUARTILES * low ? (low + high) / 2 : median(values);
  let deviations = 0;
  for (let i = 0; i < values.length; i++) deviations += Math.abs(values[i] - length);
  const spread = (1.25 * deviations + 2 * guess.spread) / (values.length + 2);
  return {
    length,
    spread: isSystole ? clamp(spread, LEAST_SPREAD, 0.15 * length) : Math.max(spread, LEAST_SPREAD, 0.04 * length),
  };
}

/** What a path says of S1 or of S2: its timbre, and the gap after it. Null if the other sound never follows it. */
function measuredSound({ codes, rhythm }: Trial, candidates: readonly Candidate[], sound: number) {
  const values = scratch(3 * codes.length);
  const [pitches, lengths] = [codes.length, 2 * codes.length];
  let sounds = 0;
  let gaps = 0;
  for (let i = 0; i < codes.length; i++) {
    if (((codes[i] >> 1) & 1) !== sound) continue;
    const { time, logHeight, logPitch } = candidates[codes[i] >> 2];
    values[sounds] = logHeight;
    values[pitches + sounds++] = logPitch;
    const isOtherNext = i + 1 < codes.length && (codes[i + 1] & 3) === 3 - 2 * sound;
    if (isOtherNext) values[lengths + gaps++] = candidates[codes[i + 1] >> 2].time - time;
  }
  if (gaps === 0) return null;
  return {
    gap: measuredGap(values.subarray(lengths, lengths + gaps), sound === 0, rhythm.gaps[sound]),
    timbre: {
      logHeight: median(values.subarray(0, sounds)),
      logPitch: median(values.subarray(pitches, pitches + sounds)),
    },
  };
}

const withSoundsSwapped = ({ codes, rhythm, score }: Trial): Trial => ({
  rhythm: { gaps: [rhythm.gaps[1], rhythm.gaps[0]] },
  codes: codes.map((code) => code ^ 2),
  score,
});

const isSamePath = (a: Trial, b: Trial): boolean =>
  a.codes.length === b.codes.length && a.codes.every((code, i) => code === b.codes[i]);

const byScore = (a: { score: number }, b: { score: number }): number => b.score - a.score;

/** Judges rhythms by the paths that they find through some candidates. */
class Judge {
  readonly #candidates: readonly Candidate[];
  readonly #paths: PathFinder;
  readonly #support: (period: number) => number;

  constructor(candidates: readonly Candidate[], frameRate: number, support: (period: number) => number) {
    this.#candidates = candidates;
    this.#paths = new PathFinder(candidates, frameRate);
    this.#support = support;
  }

  /** An uneven rhythm may repeat only after two or three beats. */
  #supportOf(rhythm: Rhythm): number {
    const period = periodOf(rhythm);
    const isUneven = rhythm.gaps[1].spread > UNEVEN_SHARE * period && rhythm.gaps[0].length >= UNEVEN_SYSTOLES[0];
    const once = this.#support(period);
    return isUneven ? Math.max(once, this.#support(2 * period), this.#support(3 * period)) : once;
  }

  #scoreOf(rhythm: Rhythm): number {
    return this.#paths.search(rhythm) + logPrior(this.#paths.count(), rhythm) + this.#supportOf(rhythm);
  }

  #tried(rhythm: Rhythm): Trial {
    const score = this.#scoreOf(rhythm);
    return { rhythm, codes: this.#paths.codes(), score };
  }

  bestOf(guesses: readonly Rhythm[], count: number): Trial[] {
    return guesses
      .map((rhythm) => ({ rhythm, score: this.#scoreOf(rhythm) }))
      .sort(byScore)
      .slice(0, count)
      .map(({ rhythm }) => this.#tried(rhythm));
  }

  /** Re-estimates a rhythm from its path, and tries that. */
  refined(start: Trial | null): Trial | null {
    const s1 = start && measuredSound(start, this.#candidates, 0);
    const s2 = s1 && measuredSound(start, this.#candidates, 1);
    return s2 && this.#tried({ gaps: [s1.gap, s2.gap], timbres: [s1.timbre, s2.timbre] });
  }
}

/** The guesses that would score best if each found all its beats. A search costs far more than this ranking does. */
function likeliestGuesses(range: RateRange, seconds: number, support: (period: number) => number): Rhythm[] {
  const ranked: { rhythm: Rhythm; score: number }[] = [];
  for (const { period, rhythms } of firstGuesses(range)) {
    const outside = support(period);
    for (const rhythm of rhythms) ranked.push({ rhythm, score: outside + logPrior((2 * seconds) / period, rhythm) });
  }
  return ranked
    .sort(byScore)
    .slice(0, GUESSES_SEARCHED)
    .map(({ rhythm }) => rhythm);
}

/**
 * Tries a grid of rhythms, lets the best few adapt to what they found, and keeps the one that fits best.
 * `support` is outside evidence for a period, as log odds.
 */
export function findRhythm(
  candidates: readonly Candidate[],
  frameRate: number,
  range: RateRange,
  support: (period: number) => number,
): Fit | null {
  if (candidates.length === 0) return null;
  const judge = new Judge(candidates, frameRate, support);
  const isPossible = ({ rhythm }: Trial): boolean => {
    const bpm = 60 / periodOf(rhythm);
    return bpm >= 0.95 * range.lowestBpm && bpm <= 1.05 * range.highestBpm && rhythm.gaps[0].length <= SYSTOLE_RANGE[1];
  };
  const guesses = likeliestGuesses(range, candidates[candidates.length - 1].time - candidates[0].time, support);
  const best = [...judge.bestOf(guesses, GUESSES_REFINED), ...judge.bestOf([...unevenGuesses()], 1)]
    .flatMap((guess) => judge.refined(guess) ?? [])
    // Neighbouring guesses mostly arrive at one path.
    .filter((trial, i, all) => all.findIndex((other) => isSamePath(other, trial)) === i)
    .flatMap((adapted) => [judge.refined(judge.refined(adapted)), judge.refined(withSoundsSwapped(adapted))])
    .filter((trial) => trial !== null)
    .filter(isPossible)
    .sort(byScore)
    .at(0);
  return best ? { rhythm: best.rhythm, score: best.score, steps: stepsOf(best.codes, candidates) } : null;
}
