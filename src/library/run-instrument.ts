import { InputError } from "../base/input-error";
import type { Recording, TableChoices } from "../base/recording";
import type { Interval } from "../base/waveform";
import { readInstrument } from "../document/file";
import type { Instrument } from "../document/instrument";
import { withoutPatient } from "../document/patient";
import { REGISTRY } from "../nodes/registry";
import { embeddedRecording, loadInstrument as loadFile, loadRecording } from "../runner/cli/files";
import { plainReading, probeProblem } from "../runner/reading";
import { Runner } from "../runner/runner";
import { findVariable, variablesOf, withSetting, type Setting } from "../runner/variables";
import { checkProgram } from "../runtime/check";
import { createRegistry, type NodeDefinition, type Registry } from "../runtime/define-node";
import { migrated } from "../runtime/migrate";
import { paramProblem, type ParamValue } from "../runtime/params";
import type { Source } from "../runtime/run-diagram";

/** A recording that is already in memory. */
export interface Samples {
  readonly samples: ArrayLike<number>;
  /** In Hz. */
  readonly sampleRate: number;
  readonly name?: string;
  readonly unit?: string;
  readonly labels?: readonly Interval[];
}

export interface RunOptions extends TableChoices {
  /** A file's path, or samples. Without it, the instrument's embedded recording or built-in source is used. */
  readonly recording?: string | Samples;
  /** More recordings, by the names that Recording nodes ask for. */
  readonly recordings?: Readonly<Record<string, string | Samples>>;
  /** By `<node id>.<parameter>`. */
  readonly set?: Readonly<Record<string, ParamValue>>;
  /** Outputs to return too, as `<node id>.<output>`. */
  readonly probes?: readonly string[];
  /** Node types of your own, from `defineNode`. */
  readonly nodes?: readonly NodeDefinition[];
  /** A number from 1, or a name. */
  readonly channel?: number | string;
  /** In Hz, for a file that states none. */
  readonly rate?: number;
}

/** A line of `lubdub run --json`. What could not be measured is null. */
export interface RunLine {
  readonly input: string | null;
  readonly indicators: Readonly<Record<string, unknown>>;
  readonly probes: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** From a .vi.json file or a report, or a shipped instrument by its name. */
export const loadInstrument = (nameOrPath: string): Promise<Instrument> => loadFile(nameOrPath);

function registryWith(nodes: readonly NodeDefinition[]): Registry {
  const all = [...new Set([...REGISTRY.values(), ...nodes])];
  const twice = nodes.find(({ type }) => all.filter((other) => other.type === type).length > 1);
  if (twice) throw new InputError(`There is already a node type "${twice.type}". Give yours another type.`);
  return createRegistry(all);
}

function checkRate(rate: number, name: string): void {
  if (!(rate > 0 && Number.isFinite(rate)))
    throw new InputError(`${name} cannot be ${rate}. Give it in Hz, such as 4000.`);
}

const SAMPLES_NAME = "samples";

function recordingOf({ samples, sampleRate, name = SAMPLES_NAME, unit = "", labels }: Samples): Recording {
  checkRate(sampleRate, "sampleRate");
  if (!samples?.length) throw new InputError("The recording has no samples. Give `samples` an array of numbers.");
  // A null is a missing sample, which Float64Array would take for 0.
  const read = (): Float64Array => Float64Array.from(samples, (sample) => (typeof sample === "number" ? sample : NaN));
  const channel = { name: "ch1", sampleRate, length: samples.length, unit, read };
  return { name, format: "Samples", channels: [channel], labels, warnings: [] };
}

/** `set` by the parameters' present names. Throws if it or a probe does not fit the instrument. */
function checkedSetting(instrument: Instrument, registry: Registry, { set = {}, probes = [] }: RunOptions): Setting {
  const variables = variablesOf(instrument, registry);
  const entries = Object.entries(set).map(([wanted, value]) => {
    const { address, param } = findVariable(variables, wanted);
    const problem = paramProblem(param, value);
    if (problem) throw new InputError(`${wanted}: ${problem}`);
    return [address, value] as const;
  });
  for (const probe of probes) {
    const problem = probeProblem(checkProgram(instrument, instrument, registry), probe);
    if (problem) throw new InputError(`There is no output ${probe}. ${problem}`);
  }
  return Object.fromEntries(entries);
}

/** Samples that cannot be a recording throw now, and a file is read when it is wanted. */
function opener(given: string | Samples, table?: TableChoices): () => Promise<Source> {
  if (typeof given === "string") return async () => ({ id: given, recording: await loadRecording(given, { table }) });
  const recording = recordingOf(given);
  return () => Promise.resolve({ id: recording.name, recording });
}

/**
 * Runs an instrument once, as `lubdub run` does. A bad instrument or option throws. A recording that cannot be read,
 * or a node that fails, is in `errors`.
 */
export async function runInstrument(instrument: string | Instrument, options: RunOptions = {}): Promise<RunLine> {
  const { recording, recordings = {}, probes = [], nodes = [], channel, rate } = options;
  const registry = registryWith(nodes);
  const file = migrated(
    typeof instrument === "string"
      ? await loadFile(instrument)
      : readInstrument("The instrument", JSON.stringify(instrument)),
    registry,
  );
  const setting = checkedSetting(file, registry, options);
  if (rate !== undefined) checkRate(rate, "rate");
  const named = new Map(Object.entries(recordings).map(([name, given]) => [name, opener(given)]));
  const embedded = async (): Promise<Source | null> => {
    const read = await embeddedRecording(file, undefined, options);
    return read && { id: read.name, recording: read };
  };
  const choices = {
    channel: channel?.toString(),
    rate,
    set: Object.keys(setting).map((address) => `${address}=`),
    isChannelSettled: recording === undefined,
    askedBy: { channel: "the channel option", rate: "the rate option" },
  };
  const { reading } = await new Runner({ registry }).tryRun(
    { instrument: withSetting(recording === undefined ? file : withoutPatient(file), setting), probes, choices },
    {
      open: recording === undefined ? embedded : opener(recording, options),
      named: (name) => named.get(name)?.() ?? null,
    },
  );
  const input =
    typeof recording === "string"
      ? recording
      : recording
        ? (recording.name ?? SAMPLES_NAME)
        : (file.recording?.at(0)?.name ?? null);
  return plainReading(input, reading) as unknown as RunLine;
}
