import type { Instrument } from "../document/instrument";
import type { Recording } from "../dsp/recording";
import { REGISTRY } from "../nodes/registry";
import { checkProgram } from "../runtime/check";
import { Engine } from "../runtime/engine";
import { plainReading, readingOf, type Reading } from "../runtime/reading";
import { explain } from "../runtime/explain";
import { embeddedRecording, loadInstrument, loadRecording } from "./files";
import { printLine, readingText } from "./print";
import { checkProbes, withChannel, withRate, withSettings } from "./settings";

export interface RunOptions {
  readonly set?: readonly string[];
  readonly probe?: readonly string[];
  readonly channel?: string;
  readonly rate?: number;
  readonly json?: boolean;
}

async function runOnce(
  original: Instrument,
  open: () => Promise<Recording | null>,
  { channel, rate, probe }: RunOptions,
): Promise<Reading> {
  const checked = checkProgram(original, original, REGISTRY);
  try {
    const opened = await open();
    const recording = opened && rate !== undefined ? withRate(opened, rate) : opened;
    const instrument = recording && channel !== undefined ? withChannel(original, recording, channel) : original;
    // Nothing is shared between recordings, so a cache would only hold memory.
    const { outcomes } = await new Engine(REGISTRY, 0).run({
      instrument,
      source: recording && { id: recording.name, recording },
    });
    return readingOf(checked, outcomes, probe);
  } catch (error) {
    return { ...readingOf(checked, new Map(), probe), errors: [explain(error)] };
  }
}

/** Returns the exit status. Wrong usage and an unreadable instrument throw. */
export async function runCommand(nameOrPath: string, paths: readonly string[], options: RunOptions): Promise<number> {
  const file = await loadInstrument(nameOrPath);
  const instrument = withSettings({ ...file, recording: undefined } as Instrument, options.set ?? []);
  checkProbes(instrument, options.probe ?? []);
  const checked = checkProgram(instrument, instrument, REGISTRY);
  const readsRecording = [instrument, ...Object.values(instrument.subInstruments)].some((program) =>
    [...checkProgram(program, instrument, REGISTRY).nodes.values()].some(
      ({ definition }) => definition?.readsRecording,
    ),
  );
  let status = 0;
  for (const path of paths.length > 0 ? paths : [null]) {
    const reading =
      path === null || readsRecording
        ? await runOnce(instrument, () => (path === null ? embeddedRecording(file) : loadRecording(path)), options)
        : {
            ...readingOf(checked, new Map(), options.probe),
            errors: [
              `This instrument has no Recording node, so it cannot read ${path}. Add one, or run it without a recording.`,
            ],
          };
    const input = path ?? file.recording?.at(0)?.name ?? null;
    await printLine(options.json ? JSON.stringify(plainReading(input, reading)) : readingText(input, reading, checked));
    if (reading.errors.length > 0) status = 1;
  }
  return status;
}
