import { InputError } from "../base/input-error";
import { withRate } from "../base/recording";
import type { Instrument } from "../document/instrument";
import { REGISTRY } from "../nodes/registry";
import { checkProgram } from "../runtime/check";
import type { CheckedProgram } from "../runtime/checked";
import type { Registry } from "../runtime/define-node";
import { Engine, type RunRequest } from "../runtime/engine";
import { explain } from "../runtime/explain";
import { migrated } from "../runtime/migrate";
import type { Outcomes } from "../runtime/outcome";
import type { Source } from "../runtime/run-diagram";
import { namingNodes, recordingNodes, withChoices, type Choices } from "./choices";
import { readingOf, type Reading } from "./reading";

/** What to run. It is plain data, so it can be sent to another thread. */
export interface Plan {
  readonly instrument: Instrument;
  /** The key of a sub-instrument to run by itself. */
  readonly alone?: string;
  /** Without them, the instrument and the recording are taken as they are, since the page has asked its questions. */
  readonly choices?: Choices;
  /** Outputs to read besides the indicators, as `<node id>.<output>`. */
  readonly probes?: readonly string[];
}

/** How a run gets its recordings, each with all its channels. */
export interface Recordings {
  /** Null for the built-in source. */
  open(): Source | null | Promise<Source | null>;
  /** One that a node asks for by name. Null if there is none, which fails only that node. */
  named?(name: string): Source | null | Promise<Source | null>;
}

export interface Run {
  /** As it ran, with the chosen channel. */
  readonly instrument: Instrument;
  readonly checked: CheckedProgram;
  readonly source: Source | null;
  readonly named: ReadonlyMap<string, Source>;
  /** False if Stop or a newer run ended it. */
  readonly isComplete: boolean;
  readonly outcomes: Outcomes;
  readonly reading: Reading;
}

/** For a caller that shows progress and may stop the run. */
export type Watcher = Pick<RunRequest, "isFresh" | "beforeNode" | "afterNode">;

export interface RunnerOptions {
  readonly registry?: Registry;
  /** The last run's results are kept even with none. */
  readonly cacheBytes?: number;
  /** It keeps only what a reading needs, and no graph's data, so that a long recording fits in memory. */
  readonly isHeadless?: boolean;
  /** Called after each node, when values may have been let go. */
  readonly afterNode?: Watcher["afterNode"];
}

/** The one way to run an instrument. What two of its runs share is computed once, and starting one ends the one before. */
export class Runner {
  readonly #registry: Registry;
  readonly #engine: Engine;
  readonly #options: RunnerOptions;
  #newest = 0;

  constructor({ registry = REGISTRY, cacheBytes = 0, ...options }: RunnerOptions = {}) {
    this.#options = options;
    this.#registry = registry;
    this.#engine = new Engine(registry, cacheBytes);
  }

  stop(): void {
    this.#newest++;
    this.#engine.stop();
  }

  #settle(original: Instrument, opened: Source | null, choices?: Choices): Pick<Run, "instrument" | "source"> {
    if (!opened || !choices) return { instrument: original, source: opened };
    if (!choices.isChannelSettled && recordingNodes(original, this.#registry).length === 0)
      throw new InputError(
        `This instrument has no Recording node, so it cannot read ${opened.id}. Add one, or run it without a recording.`,
      );
    const { instrument, recording } = withChoices(original, opened.recording, choices, this.#registry);
    return { instrument, source: { id: opened.id, recording } };
  }

  async #openNamed(instrument: Instrument, recordings: Recordings, rateHz?: number): Promise<Run["named"]> {
    const named = new Map<string, Source>();
    for (const name of new Set(namingNodes(instrument, this.#registry).map((node) => node.name))) {
      const source = await recordings.named?.(name);
      if (source)
        named.set(name, rateHz === undefined ? source : { ...source, recording: withRate(source.recording, rateHz) });
    }
    return named;
  }

  /** A node's failure is part of the result. A recording that cannot be read, or leaves a question open, throws. */
  async run({ alone, choices, probes, ...plan }: Plan, recordings: Recordings, watcher?: Watcher): Promise<Run> {
    const ticket = ++this.#newest;
    const { instrument, source } = this.#settle(
      migrated(plan.instrument, this.#registry),
      await recordings.open(),
      choices,
    );
    const named = await this.#openNamed(instrument, recordings, choices?.rate);
    if (ticket !== this.#newest)
      return { ...this.failed({ instrument, probes }, "The run was stopped."), isComplete: false };
    const { isHeadless, afterNode } = this.#options;
    const onlyFor = isHeadless ? (probes ?? []) : undefined;
    const result = await this.#engine.run({
      instrument,
      alone,
      source,
      named,
      onlyFor,
      afterNode,
      neverYields: !watcher,
      ...watcher,
    });
    return { ...result, instrument, source, named, reading: readingOf(result.checked, result.outcomes, probes) };
  }

  /** Like `run`, with any failure among the reading's errors, so that one bad recording does not stop the next. */
  tryRun(plan: Plan, recordings: Recordings): Promise<Run> {
    return this.run(plan, recordings).catch((error: unknown) => this.failed(plan, explain(error)));
  }

  /** A run that could not start. */
  failed({ instrument, probes }: Plan, error: string): Run {
    const checked = checkProgram(instrument, instrument, this.#registry);
    const reading = { ...readingOf(checked, new Map(), probes), errors: [error] };
    return { instrument, checked, source: null, named: new Map(), isComplete: true, outcomes: new Map(), reading };
  }
}

export const WORKER_DEATH =
  "The worker for this stopped or could not start, perhaps for lack of memory. Open this recording by itself to see why.";
