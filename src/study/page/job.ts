import { createStore } from "../../store/create-store";
import { clearErrors, reportError } from "../../store/messages";
import { Cancelled, StudyPool } from "../pool";
import type { Origin } from "./origin";
import { storedPane, usePane } from "./pane";
import SCRIPT from "./worker?worker&url";

/** The sweep or batch that is running. There is one at a time. */
export interface Job {
  readonly kind: "sweep" | "batch";
  readonly done: number;
  readonly total: number;
  /** Null until there is something to go by. */
  readonly secondsLeft: number | null;
}

const [useJob, setJob] = createStore<{ readonly job: Job | null }>({ job: null });
export { useJob };

/** Results are drawn this often, however fast they come. */
const DRAW_MILLISECONDS = 400;
const MOST_WORKERS = 6;

let running: StudyPool<Origin> | null = null;

let ended: Promise<unknown> = Promise.resolve();

export const jobEnded = (): Promise<unknown> => ended;

export const cancelJob = (): void => void running?.close();

interface Work {
  readonly kind: Job["kind"];
  readonly total: number;
  readonly run: (pool: StudyPool<Origin>, advance: () => void) => Promise<void>;
  /** Shows the results so far. The last call has how the job ended. */
  readonly publish: (status: "running" | "done" | "cancelled") => void;
}

/** Runs on workers of its own, and leaves a core to the page and the editor's worker. */
export async function runJob(work: Work): Promise<void> {
  if (!running) await (ended = runOnPool(work));
}

async function runOnPool({ kind, total, run, publish }: Work): Promise<void> {
  storedPane.set(usePane.getState().study);
  const workers = Math.min(MOST_WORKERS, Math.max(1, (navigator.hardwareConcurrency || 2) - 1));
  const pool = (running = new StudyPool<Origin>(SCRIPT, workers));
  let [done, drawn, firstAt] = [0, -1, 0];
  const draw = (): void => {
    if (drawn === done) return;
    drawn = done;
    // Timed from the first result, since that one also waits for the workers to load.
    const secondsLeft = done > workers ? (((performance.now() - firstAt) / 1000) * (total - done)) / (done - 1) : null;
    setJob({ job: { kind, done, total, secondsLeft } });
    publish("running");
  };
  clearErrors();
  draw();
  const timer = setInterval(draw, DRAW_MILLISECONDS);
  try {
    await run(pool, () => void (done++ === 0 && (firstAt = performance.now())));
    publish("done");
  } catch (error) {
    if (!(error instanceof Cancelled)) reportError(error);
    publish("cancelled");
  } finally {
    clearInterval(timer);
    running = null;
    setJob({ job: null });
    await pool.close();
  }
}
