import { parse } from "node:path";
import type { Instrument } from "../document/instrument";
import { InputError } from "../dsp/input-error";
import type { Recording } from "../dsp/recording";
import type { WaveformFormat } from "../formats/write";
import { REGISTRY } from "../nodes/registry";
import { checkProgram } from "../runtime/check";
import { Engine } from "../runtime/engine";
import { explain } from "../runtime/explain";
import type { Outcomes } from "../runtime/outcome";
import { plainReading, readingOf } from "../runtime/reading";
import { recordingNodes, withChoices, type Choices } from "../study/choices";
import { exportsOf } from "./exports";
import { embeddedRecording, loadInstrument, loadLabels, loadRecording } from "./files";
import { makeFolder, saveTogether } from "./out-folder";
import { printable, printLine, readingText } from "./print";
import { checkProbes, warnOfIdle, withSettings } from "./settings";
import { STANDARD_INPUT, streamCommand } from "./stream";

export interface RunOptions extends Choices {
  readonly probe?: readonly string[];
  readonly labels?: string;
  readonly out?: string;
  readonly format?: WaveformFormat;
  readonly json?: boolean;
}

async function runOnce(original: Instrument, opened: Recording | null, choices: Choices): Promise<Outcomes> {
  const { instrument, recording } = opened
    ? withChoices(original, opened, choices)
    : { instrument: original, recording: null };
  // Nothing is shared between recordings, so a cache would only hold memory.
  const { outcomes } = await new Engine(REGISTRY, 0).run({
    instrument,
    isUnbroken: true,
    source: recording && { id: recording.name, recording },
  });
  return outcomes;
}

/** Returns the exit status. Wrong usage and an unreadable instrument throw. */
export async function runCommand(nameOrPath: string, paths: readonly string[], options: RunOptions): Promise<number> {
  const { probe = [], out, format = "wav" } = options;
  const file = await loadInstrument(nameOrPath);
  const instrument = withSettings({ ...file, recording: undefined } as Instrument, options.set ?? []);
  checkProbes(instrument, probe);
  warnOfIdle(instrument, options.set);
  if (paths.includes(STANDARD_INPUT)) {
    if (paths.length > 1 || out !== undefined || options.labels !== undefined)
      throw new InputError(
        "Standard input (-) goes alone, without other recordings, --labels or --out. Log it to a file to use those.",
      );
    return streamCommand(instrument, options);
  }
  if (options.labels !== undefined && paths.length > 1)
    throw new InputError(
      "--labels belongs to one recording. For several, put each one's labels beside it, under its name with .tsv or .txt.",
    );
  const labels = options.labels === undefined ? undefined : await loadLabels(options.labels);
  if (out !== undefined) await makeFolder(out);
  const checked = checkProgram(instrument, instrument, REGISTRY);

  const outcomesFor = async (path: string | null): Promise<Outcomes> => {
    // Whoever embedded a recording has already chosen its channel, even if that is the first.
    if (path === null)
      return runOnce(instrument, await embeddedRecording(file, labels, options.rate), {
        ...options,
        isChannelSettled: true,
      });
    if (recordingNodes(instrument).length === 0)
      throw new InputError(
        `This instrument has no Recording node, so it cannot read ${path}. Add one, or run it without a recording.`,
      );
    return runOnce(instrument, await loadRecording(path, labels), options);
  };

  let status = 0;
  for (const path of paths.length > 0 ? paths : [null]) {
    const input = path ?? file.recording?.at(0)?.name ?? null;
    const failures: string[] = [];
    const outcomes = await outcomesFor(path).catch((error: unknown): Outcomes => {
      failures.push(explain(error));
      return new Map();
    });
    const ran = readingOf(checked, outcomes, probe);
    const exports = out === undefined ? null : exportsOf(checked, outcomes, ran, format);
    const saved = exports && (await saveTogether(out!, parse(input ?? "built-in").name, exports.files));
    const reading = {
      ...ran,
      warnings: [...ran.warnings, ...(exports?.warnings ?? [])],
      errors: [...failures, ...ran.errors, ...(saved?.errors ?? [])],
    };
    await printLine(
      options.json
        ? JSON.stringify({ ...plainReading(input, reading), files: saved?.paths })
        : readingText(input, reading, checked) +
            (saved?.paths.map((each) => `Saved ${printable(each)}\n`).join("") ?? ""),
    );
    if (reading.errors.length > 0) status = 1;
  }
  return status;
}
