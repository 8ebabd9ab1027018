import { unitOf } from "../cohort/patients";
import { byPatient, differenceEstimate, type Estimate } from "../score/intervals";
import { pooled, type Mark } from "../score/marks";
import type { Swept } from "./design";
import { rank, standingOf, type Ranking, type Standing } from "./ranking";

/** With fewer, even a gain on every one of them happens by chance more often than one time in twenty. */
export const FEWEST_PATIENTS = 5;

type Judged = Pick<Swept, "settings" | "present" | "isLowestBest" | "cases" | "folds" | "scores">;

/** The choice beside the present setting, on the held-out recordings where both gave a number. */
export interface Comparison {
  readonly winner: number;
  readonly present: number;
  /** The winner less the present setting. It has no interval on one patient. */
  readonly difference: Pick<Estimate, "value"> & Partial<Estimate>;
  readonly recordings: number;
  readonly patients: number;
  /** Held-out recordings on which only the present setting gave a number. */
  readonly lost: number;
}

export interface Verdict {
  /** On the recordings that chose: those not held out or, with cross-validation, all. */
  readonly ranking: Ranking;
  readonly chosenOn: number;
  /** The present setting on those same recordings. */
  readonly present: Standing;
  /** The index of the setting that was judged on each fold, from fold 1. */
  readonly foldWinners: readonly number[];
  readonly heldOut: Comparison | null;
  readonly finding: "gain" | "loss" | "no evidence";
}

function rankOn(
  { settings, scores, isLowestBest, present, folds }: Judged,
  isUsed: (fold: number) => boolean,
): Ranking {
  const used = scores.slice(0, settings.length).map((row) => row.filter((_, i) => isUsed(folds[i])));
  return rank(used, isLowestBest, present);
}

const choosesIn = ({ folds }: Judged): ((fold: number) => boolean) =>
  folds.includes(0) ? (fold) => fold === 0 : () => true;

export const rankingOf = (swept: Judged): Ranking => rankOn(swept, choosesIn(swept));

function comparisonOf({ cases, folds, scores, present }: Judged, foldWinners: readonly number[]): Comparison | null {
  const held = cases.flatMap((each, i) =>
    folds[i] > 0
      ? { patient: unitOf(each), winner: scores[foldWinners[folds[i] - 1]][i], now: scores[present][i] }
      : [],
  );
  const patients = byPatient(
    held.flatMap(({ patient, winner, now }) => (winner && now ? [[patient, [winner, now]]] : [])),
  );
  const pairs = patients.flat();
  if (pairs.length === 0) return null;
  const side = (some: readonly Mark[][], at: number): number => pooled(some.map((pair) => pair[at]));
  const gap = (some: readonly Mark[][]): number => side(some, 0) - side(some, 1);
  return {
    winner: side(pairs, 0),
    present: side(pairs, 1),
    difference: patients.length > 1 ? differenceEstimate(patients, gap, foldWinners.length) : { value: gap(pairs) },
    recordings: pairs.length,
    patients: patients.length,
    lost: held.filter(({ winner, now }) => now && !winner).length,
  };
}

function findingOf(comparison: Comparison | null, isLowestBest: boolean): Verdict["finding"] {
  if (!comparison || comparison.patients < FEWEST_PATIENTS) return "no evidence";
  const { low = 0, high = 0 } = comparison.difference;
  const [least, most] = isLowestBest ? [-high, -low] : [low, high];
  return least > 0 && comparison.lost === 0 ? "gain" : most < 0 ? "loss" : "no evidence";
}

/** No held-out recording has a say in the setting that it judges. */
export function verdictOf(swept: Judged): Verdict {
  const { folds, scores, present, isLowestBest } = swept;
  const count = folds.reduce((most, fold) => Math.max(most, fold), 0);
  const foldWinners = Array.from(
    { length: count },
    (_, i) => rankOn(swept, (fold) => fold !== i + 1).standings[0].index,
  );
  const [heldOut, chooses] = [comparisonOf(swept, foldWinners), choosesIn(swept)];
  return {
    ranking: rankingOf(swept),
    chosenOn: folds.filter(chooses).length,
    present: standingOf(scores[present].filter((_, i) => chooses(folds[i]))),
    foldWinners,
    heldOut,
    finding: findingOf(heldOut, isLowestBest),
  };
}
