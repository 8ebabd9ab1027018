import type { Recording } from "../base/recording";
import { readingOf, type Reading } from "../runner/reading";
import { Runner, type Plan, type Recordings, type Run, type RunnerOptions } from "../runner/runner";
import { withSetting, type Setting } from "../runner/variables";
import { explain } from "../runtime/explain";
import { toPlain } from "../runtime/plain";
import type { Source } from "../runtime/run-diagram";
import type { Truth } from "./cohort/cases";
import { assess, type Assessment } from "./score/assess";
import { indicatorFor, isFigureName } from "./score/figures";
import { markOf, type Mark } from "./score/marks";
import { judged } from "./sweep/judges";

/** What stays the same for every recording and setting of a study. */
export interface StudyPlan extends Plan {
  readonly judge?: string;
  /** A batch then returns every table whole. */
  readonly keepsTables?: boolean;
  /** Where the page's workers find the recordings that nodes ask for by name. */
  readonly named?: ReadonlyMap<string, unknown>;
}

export interface Trial extends Pick<Run, "reading"> {
  /** The judge's number. */
  readonly score: Mark | null;
}

export function assessmentOf({ instrument }: Plan, { indicators }: Reading, truth: Truth): Assessment {
  return assess(truth, (id) => {
    const value = indicators.get(indicatorFor(instrument, id) ?? "");
    return value && toPlain(value);
  });
}

/** `number` is what the instrument gave for a judge that is its own. */
function trialOf(plan: StudyPlan, reading: Reading, truth: Truth, number: number | null): Trial {
  if (isFigureName(plan.judge) && !reading.indicators.has(plan.judge))
    return { reading, score: assessmentOf(plan, reading, truth).marks[plan.judge] ?? null };
  return { reading, score: number === null ? null : markOf(number) };
}

/** A run that could not start, as when its worker died. */
export const failedTrial = (plan: StudyPlan, error: string, truth: Truth = {}): Trial =>
  trialOf(plan, new Runner().failed(plan, error).reading, truth, null);

type Options = RunnerOptions & Pick<Recordings, "named"> & { readonly truth?: Truth };

/** Runs a plan on one recording, setting after setting, and judges each. What two settings share is computed once. */
export class Trials {
  readonly #plan: StudyPlan;
  readonly #runner: Runner;
  readonly #recordings: Recordings;
  readonly #truth: Truth;

  /** `open` gives null for the built-in source. */
  constructor(plan: StudyPlan, open: () => Promise<Recording | null>, { named, truth = {}, ...options }: Options = {}) {
    let opened: Promise<Source | null> | undefined;
    this.#plan = plan;
    this.#truth = truth;
    this.#runner = new Runner(options);
    this.#recordings = {
      named,
      open: () => (opened ??= open().then((recording) => recording && { id: recording.name, recording })),
    };
  }

  async #run(setting: Setting): Promise<Trial> {
    const { choices, probes, judge } = this.#plan;
    const hasRecording = (await this.#recordings.open()) !== null;
    const { instrument, added, end, read } = judged(withSetting(this.#plan.instrument, setting), judge, hasRecording);
    const set = [...(choices?.set ?? []), ...Object.keys(setting).map((address) => `${address}=`)];
    const { checked, outcomes } = await this.#runner.run(
      { instrument, choices: { ...choices, set }, probes: [...(probes ?? []), end] },
      this.#recordings,
    );
    const own = new Map([...outcomes].filter(([path]) => path !== added));
    return trialOf(this.#plan, readingOf(checked, own, probes), this.#truth, read(outcomes));
  }

  /** One at a time. A failure comes back in the reading's errors. */
  run(setting: Setting = {}): Promise<Trial> {
    return this.#run(setting).catch((error: unknown) => failedTrial(this.#plan, explain(error), this.#truth));
  }
}
