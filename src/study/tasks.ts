import { worker, workerEmit } from "workerpool";
import type { Recording } from "../base/recording";
import { plainReading } from "../runner/reading";
import type { Setting } from "../runner/variables";
import type { Source } from "../runtime/run-diagram";
import { rowOf, type Row } from "./batch/summary";
import { tablesJson } from "./batch/tables";
import type { Truth } from "./cohort/cases";
import type { Mark } from "./score/marks";
import { assessmentOf, Trials, type StudyPlan, type Trial } from "./trial";

/** A recording as a worker is told of it. `origin` is whatever its end of the pool needs to read it. */
export interface Subject<Origin> {
  /** Null for the built-in source. */
  readonly name: string | null;
  readonly origin: Origin;
  readonly truth?: Truth;
}

export interface SweepTask<Origin> {
  /** The same for all tasks of one plan on one recording. */
  readonly key: string;
  readonly plan: StudyPlan;
  readonly subject: Subject<Origin>;
  readonly settings: readonly Setting[];
  readonly wantsLines: boolean;
}

export interface SweepResult {
  readonly score: Mark | null;
  /** The first of each. */
  readonly error: string | null;
  readonly warning: string | null;
  /** What `lubdub run --json` prints. */
  readonly line?: Record<string, unknown>;
}

export const sweepResult = (name: string | null, { score, reading }: Trial, wantsLine: boolean): SweepResult => ({
  score,
  error: reading.errors.at(0) ?? null,
  warning: reading.warnings.at(0) ?? null,
  line: wantsLine ? plainReading(name, reading) : undefined,
});

export interface BatchResult {
  readonly row: Row;
  /** As `tablesJson` gives them, if the plan keeps them. */
  readonly tables?: string;
}

export const batchResult = (plan: StudyPlan, { name, truth = {} }: Subject<unknown>, trial: Trial): BatchResult => ({
  row: { ...rowOf(name ?? "", trial), assessment: assessmentOf(plan, trial.reading, truth) },
  tables: plan.keepsTables ? tablesJson(trial.reading) : undefined,
});

/** Each worker has its own, so it is smaller than the editor's. */
export const SWEEP_CACHE_BYTES = 96 * 2 ** 20;

/** Makes this thread a worker of a `StudyPool`. */
export function serveTasks<Origin>(
  open: (origin: Origin, plan: StudyPlan) => Promise<Recording | null>,
  openNamed: (name: string, plan: StudyPlan) => Promise<Source | null>,
): void {
  const trialsOf = (plan: StudyPlan, { origin, truth }: Subject<Origin>, cacheBytes: number): Trials =>
    new Trials(plan, () => open(origin, plan), {
      cacheBytes,
      isHeadless: true,
      truth,
      named: (name) => openNamed(name, plan),
    });
  let last: { key: string; trials: Trials } | undefined;
  worker({
    row: async (plan: StudyPlan, subject: Subject<Origin>): Promise<BatchResult> =>
      batchResult(plan, subject, await trialsOf(plan, subject, 0).run()),

    async sweep({ key, plan, subject, settings, wantsLines }: SweepTask<Origin>): Promise<void> {
      if (last?.key !== key) last = { key, trials: trialsOf(plan, subject, SWEEP_CACHE_BYTES) };
      for (const setting of settings) workerEmit(sweepResult(subject.name, await last.trials.run(setting), wantsLines));
    },
  });
}
