import { ownValue, pooled, type Mark } from "../score/marks";

/** By setting, then by recording. Null was not measured, and undefined has not run. */
export type Scores = readonly (readonly (Mark | null | undefined)[])[];

export interface Standing {
  /** Of the setting in the grid. */
  readonly index: number;
  /** For a figure of `lubdub score`, pooled as that pools it. */
  readonly mean: number | null;
  /** The standard deviation between recordings. */
  readonly spread: number | null;
  /** How many recordings gave a number. */
  readonly count: number;
}

export interface Ranking {
  /** Best first. */
  readonly standings: readonly (Standing & {
    /** From 1. Settings that tie share one. */
    readonly place: number;
  })[];
  /** How many recordings gave a number under some setting. */
  readonly usable: number;
  /** How many settings share first place. 0 if none gave a number. */
  readonly tied: number;
}

export function standingOf(scores: Scores[number], index = 0): Standing {
  const marks = scores.filter((score) => !!score);
  const [count, mean] = [marks.length, pooled(marks)];
  const squares = marks.reduce((sum, mark) => sum + (ownValue(mark) - mean) ** 2, 0);
  return { index, count, mean: count > 0 ? mean : null, spread: count > 1 ? Math.sqrt(squares / (count - 1)) : null };
}

/**
 * A setting that gives no number on a hard recording must not win by that, so fewer numbers rank lower.
 * Of those that tie, `preferred` comes first.
 */
export function rank(scores: Scores, isLowestBest: boolean, preferred?: number): Ranking {
  const order = (a: Standing, b: Standing): number =>
    b.count - a.count || (isLowestBest ? 1 : -1) * ((a.mean ?? 0) - (b.mean ?? 0));
  let place = 1;
  const standings = scores
    .map((row, index) => standingOf(row, index))
    .sort((a, b) => order(a, b) || Number(b.index === preferred) - Number(a.index === preferred))
    .map((standing, i, all) => ({
      ...standing,
      place: (place = i > 0 && order(all[i - 1], standing) !== 0 ? i + 1 : place),
    }));
  return {
    standings,
    usable: (scores[0] ?? []).filter((_, recording) => scores.some((row) => row[recording])).length,
    tied: standings.filter((standing) => standing.count > 0 && standing.place === 1).length,
  };
}
