import { formatCount } from "../../base/quantities";
import { printable, printLine, tableLines } from "../../runner/cli/print";
import type { Row } from "../batch/summary";
import type { RunRecord } from "../files/record";
import { lackedFor, type FigureName } from "../score/figures";
import { confusionTables, figuresIn, figuresTable, scoreboardOf, type Scoreboard } from "../score/scoreboard";
import { runBatch } from "./batch";
import { reportErrors } from "./save";
import type { Given, StudyOptions } from "./study";

export interface ScoreOptions extends StudyOptions {
  readonly json?: boolean;
  /** Figures, each with the least that it may be. */
  readonly require?: readonly (readonly [FigureName, number])[];
}

export interface Scored extends Scoreboard {
  readonly record: RunRecord;
  readonly rows: readonly Row[];
  readonly warnings: readonly string[];
}

/** A batch of the recordings that the labels name. */
export async function runScore(given: Given, folder: string, options: StudyOptions): Promise<Scored> {
  const { record, rows } = await runBatch(given, folder, options, true);
  const scoreboard = scoreboardOf(rows);
  const warnings = figuresIn(scoreboard.figures).flatMap(([name]) =>
    lackedFor(record.instrument, name).map(
      (id) => `The instrument has no indicator "${id}", so ${name} counts it as wrong.`,
    ),
  );
  return { ...scoreboard, record, rows, warnings };
}

/** What `lubdub score --json` prints. */
export function plainScore({ figures, confusion, record, rows, warnings }: Scored): Record<string, unknown> {
  const count = rows.length;
  const errors = rows.flatMap(({ input, errors }) => errors.map((error) => `${input}: ${error}`));
  const recordings = { value: count, low: count, high: count, count };
  return { recordings, ...figures, confusion, patients: record.patients, warnings, errors };
}

function scoreText(scored: Scored): string {
  const { columns, rows } = figuresTable(scored);
  const names = Object.keys(scored.figures);
  const figures = {
    columns: [...columns, { key: "name", title: "Name" }],
    rows: rows.map((row, i) => ({ ...row, name: names[i] })),
  };
  return [
    [printable(`${formatCount(scored.rows.length, "recording")}. ${scored.record.patients}`)],
    ...[figures, ...confusionTables(scored)].map(tableLines),
    scored.warnings.map((warning) => printable(`Warning: ${warning}`)),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** Returns the exit status. */
export async function scoreCommand(nameOrPath: string, folder: string, options: ScoreOptions): Promise<number> {
  const scored = await runScore(nameOrPath, folder, options);
  await printLine(options.json ? JSON.stringify(plainScore(scored)) : scoreText(scored));
  const unmet = (options.require ?? []).filter(([name, least]) => !((scored.figures[name]?.value ?? NaN) >= least));
  for (const [name, least] of unmet)
    console.error(`${name} is ${scored.figures[name]?.value ?? "not measured"}, and must be at least ${least}.`);
  return Math.max(reportErrors(scored.rows), Number(unmet.length > 0));
}
