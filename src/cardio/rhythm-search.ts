import { median, quantile } from "../dsp/quantile";
import { clamp, mean } from "../dsp/statistics";
import type { Candidate } from "./candidates";
import { pathFinder, type Gap, type Path, type Rhythm, type Timbre } from "./rhythm-path";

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
const GUESSES_REFINED = 6;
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

function* firstGuesses({ lowestBpm, highestBpm }: RateRange): Generator<Rhythm> {
  for (let period = 60 / highestBpm; period < (60 / lowestBpm) * Math.sqrt(PERIOD_STEP); period *= PERIOD_STEP) {
    for (
      let systole = SYSTOLE_RANGE[0];
      systole <= Math.min(SYSTOLE_RANGE[1], 0.54 * period);
      systole *= SYSTOLE_STEP
    ) {
      if (systole < 0.5 * usualSystole(period)) continue;
      yield {
        gaps: [
          { length: systole, spread: 0.08 * systole },
          { length: period - systole, spread: 0.08 * period },
        ],
      };
    }
  }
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
  const [systole, diastole] = rhythm.gaps.map(({ length }) => length);
  const unusual = (Math.log(systole / usualSystole(systole + diastole)) / SYSTOLE_DEVIATION) ** 2 / 2;
  const pitchRise = rhythm.timbres ? clamp(rhythm.timbres[1].logPitch - rhythm.timbres[0].logPitch, -0.3, 0.3) : 0;
  return (
    (soundCount / 2) *
    (WEIGHTS.pitchRise * pitchRise -
      WEIGHTS.unusualSystole * unusual -
      WEIGHTS.longerSystole * Math.max(0, Math.log(systole / diastole)))
  );
}

/**
 * Re-estimates a rhythm from its path: median gaps, and 1.25 (√(π/2)) mean absolute deviations as their standard
 * deviations. With few beats, those stay near their first guesses.
 */
function measuredRhythm({ steps, rhythm }: Fit): Rhythm | null {
  const [lengths, heights, pitches]: number[][][] = [0, 1, 2].map(() => [[], []]);
  steps.forEach(({ candidate, sound, follows }, i) => {
    if (follows && steps[i - 1].sound !== sound) lengths[1 - sound].push(candidate.time - steps[i - 1].candidate.time);
    heights[sound].push(candidate.logHeight);
    pitches[sound].push(candidate.logPitch);
  });
  if (lengths.some((values) => values.length === 0)) return null;
  const gap = (sound: number): Gap => {
    const values = lengths[sound];
    // The median of alternating lengths would be one or the other.
    const [low, high] = [quantile(values, 0.25), quantile(values, 0.75)];
    const length = sound === 1 && high > UNEVEN_QUARTILES * low ? (low + high) / 2 : median(values);
    const deviation = 1.25 * mean(values.map((value) => Math.abs(value - length)));
    const spread = (values.length * deviation + 2 * rhythm.gaps[sound].spread) / (values.length + 2);
    return {
      length,
      spread: sound === 0 ? clamp(spread, LEAST_SPREAD, 0.15 * length) : Math.max(spread, LEAST_SPREAD, 0.04 * length),
    };
  };
  const timbre = (sound: number): Timbre => ({ logHeight: median(heights[sound]), logPitch: median(pitches[sound]) });
  return { gaps: [gap(0), gap(1)], timbres: [timbre(0), timbre(1)] };
}

const withSoundsSwapped = ({ steps, rhythm, score }: Fit): Fit => ({
  score,
  steps: steps.map(({ candidate, sound, follows }) => ({ candidate, sound: 1 - sound, follows })),
  rhythm: { gaps: [rhythm.gaps[1], rhythm.gaps[0]] },
});

/**
 * Tries a grid of rhythms, lets the best few adapt to what they found, and keeps the one that fits best.
 * `support` is outside evidence for a period, as log odds.
 */
export function findRhythm(
  candidates: readonly Candidate[],
  range: RateRange,
  support: (period: number) => number,
): Fit | null {
  // An uneven rhythm may repeat only after two or three beats.
  const supportOf = (rhythm: Rhythm): number => {
    const isUneven =
      rhythm.gaps[1].spread > UNEVEN_SHARE * periodOf(rhythm) && rhythm.gaps[0].length >= UNEVEN_SYSTOLES[0];
    const beats = isUneven ? [1, 2, 3] : [1];
    return Math.max(...beats.map((count) => support(count * periodOf(rhythm))));
  };
  const bestPath = pathFinder(candidates);
  const scoreOf = (rhythm: Rhythm, { score, count } = bestPath(rhythm)): number =>
    score + logPrior(count, rhythm) + supportOf(rhythm);
  const fit = (rhythm: Rhythm): Fit => {
    const search = bestPath(rhythm);
    return { rhythm, steps: search.steps(), score: scoreOf(rhythm, search) };
  };
  const refine = (start: Fit | null): Fit | null => {
    const rhythm = start && measuredRhythm(start);
    return rhythm && fit(rhythm);
  };
  const isPossible = ({ rhythm }: Fit): boolean => {
    const bpm = 60 / periodOf(rhythm);
    return bpm >= 0.95 * range.lowestBpm && bpm <= 1.05 * range.highestBpm && rhythm.gaps[0].length <= SYSTOLE_RANGE[1];
  };
  const byScore = (a: { score: number }, b: { score: number }): number => b.score - a.score;
  const bestOf = (guesses: Iterable<Rhythm>, count: number): Fit[] =>
    [...guesses]
      .map((rhythm) => ({ rhythm, score: scoreOf(rhythm) }))
      .sort(byScore)
      .slice(0, count)
      .map(({ rhythm }) => fit(rhythm));
  const fits = [...bestOf(firstGuesses(range), GUESSES_REFINED), ...bestOf(unevenGuesses(), 1)].flatMap((guess) => {
    const adapted = refine(guess);
    return adapted ? [refine(refine(adapted)), refine(withSoundsSwapped(adapted))] : [];
  });
  return (
    fits
      .filter((found) => found !== null)
      .filter(isPossible)
      .sort(byScore)[0] ?? null
  );
}
