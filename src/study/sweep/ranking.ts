import { digest } from "ohash";

/** By setting, then by recording. Null was not measured. */
export type Scores = readonly (readonly (number | null)[])[];

export interface Standing {
  /** Of the setting in the grid. */
  readonly index: number;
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
  const numbers = scores.filter((score) => score !== null);
  const count = numbers.length;
  const mean = numbers.reduce((sum, score) => sum + score, 0) / count;
  const squares = numbers.reduce((sum, score) => sum + (score - mean) ** 2, 0);
  return { index, count, mean: count > 0 ? mean : null, spread: count > 1 ? Math.sqrt(squares / (count - 1)) : null };
}

/** A setting that gives no number on a hard recording must not win by that, so fewer numbers rank lower. */
export function rank(scores: Scores, isLowestBest: boolean): Ranking {
  const order = (a: Standing, b: Standing): number =>
    b.count - a.count || (isLowestBest ? 1 : -1) * ((a.mean ?? 0) - (b.mean ?? 0));
  let place = 1;
  const standings = scores
    .map((row, index) => standingOf(row, index))
    .sort(order)
    .map((standing, i, all) => ({
      ...standing,
      place: (place = i > 0 && order(all[i - 1], standing) !== 0 ? i + 1 : place),
    }));
  return {
    standings,
    usable: (scores[0] ?? []).filter((_, recording) => scores.some((row) => row[recording] !== null)).length,
    tied: standings.filter((standing) => standing.count > 0 && standing.place === 1).length,
  };
}

/** CirCor and sets like it start a file's name with the patient's number: 9979_AV.wav, 9979_MV.wav. */
function subjectOf(path: string): string {
  const name = path.split(/[/\\]/).at(-1) ?? path;
  return /^\d+(?=_)/.exec(name)?.[0] ?? name.replace(/\.[^.]*$/, "");
}

/**
 * Marks the recordings that take no part in choosing. A patient's recordings stay on one side. The split depends on
 * the names alone, so the page and the command agree, and it cannot be drawn again until it flatters.
 */
export function heldOut(paths: readonly string[], share: number): boolean[] {
  const subjects = [...new Set(paths.map(subjectOf))]
    .map((subject) => ({ subject, lot: digest(subject) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1));
  const count = share > 0 ? Math.min(subjects.length - 1, Math.max(1, Math.round(share * subjects.length))) : 0;
  const held = new Set(subjects.slice(0, count).map(({ subject }) => subject));
  return paths.map((path) => held.has(subjectOf(path)));
}

export const USUAL_HELD_SHARE = 1 / 3;

/** Why the winner's figure should be read with care. */
export function cautionsFor({ standings: [best], usable, tied }: Ranking, chosenOn: number, held: number): string[] {
  if (tied === 0) return [];
  return [
    usable < chosenOn &&
      `${chosenOn - usable} of ${chosenOn} recordings gave no number under any setting, and are left out.`,
    best.count < usable && `No setting gave a number on all ${usable} recordings. This one did on ${best.count}.`,
    tied > 1 && `${tied} settings tie for first place; this is the first of them.`,
    held === 0 && "It was chosen on the same sound that it is measured on, so expect worse on other recordings.",
  ].filter((caution) => caution !== false);
}
