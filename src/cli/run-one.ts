import { freeze } from "immer";
import { parse } from "node:path";
import type { Recording } from "../base/recording";
import { withRecycledSamples } from "../base/sample-pool";
import type { Interval } from "../base/waveform";
import type { InstrumentFile } from "../document/instrument";
import type { WaveformFormat } from "../formats/write";
import type { Choices } from "../runner/choices";
import { embeddedRecording, loadRecording } from "../runner/cli/files";
import { collectIfLarge } from "../runner/cli/memory";
import { saveTogether } from "../runner/cli/out-folder";
import { printable, readingText } from "../runner/cli/print";
import { onDisk } from "../runner/cli/recordings";
import { plainReading } from "../runner/reading";
import { Runner, type Plan } from "../runner/runner";

export interface RunOptions extends Choices {
  readonly probe?: readonly string[];
  readonly labels?: string;
  readonly out?: string;
  readonly format?: WaveformFormat;
  readonly json?: boolean;
  readonly jobs?: number;
}

/** What every recording of one `lubdub run` shares. It can be sent to a thread. */
export interface Job {
  readonly plan: Plan;
  /** Only for a run without recordings, which takes the one that the file embeds, if any. */
  readonly file?: InstrumentFile;
  readonly labels?: readonly Interval[];
  readonly options: RunOptions;
  /** Each recording may take over the memory of the one before. */
  readonly isRecycled: boolean;
}

export interface Printout {
  readonly text: string;
  readonly hasErrors: boolean;
}

/** Gives a function that runs one recording, saves what `--out` asks for, and words the result or the failure. */
export function printerOf(job: Job): (path: string | null, failure?: string) => Promise<Printout> {
  const { plan, file, labels } = freeze(job, true);
  const { out, format = "wav", json } = job.options;
  const print = async (path: string | null, failure?: string): Promise<Printout> => {
    const input = path ?? file?.recording?.at(0)?.name ?? null;
    const open = async (): Promise<Recording | null> =>
      path !== null
        ? loadRecording(path, { labels, table: job.options })
        : file
          ? embeddedRecording(file, labels, job.options)
          : null;
    // Nothing is shared between recordings, so each has a runner of its own.
    const runner = new Runner({ isHeadless: out === undefined, afterNode: collectIfLarge });
    const {
      checked,
      outcomes,
      reading: ran,
    } = failure === undefined ? await runner.tryRun(plan, onDisk(input ?? "", open)) : runner.failed(plan, failure);
    const exports = out === undefined ? null : (await import("./exports")).exportsOf(checked, outcomes, ran, format);
    const saved = exports && (await saveTogether(out!, parse(input ?? "built-in").name, exports.files));
    const reading = {
      ...ran,
      warnings: [...ran.warnings, ...(exports?.warnings ?? [])],
      errors: [...ran.errors, ...(saved?.errors ?? [])],
    };
    const text = json
      ? JSON.stringify({ ...plainReading(input, reading), files: saved?.paths })
      : readingText(input, reading, checked) +
        (saved?.paths.map((each) => `Saved ${printable(each)}\n`).join("") ?? "");
    return { text, hasErrors: reading.errors.length > 0 };
  };
  return job.isRecycled ? (path, failure) => withRecycledSamples(() => print(path, failure)) : print;
}
