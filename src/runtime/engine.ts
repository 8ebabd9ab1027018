import { LRUCache } from "lru-cache";
import { own, type Instrument } from "../document/instrument";
import { checkProgram } from "./check";
import type { CheckedProgram } from "./checked";
import type { Registry } from "./define-node";
import { outcomeBytes, type Outcome, type Outcomes } from "./outcome";
import { runDiagram, type Run } from "./run-diagram";
import { Superseded } from "./run-node";

export const DEFAULT_CACHE_BYTES = 384 * 2 ** 20;
/** Work yields this often, which bounds how long a newer edit or Stop waits between nodes. */
const YIELD_MILLISECONDS = 25;

export interface RunRequest extends Pick<Run, "beforeNode" | "afterNode"> {
  readonly instrument: Instrument;
  readonly source?: Run["source"];
  readonly named?: Run["named"];
  /** The key of a sub-instrument to run by itself, on its terminals' defaults. */
  readonly alone?: string;
  /** Computes every node again, so that each iteration of a loop can be watched. */
  readonly isFresh?: boolean;
  /** For a caller that never stops a run, and so need not wait while it listens for a stop. */
  readonly neverYields?: boolean;
  /** For a run that gives only its readouts and these outputs. Without a budget for the cache, nothing else is kept. */
  readonly onlyFor?: readonly string[];
}

export interface RunResult {
  /** False if Stop or a newer run ended it. `outcomes` then has the nodes that it reached. */
  readonly isComplete: boolean;
  readonly outcomes: Outcomes;
  readonly checked: CheckedProgram;
}

/** Runs instruments, and remembers results within a budget. Starting a run ends the one before it. */
export class Engine {
  readonly #cache: LRUCache<string, Outcome>;
  readonly #registry: Registry;
  #newest = 0;
  /** The last run's results are held anyway, so they count as cached even when they are over the budget. */
  #held = new Map<string | undefined, Outcome>();

  constructor(registry: Registry, cacheBytes = DEFAULT_CACHE_BYTES) {
    this.#registry = registry;
    this.#cache = new LRUCache({ maxSize: Math.max(1, cacheBytes), sizeCalculation: outcomeBytes });
  }

  get cachedBytes(): number {
    return this.#cache.calculatedSize;
  }

  stop(): void {
    this.#newest++;
  }

  async run({
    instrument,
    source = null,
    named = new Map(),
    alone,
    isFresh,
    neverYields,
    onlyFor,
    beforeNode,
    afterNode,
  }: RunRequest): Promise<RunResult> {
    const ticket = ++this.#newest;
    // The first call always yields, so that a burst of edits computes only its last.
    let lastYield = -Infinity;
    const yieldToEvents = async (): Promise<void> => {
      if (!neverYields && performance.now() - lastYield > YIELD_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastYield = performance.now();
      }
      if (ticket !== this.#newest) throw new Superseded();
    };
    const used = new Map<string | undefined, Outcome>();
    const cache: Run["cache"] = {
      get: (key) => {
        const outcome = isFresh ? undefined : (this.#cache.get(key) ?? used.get(key) ?? this.#held.get(key));
        if (outcome) used.set(key, outcome);
        return outcome;
      },
      set: (key, outcome) => {
        used.set(key, outcome);
        // No live window comes twice, so keeping its results would only fill the budget.
        if (!source?.recording.live) this.#cache.set(key, outcome);
      },
    };
    const program = own(instrument.subInstruments, alone) ?? instrument;
    const scope = {
      program: checkProgram(program, instrument, this.#registry),
      path: "",
      arguments: new Map(),
      simulated: false,
      onlyFor: onlyFor && new Set(onlyFor),
    };
    const outcomes = new Map<string, Outcome>();
    try {
      await runDiagram(
        program,
        scope,
        {
          source,
          named,
          cache: onlyFor && this.#cache.maxSize <= 1 ? null : cache,
          yieldToEvents,
          beforeNode,
          afterNode,
        },
        new Map(),
        outcomes,
      );
    } catch (error) {
      if (!(error instanceof Superseded)) throw error;
      return { isComplete: false, outcomes, checked: scope.program };
    }
    if (ticket === this.#newest) this.#held = used;
    return { isComplete: ticket === this.#newest, outcomes, checked: scope.program };
  }
}
