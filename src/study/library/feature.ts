import { InputError } from "../../base/input-error";
import { withUnit } from "../../base/quantities";
import type { TableChoices } from "../../base/recording";
import type { Cell, Table } from "../../base/table";
import { readInstrument } from "../../document/file";
import type { Instrument } from "../../document/instrument";
import { loadOwnNodes } from "../../runner/cli/own-nodes";
import type { ParamValue } from "../../runtime/params";
import { summaryTable } from "../batch/summary";
import { runBatch } from "../cli/batch";
import { plainScore, runScore } from "../cli/score";
import type { Given, StudyOptions as CommandOptions } from "../cli/study";
import { runSweep } from "../cli/sweep";
import { scoresTable, sweepResults } from "../files/study-files";
import { axisText } from "../sweep/grid";
import { standingsTable } from "../sweep/standings";

/** Each means what the command's option of that name does. */
export interface StudyOptions extends TableChoices {
  /** By `<node id>.<parameter>`. */
  readonly set?: Readonly<Record<string, ParamValue>>;
  readonly probes?: readonly string[];
  /** The paths of modules that export node types, since each worker thread loads its own. */
  readonly nodes?: readonly string[];
  readonly channel?: number | string;
  readonly rate?: number;
  readonly patient?: string;
  readonly jobs?: number;
  readonly out?: string;
  readonly fresh?: boolean;
}

export interface SweepOptions extends StudyOptions {
  /** Values by `<node id>.<parameter>`: a list, or text such as "2..20:2". */
  readonly vary: Readonly<Record<string, string | readonly ParamValue[]>>;
  readonly judge: string;
  readonly lowest?: boolean;
  readonly folds?: number;
  /** In per cent. */
  readonly holdOut?: number;
}

/** The rows of a CSV file, by its headings. */
export type Rows = Record<string, Cell>[];

const rowsOf = ({ columns, rows }: Table): Rows =>
  rows.map((row) =>
    Object.fromEntries(columns.map(({ key, title, unit = "" }) => [withUnit(title, unit), row[key] ?? null])),
  );

function checkWhole(name: string, value: number | undefined, least: number, most = Infinity): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
    throw new InputError(
      `${name} cannot be ${value}. Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ""}.`,
    );
}

async function prepared(instrument: string | Instrument, options: StudyOptions): Promise<[Given, CommandOptions]> {
  const { set = {}, probes, channel, nodes = [], jobs, rate } = options;
  checkWhole("jobs", jobs, 1);
  if (rate !== undefined && !(rate > 0 && rate < Infinity))
    throw new InputError(`rate cannot be ${rate}. Give it in Hz.`);
  if (nodes.some((path) => typeof path !== "string"))
    throw new InputError(
      "A study runs in worker threads, so give `nodes` the paths of modules that export the node types.",
    );
  await loadOwnNodes(nodes);
  const settings = Object.entries(set).map(([address, value]) => axisText({ address, values: [value] }));
  const all = Object.entries({ ...options, set: settings, probe: probes, channel: channel?.toString() });
  return [
    typeof instrument === "string" ? instrument : readInstrument("The instrument", JSON.stringify(instrument)),
    Object.fromEntries(all.filter(([, value]) => value !== undefined)),
  ];
}

/** As `lubdub batch`. It gives the rows of summary.csv, and the paths of the files that it saved in `out`. */
export async function batch(
  instrument: string | Instrument,
  folder: string,
  options: StudyOptions & { readonly tables?: boolean } = {},
): Promise<{ summary: Rows; files: readonly string[] }> {
  const [given, asked] = await prepared(instrument, options);
  const { rows, saved } = await runBatch(given, folder, asked);
  return { summary: rowsOf(summaryTable(rows)), files: saved };
}

/** As `lubdub score`. It gives the object that `--json` prints. */
export async function score(
  instrument: string | Instrument,
  folder: string,
  options: StudyOptions = {},
): Promise<Record<string, unknown>> {
  const [given, asked] = await prepared(instrument, options);
  return plainScore(await runScore(given, folder, asked));
}

/** As `lubdub sweep`, on a folder or on files. `results` is that of run.json, and the rows are those of the CSV files. */
export async function sweep(
  instrument: string | Instrument,
  recordings: string | readonly string[],
  { vary, ...options }: SweepOptions,
): Promise<{ results: Record<string, unknown>; standings: Rows; scores: Rows; files: readonly string[] }> {
  checkWhole("folds", options.folds, 2);
  checkWhole("holdOut", options.holdOut, 0, 99);
  if (!options.judge) throw new InputError('A sweep needs a judge, such as "labelF1".');
  const [given, asked] = await prepared(instrument, options);
  const texts = Object.entries(vary).map(([address, values]) =>
    axisText({ address, values: typeof values === "string" ? [values] : values }),
  );
  const { ranked, saved } = await runSweep(given, [recordings].flat(), { ...asked, vary: texts });
  const { swept, verdict } = ranked!;
  return {
    results: sweepResults(swept, verdict),
    standings: rowsOf(standingsTable(swept.settings, verdict.ranking, swept.judge)),
    scores: rowsOf(scoresTable(swept)),
    files: saved,
  };
}
