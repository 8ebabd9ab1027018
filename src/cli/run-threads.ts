import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { threadScript } from "../runner/cli/threads";
import { WORKER_DEATH } from "../runner/runner";
import { explain } from "../runtime/explain";
import { printerOf, type Job, type Printout } from "./run-one";

/** Recordings that a helper holds, so that it has work while this thread is busy with one of its own. */
const QUEUED = 3;
/** Recordings that each thread may be ahead of the one being printed. It covers the time that a helper takes to start. */
const LEAD = 16;

interface Helper {
  readonly worker: Worker;
  /** The indices of its recordings, oldest first. */
  readonly queue: number[];
}

/** Runs the recordings in `count` threads, of which this is one, and yields their results in the order given. */
export async function* inThreads(job: Job, paths: readonly string[], count: number): AsyncGenerator<Printout, void> {
  const run = printerOf(job);
  /** Null where a recording ended its thread. */
  const finished = new Map<number, Printout | null>();
  let [next, printed, isOver] = [0, 0, false];
  let wake = (): void => {};

  function startHelper(queue: number[]): Helper {
    const worker = new Worker(threadScript("run-worker"), { workerData: job });
    for (const index of queue) worker.postMessage(paths[index]);
    worker.on("message", (printout: Printout) => {
      finished.set(queue.shift()!, printout);
      wake();
    });
    // The exit that follows an error reports it.
    worker.on("error", () => {});
    worker.on("exit", () => {
      if (isOver) return;
      helpers.splice(
        helpers.findIndex((helper) => helper.worker === worker),
        1,
      );
      if (queue.length > 0) finished.set(queue.shift()!, null);
      if (queue.length > 0) helpers.push(startHelper(queue));
      wake();
    });
    return { worker, queue };
  }

  const helpers = Array.from({ length: Math.min(count, paths.length) - 1 }, () => startHelper([]));
  const isOpen = (): boolean => next < Math.min(paths.length, printed + LEAD * count);
  try {
    while (printed < paths.length) {
      if (finished.has(printed)) {
        yield finished.get(printed) ?? (await run(paths[printed], WORKER_DEATH));
        finished.delete(printed++);
        continue;
      }
      const own = isOpen() ? next++ : null;
      // Near the end a queue would leave other threads idle.
      const depth = Math.min(QUEUED, Math.ceil((paths.length - next) / count));
      for (let held = 0; held < depth; held++)
        for (const { worker, queue } of helpers) {
          if (queue.length > held || !isOpen()) continue;
          queue.push(next);
          worker.postMessage(paths[next++]);
        }
      if (own === null) await new Promise<void>((resolve) => (wake = resolve));
      else {
        finished.set(own, await run(paths[own]).catch((error: unknown) => run(paths[own], explain(error))));
        await setImmediate();
      }
    }
  } finally {
    isOver = true;
    await Promise.all(helpers.map(({ worker }) => worker.terminate()));
  }
}
