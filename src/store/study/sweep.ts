import { create } from "zustand";
import type { Instrument } from "../../document/instrument";
import { gridOf, groupsOf, type Axis } from "../../study/sweep/grid";
import type { Judge } from "../../study/sweep/judges";
import { heldOut, rank, standingOf, USUAL_HELD_SHARE, type Ranking, type Standing } from "../../study/sweep/ranking";
import type { Subject, SweepResult } from "../../study/tasks";
import { applySetting, variablesOf, type Setting } from "../../study/variables";
import { edit, onOpening, useDocument } from "../document";
import { useRuns } from "../runs";
import { choicesOf, useCohort, type Origin } from "./cohort";
import { runJob } from "./job";

/** A parameter in the form, with its values as typed. */
export interface AxisDraft {
  readonly address: string;
  readonly text: string;
}

export interface SweepSpec {
  readonly axes: readonly Axis[];
  readonly judge: Judge;
  readonly isLowestBest: boolean;
}

/** A setting's figure on the recordings that chose, and on those that did not. */
export interface Figures {
  readonly chosenOn: Standing;
  readonly held: Standing;
}

export interface SweepResults extends SweepSpec {
  readonly status: "running" | "done" | "cancelled";
  readonly instrument: Instrument;
  readonly settings: readonly Setting[];
  readonly names: { readonly chosenOn: readonly string[]; readonly held: readonly string[] };
  /** The first that the winner gave. */
  readonly warning: string | null;
  /** On the recordings that choose. */
  readonly ranking: Ranking;
  /** The winner's, and those of the instrument as it was. Null until the end. */
  readonly verdict: { readonly best: Figures; readonly before: Figures } | null;
  readonly failures: { readonly count: number; readonly first: string | null };
}

interface SweepState {
  /** Null until the user changes what is suggested. */
  readonly drafts: readonly AxisDraft[] | null;
  readonly judgeId: string | null;
  readonly isLowestBest: boolean;
  readonly heldShare: number;
  readonly isEditing: boolean;
  readonly results: SweepResults | null;
}

const FRESH: SweepState = {
  drafts: null,
  judgeId: null,
  isLowestBest: false,
  heldShare: USUAL_HELD_SHARE,
  isEditing: true,
  results: null,
};

export const useSweep = create<SweepState>(() => FRESH);

export const BUILT_IN = "the built-in source";

export async function startSweep(spec: SweepSpec): Promise<void> {
  const [{ instrument, opening }, cohort, { recording }] = [
    useDocument.getState(),
    useCohort.getState(),
    useRuns.getState(),
  ];
  const hasCohort = cohort.subjects.length > 0;
  const subjects: readonly Subject<Origin>[] = hasCohort
    ? cohort.subjects
    : [{ name: recording?.name ?? null, origin: recording }];
  const plan = {
    instrument,
    probes: [],
    judge: spec.judge.id,
    choices: hasCohort ? choicesOf(cohort) : { isChannelSettled: true },
  };
  const isHeld = heldOut(
    subjects.map(({ name }) => name ?? ""),
    useSweep.getState().heldShare,
  );
  const [choosing, held] = [false, true].map((side) => subjects.filter((_, i) => isHeld[i] === side));
  const settings = gridOf(spec.axes);
  const scores = settings.map(() => choosing.map((): number | null => null));
  const failures = { count: 0, first: null as string | null };
  let verdict: SweepResults["verdict"] = null;
  const namesOf = (some: typeof subjects): string[] => some.map(({ name }) => name ?? BUILT_IN);
  const names = { chosenOn: namesOf(choosing), held: namesOf(held) };
  const warnings = new Map<number, string>();
  const noteFailure = ({ error }: SweepResult, name: string | null): void => {
    if (error !== null && failures.count++ === 0) failures.first = `${name ?? BUILT_IN}: ${error}`;
  };

  useSweep.setState({ isEditing: false });
  await runJob({
    kind: "sweep",
    total: (settings.length + 1) * choosing.length + 2 * held.length,
    async run(pool, advance) {
      await pool.sweepAll(
        { plan, subjects: choosing, settings, groups: groupsOf(spec.axes, variablesOf(instrument)) },
        (result, setting, at) => {
          const { name } = choosing[at];
          scores[setting][at] = result.score;
          if (result.warning !== null && !warnings.has(setting))
            warnings.set(setting, `${name === null ? "" : `${name}: `}${result.warning}`);
          noteFailure(result, name);
          advance();
        },
      );
      const { standings, tied } = rank(scores, spec.isLowestBest);
      if (tied === 0) return;
      // Only the winner meets the held-out recordings, so their figures cannot sway the choice.
      const measure = async (some: typeof subjects, tried: Setting[]): Promise<Standing[]> => {
        const results = await pool.sweepAll(
          { plan, subjects: some, settings: tried, groups: [[...tried.keys()]] },
          advance,
        );
        if (some === held) results.forEach(([winner], at) => noteFailure(winner, held[at].name));
        return tried.map((_, i) => standingOf(results.map((each) => each[i].score)));
      };
      const [[before], [bestHeld, beforeHeld]] = [
        await measure(choosing, [{}]),
        await measure(held, [settings[standings[0].index], {}]),
      ];
      verdict = { best: { chosenOn: standings[0], held: bestHeld }, before: { chosenOn: before, held: beforeHeld } };
    },
    publish(status) {
      const ranking = rank(scores, spec.isLowestBest);
      const results = {
        ...spec,
        status,
        instrument,
        settings,
        names,
        warning: warnings.get(ranking.standings[0].index) ?? null,
        ranking,
        verdict,
        failures: { ...failures },
      };
      if (useDocument.getState().opening === opening) useSweep.setState({ results });
    },
  });
}

export const applyToInstrument = (setting: Setting): boolean =>
  edit("Apply setting", (_, instrument) => applySetting(instrument, setting));

onOpening(() => useSweep.setState(FRESH));
