import type { Instrument } from "../../document/instrument";
import { findVariable, variablesOf, type Axis, type Setting } from "../../runner/variables";
import type { Case } from "../cohort/cases";
import type { Split } from "./folds";
import { gridOf, groupsOf } from "./grid";
import type { Judge } from "./judges";
import type { Scores } from "./ranking";

/** The settings that a sweep runs. */
export interface Design {
  /** The grid. */
  readonly settings: readonly Setting[];
  /** The grid, and then the instrument as it is, unless the grid has that. */
  readonly tried: readonly Setting[];
  /** The index in `tried` of the instrument as it is. */
  readonly present: number;
  readonly groups: readonly (readonly number[])[];
}

export function designOf(instrument: Instrument, axes: readonly Axis[]): Design {
  const [settings, variables] = [gridOf(axes), variablesOf(instrument)];
  const now = Object.fromEntries(axes.map(({ address }) => [address, findVariable(variables, address).value]));
  const present = settings.findIndex((setting) => JSON.stringify(setting) === JSON.stringify(now));
  const groups = groupsOf(axes, variables);
  return present >= 0
    ? { settings, tried: settings, present, groups }
    : { settings, tried: [...settings, now], present: settings.length, groups: [...groups, [settings.length]] };
}

/** A sweep with its scores: all that its verdict and its files are made from. */
export interface Swept extends Design {
  readonly instrument: Instrument;
  readonly axes: readonly Axis[];
  readonly judge: Judge;
  readonly isLowestBest: boolean;
  readonly split: Split;
  readonly cases: readonly Case[];
  /** How the patients were found. */
  readonly patientsNote: string;
  /** Of each case. */
  readonly folds: readonly number[];
  /** For each of `tried`. */
  readonly scores: Scores;
  /** The first of each run that had one, by `runKey`. */
  readonly errors: ReadonlyMap<string, string>;
}

export const runKey = (setting: number, recording: number): string => `${setting} ${recording}`;

export const recordingOfRun = (key: string): number => Number(key.split(" ")[1]);
