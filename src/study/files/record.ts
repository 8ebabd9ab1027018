import { version } from "../../../package.json";
import { BUILD, MODEL_DIGESTS } from "../../base/build";
import type { TableChoices } from "../../base/recording";
import { RUN_FORMAT, writeInstrument } from "../../document/file";
import type { Instrument } from "../../document/instrument";
import { variablesOf, type Setting } from "../../runner/variables";
import type { Case } from "../cohort/cases";
import type { Split } from "../sweep/folds";

/** The options that decide a study's results, named as the command names them. */
export interface RecordedOptions extends TableChoices, Split {
  readonly channel?: string;
  readonly rate?: number;
  readonly patient?: string;
  readonly probe?: readonly string[];
  readonly tables?: boolean;
  readonly vary?: readonly string[];
  readonly judge?: string;
  readonly lowest?: boolean;
}

/** In the order in which they are written. */
const RECORDED_OPTIONS = [
  ...["channel", "rate", "timeColumn", "timeUnit", "joinRows", "patient", "probe", "tables"],
  ...["vary", "judge", "lowest", "holdOut", "folds"],
] as readonly (keyof RecordedOptions)[];

/** What `run.json` holds. It has no date and no path outside the cohort, so the same study always gives the same. */
export interface RunRecord {
  readonly format: typeof RUN_FORMAT;
  readonly command: "batch" | "sweep";
  readonly version: string;
  readonly build: string;
  readonly options: RecordedOptions;
  /** How the patients were found. */
  readonly patients: string;
  /** Every parameter's value. */
  readonly settings: Setting;
  /** These three are SHA-256 digests, by file. */
  readonly models: Readonly<Record<string, string>>;
  readonly nodes: Readonly<Record<string, string>>;
  readonly inputs: Readonly<Record<string, string | null>>;
  readonly instrument: Instrument;
}

interface Study extends Pick<RunRecord, "command" | "instrument" | "options" | "patients"> {
  readonly nodes?: RunRecord["nodes"];
  /** The digests of the cohort's tables of labels. */
  readonly inputs: RunRecord["inputs"];
}

export function recordOf({ command, options, patients, nodes = {}, inputs, ...study }: Study): RunRecord {
  const instrument = JSON.parse(writeInstrument(study.instrument)) as Instrument;
  const isSet = (value: unknown): boolean =>
    value !== undefined && value !== false && value !== "" && !(Array.isArray(value) && value.length === 0);
  const variables = variablesOf(instrument).filter(({ param }) => param.kind !== "file");
  return {
    format: RUN_FORMAT,
    command,
    version,
    build: BUILD,
    options: Object.fromEntries(
      RECORDED_OPTIONS.filter((name) => isSet(options[name])).map((name) => [name, options[name]]),
    ),
    patients,
    settings: Object.fromEntries(variables.map(({ address, value }) => [address, value])),
    models: MODEL_DIGESTS,
    nodes,
    inputs,
    instrument,
  };
}

export const withInputs = (record: RunRecord, cases: readonly Case[]): RunRecord => ({
  ...record,
  inputs: { ...record.inputs, ...Object.fromEntries(cases.flatMap(({ digests = [] }) => digests)) },
});
