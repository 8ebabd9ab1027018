import { availableParallelism } from "node:os";
import { InputError } from "../base/input-error";
import { namingNodes } from "../runner/choices";
import { loadInstrument, loadLabels } from "../runner/cli/files";
import { makeFolder } from "../runner/cli/out-folder";
import { ownNodeModules } from "../runner/cli/own-nodes";
import { recordingsAt } from "../runner/cli/paths";
import { printLine } from "../runner/cli/print";
import { checkProbes, instrumentIn, warnOfIdle } from "../runner/cli/settings";
import { FEATURES } from "./features";
import { printerOf, type Job, type Printout, type RunOptions } from "./run-one";

/** A thread takes about as long to start and warm up as this many short recordings take to run. */
const RECORDINGS_WORTH_A_THREAD = 12;

async function* printoutsOf(job: Job, paths: readonly string[]): AsyncGenerator<Printout, void> {
  const { jobs, out } = job.options;
  const threads = jobs ?? Math.min(availableParallelism(), Math.floor(paths.length / RECORDINGS_WORTH_A_THREAD));
  // Saved files are named after those that are there already, so they are saved in turn.
  if (threads > 1 && paths.length > 1 && out === undefined)
    return yield* (await import("./run-threads")).inThreads(job, paths, threads);
  const run = printerOf(job);
  for (const path of paths.length > 0 ? paths : [null]) yield await run(path);
}

/** Returns the exit status. Wrong usage and an unreadable instrument throw. */
export async function runCommand(nameOrPath: string, given: readonly string[], options: RunOptions): Promise<number> {
  const { probe = [], out } = options;
  const file = await loadInstrument(nameOrPath);
  const paths = await recordingsAt(given, out);
  const instrument = instrumentIn(file, options.set ?? [], paths.length > 0);
  checkProbes(instrument, probe);
  warnOfIdle(instrument, options.set);
  // Whoever embedded a recording has already chosen its channel, even if that is the first.
  const choices = {
    set: options.set,
    channel: options.channel,
    rate: options.rate,
    isChannelSettled: paths.length === 0,
  };
  const plan = { instrument, probes: probe, choices };
  const streaming = FEATURES.find((feature) => "runStandardInput" in feature);
  if (streaming?.runStandardInput && paths.includes("-")) {
    if (paths.length > 1 || out !== undefined || options.labels !== undefined)
      throw new InputError(
        "Standard input (-) goes alone, without other recordings, --labels or --out. Log it to a file to use those.",
      );
    return streaming.runStandardInput(plan, !!options.json);
  }
  if (options.labels !== undefined && paths.length > 1)
    throw new InputError(
      "--labels belongs to one recording. For several, put each one's labels beside it, under its name with .tsv or .txt.",
    );
  const labels = options.labels === undefined ? undefined : await loadLabels(options.labels);
  if (out !== undefined) await makeFolder(out);
  // A node of the user's own might keep a signal for the next recording, and one that goes with them all is kept.
  const isRecycled = paths.length > 1 && ownNodeModules().length === 0 && namingNodes(instrument).length === 0;
  const job = { plan, labels, options, isRecycled, file: paths.length === 0 ? file : undefined };
  let status = 0;
  for await (const { text, hasErrors } of printoutsOf(job, paths)) {
    await printLine(text);
    if (hasErrors) status = 1;
  }
  return status;
}
