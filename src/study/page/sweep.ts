import { BUILD } from "../../base/build";
import type { Instrument } from "../../document/instrument";
import { withoutPatient } from "../../document/patient";
import type { Choices } from "../../runner/choices";
import { applySetting, type Axis, type Setting } from "../../runner/variables";
import { createStore } from "../../store/create-store";
import { edit, useDocument } from "../../store/document";
import { draftExtra } from "../../store/drafts/autosave";
import { filesOf } from "../../store/recordings/entry";
import { findRecording } from "../../store/recordings/list";
import { namedRecordings } from "../../store/recordings/named";
import { useRuns } from "../../store/runs";
import { BUILT_IN, type Case } from "../cohort/cases";
import { patientsOf, unitOf } from "../cohort/patients";
import { recordOf, type RunRecord } from "../files/record";
import { sweepFiles } from "../files/study-files";
import { designOf, runKey, type Swept } from "../sweep/design";
import { foldsOf, type Split } from "../sweep/folds";
import { axisText } from "../sweep/grid";
import type { Judge } from "../sweep/judges";
import type { Ranking } from "../sweep/ranking";
import { rankingOf, verdictOf, type Verdict } from "../sweep/verdict";
import type { Subject } from "../tasks";
import { casesOf, choicesOf, signatureOf, storeCohort, useCohort } from "./cohort";
import { exportFiles } from "./export-files";
import { digestOf } from "./folder";
import { runJob } from "./job";
import type { Origin } from "./origin";

/** A parameter in the form, with its values as typed. */
export interface AxisDraft {
  readonly address: string;
  readonly text: string;
}

export interface SweepSpec {
  /** The axes as they were typed. */
  readonly drafts: readonly AxisDraft[];
  readonly axes: readonly Axis[];
  readonly judge: Judge;
  readonly isLowestBest: boolean;
}

/** All that a sweep is started from. */
interface SweepOrder extends SweepSpec {
  readonly instrument: Instrument;
  readonly split: Split;
  /** It runs on the cohort, on one entry of the list of recordings, or (null) on the built-in source. */
  readonly on: "cohort" | { readonly recordingId: string } | null;
}

export interface SweepResults extends SweepOrder, Swept {
  readonly status: "running" | "done" | "cancelled";
  /** Of what it ran on. */
  readonly signature: string;
  readonly record: RunRecord;
  /** The first that each setting gave. */
  readonly warnings: ReadonlyMap<number, string>;
  readonly ranking: Ranking;
  /** Null until the end. */
  readonly verdict: Verdict | null;
}

interface SweepState {
  /** Null until the user changes what is suggested. */
  readonly drafts: readonly AxisDraft[] | null;
  readonly judgeId: string | null;
  readonly isLowestBest: boolean;
  readonly split: Split;
  readonly isEditing: boolean;
  readonly results: SweepResults | null;
}

const FRESH: SweepState = {
  drafts: null,
  judgeId: null,
  isLowestBest: false,
  split: {},
  isEditing: true,
  results: null,
};

const [useSweep, setSweep] = createStore<SweepState>(FRESH);
export { useSweep };

export const storedSweep = draftExtra<SweepResults>("sweep");

interface Inputs {
  /** Without their digests, which `read` adds. */
  readonly cases: readonly Case[];
  readonly read: () => Promise<{ cases: readonly Case[]; subjects: readonly Subject<Origin>[] }>;
  readonly choices: Choices & { readonly patient?: string };
  readonly signature: string;
  readonly patientsNote: string;
  readonly tables: RunRecord["inputs"];
}

function inputsOf({ on, judge }: SweepOrder): Inputs {
  const [cohort, open] = [useCohort.getState(), useRuns.getState().recording];
  if (on === "cohort") {
    const members = judge.kind === "figure" ? cohort.listed : cohort.members;
    const { ids, note } = patientsOf(members, cohort.pattern);
    return {
      cases: members.map(({ path }, i) => ({ input: path, patient: ids[i] })),
      read: () => casesOf(cohort, judge.kind === "figure"),
      choices: { ...choicesOf(cohort), patient: cohort.pattern },
      ...{ signature: signatureOf(cohort), patientsNote: note, tables: cohort.tables },
    };
  }
  const entry = on && (open?.id === on.recordingId ? open : findRecording(on.recordingId));
  const input = entry?.name ?? BUILT_IN;
  const digests = (): Promise<Case["digests"]> =>
    Promise.all((entry?.files ?? []).map(async ({ name, blob }) => [name, await digestOf(blob)] as const));
  return {
    cases: [{ input }],
    read: async () => ({
      cases: [{ input, digests: await digests() }],
      subjects: [{ name: entry?.name ?? null, origin: entry ? filesOf(entry) : null }],
    }),
    choices: { isChannelSettled: true },
    ...{ signature: JSON.stringify([BUILD, entry?.revision]), patientsNote: "", tables: {} },
  };
}

export const canResumeSweep = (results: SweepResults): boolean =>
  results.status !== "done" &&
  results.signature === (results.on === "cohort" ? signatureOf(useCohort.getState()) : inputsOf(results).signature);

export const resumeSweep = (results: SweepResults): Promise<void> => runSweep(results, results);

export function startSweep(spec: SweepSpec): Promise<void> {
  const [{ recording }, { members }] = [useRuns.getState(), useCohort.getState()];
  return runSweep({
    ...spec,
    instrument: withoutPatient(useDocument.getState().instrument),
    split: members.length > 1 ? useSweep.getState().split : {},
    on: members.length > 0 ? "cohort" : recording && { recordingId: recording.id },
  });
}

/** Shows stored results, with the form as it was for them. */
export function showSweep(results: SweepResults): void {
  const { drafts, judge, isLowestBest, split } = results;
  setSweep({ results, isEditing: false, drafts, judgeId: judge.id, isLowestBest, split });
}

async function runSweep(order: SweepOrder, earlier?: SweepResults): Promise<void> {
  const [{ instrument, axes, judge, split, isLowestBest }, { opening }] = [order, useDocument.getState()];
  const { read, choices, signature, patientsNote, tables, ...inputs } = inputsOf(order);
  let { cases } = inputs;
  const plan = { instrument, probes: [], judge: judge.id, choices, named: namedRecordings(instrument) };
  const [design, folds] = [designOf(instrument, axes), foldsOf(cases.map(unitOf), split)];
  const options = { ...choices, ...split, vary: axes.map(axisText), judge: judge.id, lowest: isLowestBest };
  const record = recordOf({ command: "sweep", instrument, options, patients: patientsNote, inputs: tables });
  const scores = design.tried.map((_, setting) => cases.map((_, at) => earlier?.scores[setting][at]));
  const [errors, warnings] = [new Map(earlier?.errors), new Map(earlier?.warnings)];

  setSweep({ isEditing: false });
  if (order.on === "cohort") storeCohort(useCohort.getState());
  await runJob({
    kind: "sweep",
    total: scores.flat().filter((score) => score === undefined).length,
    async run(pool, advance) {
      const { subjects, ...known } = await read();
      cases = known.cases;
      const isDone = (setting: number, at: number): boolean => scores[setting][at] !== undefined;
      const sweep = { plan, subjects, settings: design.tried, groups: design.groups, isDone };
      const runs = pool.sweep(sweep, ({ score, warning, error }, setting, at) => {
        scores[setting][at] = score;
        if (warning !== null && !warnings.has(setting))
          warnings.set(setting, order.on ? `${cases[at].input}: ${warning}` : warning);
        if (error !== null) errors.set(runKey(setting, at), error);
        advance();
      });
      while (!(await runs.next()).done);
    },
    publish(status) {
      if (useDocument.getState().opening !== opening) return;
      const swept = {
        ...order,
        ...design,
        ...{ status, signature, record, cases, patientsNote, folds },
        ...{ scores: scores.map((row) => [...row]), errors: new Map(errors), warnings: new Map(warnings) },
      };
      const verdict = status === "done" ? verdictOf(swept) : null;
      const results = { ...swept, verdict, ranking: verdict?.ranking ?? rankingOf(swept) };
      setSweep({ results });
      storedSweep.set(results);
    },
  });
}

/** One file by its name, or all. */
export const exportSweep = (results: SweepResults, name?: string): Promise<void> =>
  exportFiles(
    results.instrument,
    "sweep",
    sweepFiles(results.record, results, results.verdict ?? verdictOf(results)),
    name,
  );

export const applyToInstrument = (setting: Setting): boolean =>
  edit("Apply setting", (_, instrument) => applySetting(instrument, setting));

export const clearSweep = (): void => setSweep(FRESH);

export const changeForm = (change: Partial<Omit<SweepState, "results">>): void => setSweep(change);
