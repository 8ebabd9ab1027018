import type { Table } from "../../base/table";
import { safePart } from "../../document/safe-name";
import { tableCsv } from "../../formats/writers/csv";
import { summaryTable, type Row } from "../batch/summary";
import { cohortTables, type TableStore } from "../batch/tables";
import { withLabelColumns } from "../cohort/label-columns";
import { batchReport, sweepReport } from "../report/study-page";
import { ownValue } from "../score/marks";
import { figuresIn, measuredBy, scoreboardOf } from "../score/scoreboard";
import { conclusionOf } from "../sweep/conclusion";
import { runKey, type Swept } from "../sweep/design";
import { settingCells, standingsTable } from "../sweep/standings";
import type { Verdict } from "../sweep/verdict";
import { withInputs, type RunRecord } from "./record";

/** A file of a study's results. The command saves them in a folder, and the page in a zip. */
export interface StudyFile {
  readonly name: string;
  readonly chunks: () => Iterable<string | Uint8Array> | AsyncIterable<string>;
}

export const REPORT_NAME = "report.html";

export const csvFile = (name: string, table: () => Table): StudyFile => ({ name, chunks: () => [tableCsv(table())] });

/** The long parts come last. */
const jsonFile = ({ settings, inputs, instrument, ...record }: RunRecord, more: object): StudyFile => ({
  name: "run.json",
  chunks: () => [`${JSON.stringify({ ...record, ...more, settings, inputs, instrument }, null, 2)}\n`],
});

const columnsOf = (...keys: string[]): Table["columns"] => keys.map((key) => ({ key, title: key }));

/** `rows` are in the order of their names. `store` has their tables, if the batch kept them. */
export async function batchFiles(given: RunRecord, rows: readonly Row[], store?: TableStore): Promise<StudyFile[]> {
  const [record, inputs] = [withInputs(given, rows), rows.map(({ input }) => input)];
  const scoreboard = measuredBy(record.instrument, scoreboardOf(rows));
  const figures = figuresIn(scoreboard.figures).map(([figure, estimate]) => ({ figure, ...estimate }));
  const taken = new Set(["summary", "figures", "labels", "scores", "standings"]);
  const tables = (store ? await cohortTables(inputs, store) : []).map((table) => {
    let stem = safePart(table.id);
    while (taken.has(stem.toLowerCase())) stem += "-table";
    taken.add(stem.toLowerCase());
    return { ...table, name: `${stem}.csv` };
  });
  const figuresCsv = (): Table => ({ columns: columnsOf("figure", "value", "low", "high", "count"), rows: figures });
  return [
    csvFile("summary.csv", () => summaryTable(rows)),
    ...(figures.length > 0 ? [csvFile("figures.csv", figuresCsv)] : []),
    ...tables,
    { name: REPORT_NAME, chunks: () => [batchReport(record, rows, scoreboard)] },
    jsonFile(record, {
      tables: Object.fromEntries(tables.map(({ id, name, units }) => [id, { file: name, units }])),
      results: scoreboard,
    }),
  ];
}

/** A row for each recording and setting, with the present setting's score on that recording beside it. */
export function scoresTable({ axes, settings, cases, folds, scores, present, errors, judge }: Swept): Table {
  const valueAt = (setting: number, at: number): number | null =>
    scores[setting][at] ? ownValue(scores[setting][at]) : null;
  const cells = settings.map(settingCells);
  const rows = cases.flatMap(({ input }, at) =>
    settings.map((_, setting) => ({
      ...cells[setting],
      input,
      fold: folds[at],
      score: valueAt(setting, at),
      weight: scores[setting][at]?.weight ?? null,
      present: valueAt(present, at),
      error: errors.get(runKey(setting, at))?.replace(/\s+/g, " ") ?? null,
    })),
  );
  const weight = judge.kind === "figure" ? ["weight"] : [];
  const columns = columnsOf(
    "input",
    "fold",
    ...axes.map(({ address }) => address),
    "score",
    ...weight,
    "present",
    "error",
  );
  return withLabelColumns(
    { columns, rows },
    cases.flatMap((each) => settings.map(() => each)),
  );
}

/** A verdict as plain data, with settings in place of their indices. */
export function sweepResults(swept: Swept, verdict: Verdict): Record<string, unknown> {
  const { ranking, foldWinners, heldOut, finding } = verdict;
  if (ranking.tied === 0) return { winner: null };
  const { finding: text, notes } = conclusionOf(swept, verdict);
  return {
    winner: swept.settings[ranking.standings[0].index],
    present: swept.tried[swept.present],
    chosenOn: { winner: ranking.standings[0].mean, present: verdict.present.mean, recordings: verdict.chosenOn },
    foldWinners: foldWinners.map((index) => swept.settings[index]),
    heldOut,
    finding,
    notes: [text, ...notes],
  };
}

export function sweepFiles(given: RunRecord, swept: Swept, verdict: Verdict): StudyFile[] {
  const record = withInputs(given, swept.cases);
  return [
    csvFile("scores.csv", () => scoresTable(swept)),
    csvFile("standings.csv", () => standingsTable(swept.settings, verdict.ranking, swept.judge)),
    ...(verdict.ranking.tied > 0 ? [{ name: REPORT_NAME, chunks: () => [sweepReport(record, swept, verdict)] }] : []),
    jsonFile(record, { results: sweepResults(swept, verdict) }),
  ];
}
