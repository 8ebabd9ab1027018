import { pool, type Pool } from "workerpool";
import { WORKER_DEATH } from "../runner/runner";
import type { Setting } from "../runner/variables";
import { batchResult, sweepResult, type BatchResult, type Subject, type SweepResult, type SweepTask } from "./tasks";
import { failedTrial, type StudyPlan } from "./trial";

export interface Sweep<Origin> {
  readonly plan: StudyPlan;
  readonly subjects: readonly Subject<Origin>[];
  readonly settings: readonly Setting[];
  /** Indices of settings that are best run together, from `groupsOf`. */
  readonly groups: readonly (readonly number[])[];
  readonly wantsLines?: boolean;
  /** For a sweep that resumes. These runs are skipped, and leave holes in the results. */
  readonly isDone?: (setting: number, subject: number) => boolean;
}

/** Thrown to whoever waits on a pool that is closed. */
export class Cancelled extends Error {
  override name = "Cancelled";
}

/** Workers that run `serveTasks`: threads for the command, Web Workers for the page. One that dies is replaced. */
export class StudyPool<Origin> {
  readonly #pool: Pool;
  readonly #jobs: number;
  #sweeps = 0;
  #isClosed = false;

  constructor(script: string, jobs: number) {
    this.#jobs = jobs;
    this.#pool = pool(script, { maxWorkers: jobs, workerOpts: { type: "module" } });
  }

  /** Null if the worker died. */
  async #ask<T>(method: string, args: unknown[], on?: (event: SweepResult) => unknown): Promise<T | null> {
    const answer = this.#isClosed
      ? null
      : await Promise.resolve(this.#pool.exec(method, args, { on })).then(
          (value: unknown) => value as T,
          () => null,
        );
    if (this.#isClosed) throw new Cancelled();
    return answer;
  }

  /** Results come as they finish. `onResult` is awaited, and ends the batch if it throws. */
  async batch(
    plan: StudyPlan,
    subjects: readonly Subject<Origin>[],
    onResult: (result: BatchResult) => unknown,
  ): Promise<void> {
    const waiting = subjects.values();
    const lane = async (): Promise<void> => {
      for (const subject of waiting)
        await onResult(
          (await this.#ask<BatchResult>("row", [plan, subject])) ??
            batchResult(plan, subject, failedTrial(plan, WORKER_DEATH)),
        );
    };
    // One task more than there are workers, so that none idles while a row is saved.
    await Promise.all(Array.from({ length: this.#jobs + 1 }, lane));
  }

  /** Yields each recording's results, in the order of `subjects` and of `settings`. */
  async *sweep(
    { plan, subjects, settings, groups, wantsLines = false, isDone }: Sweep<Origin>,
    onResult: (result: SweepResult, setting: number, subject: number) => unknown,
  ): AsyncGenerator<SweepResult[]> {
    const sweep = this.#sweeps++;
    const resultsOf = async (at: number): Promise<SweepResult[]> => {
      const [subject, results] = [subjects[at], new Array<SweepResult>(settings.length)];
      // One worker takes a whole recording, and computes its upstream once, unless that would leave others idle.
      const parts = subjects.length - at > this.#jobs ? [groups.flat()] : groups;
      const tasks = parts.map(async (part) => {
        const indices = part.filter((index) => !isDone?.(index, at));
        if (indices.length === 0) return;
        const task: SweepTask<Origin> = {
          key: `${sweep} ${at}`,
          plan,
          subject,
          settings: indices.map((index) => settings[index]),
          wantsLines,
        };
        let done = 0;
        const take = (result: SweepResult): unknown => onResult((results[indices[done]] = result), indices[done++], at);
        await this.#ask("sweep", [task], take);
        while (done < indices.length)
          take(sweepResult(subject.name, failedTrial(plan, WORKER_DEATH, subject.truth), wantsLines));
      });
      await Promise.all(tasks);
      return results;
    };
    const ahead: Promise<SweepResult[]>[] = [];
    for (let at = 0; at < subjects.length; at++) {
      ahead.push(resultsOf(at));
      // It is awaited in its turn, unless an earlier one ends the sweep.
      ahead.at(-1)?.catch(() => {});
      if (ahead.length > 2 * this.#jobs) yield await ahead.shift()!;
    }
    for (const results of ahead) yield await results;
  }

  /** Ends the workers whatever they are doing. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#pool.terminate(true);
  }
}
