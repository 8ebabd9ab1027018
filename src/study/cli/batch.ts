import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { BUILD } from "../../base/build";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { someNames } from "../../formats/faults";
import { folderError, makeFolder } from "../../runner/cli/out-folder";
import { printable } from "../../runner/cli/print";
import type { Row } from "../batch/summary";
import type { RunRecord } from "../files/record";
import { LABEL_F1 } from "../sweep/judges";
import { casesOf, cohortIn } from "./cohort";
import { dryRun } from "./dry-run";
import {
  journalsIn,
  openJournal,
  readJournal,
  tablesPath,
  type Heading,
  type Journal,
  type Line,
  type Shard,
} from "./journal";
import { shortDigest } from "./lines-file";
import { printSaved, saveBatch } from "./save";
import { openStudy, type Given, type StudyOptions } from "./study";
import { withWorkers } from "./workers";

export interface BatchOptions extends StudyOptions {
  readonly shard?: Shard;
  readonly runId?: string;
  readonly dryRun?: boolean;
}

export interface Batch {
  readonly record: RunRecord;
  readonly rows: readonly Row[];
  /** The files that were saved, the summary first. */
  readonly saved: readonly string[];
}

async function journalToResume(out: string, heading: Heading): Promise<Journal | null> {
  const journal = await readJournal(out, heading);
  const others = journal ? [] : await journalsIn(out, heading.shard);
  const last = others.sort((a, b) => a.changedAt - b.changedAt).at(-1);
  if (last && last.heading.build !== BUILD)
    console.error("Not resuming: the earlier rows come from another build of Lubdub, so every recording runs again");
  return journal;
}

/** Without `out` it saves nothing, and cannot resume. */
export async function runBatch(given: Given, folder: string, asked: BatchOptions, isScored = false): Promise<Batch> {
  const study = await openStudy("batch", given, asked, true);
  const { out, jobs, fresh, runId, tables, patient, shard = { index: 1, count: 1 } } = { ...asked, ...study.options };
  if (tables && (out === undefined || resolve(out) === resolve(folder)))
    throw new InputError(
      "The tables need a folder of their own, or they would pass for recordings. Give one with --out.",
    );
  const plan = { ...study.plan, judge: LABEL_F1, keepsTables: tables };
  const cohort = await cohortIn(folder, { out, isScored });
  const isWanted = (i: number): boolean => i % shard.count === shard.index - 1;
  const { cases, subjects, patientsNote } = await casesOf(cohort, { patient, isScored, isWanted });
  if (isScored && subjects.every(({ truth = {} }) => Object.keys(truth).length === 0))
    throw new InputError(
      `${folder} has nothing to score against. Put true values in a labels.csv, such as a murmur column, or label files beside the recordings.`,
    );
  const record = study.record(patientsNote, cohort.tables, cases);
  const heading = {
    build: BUILD,
    runId,
    plan: shortDigest([BUILD, plan, record.nodes]),
    shard,
    cohort: shortDigest([cohort.members.map(({ path }) => path), patientsNote, cohort.tables]),
    size: cases.length,
    record,
  };
  const tablesAt = (input: string): string => tablesPath(out ?? "", heading, input);

  const earlier = fresh || out === undefined ? null : await journalToResume(out, heading);
  const [lines, byInput] = [new Map<string, Line>(), new Map(cases.map((each) => [each.input, each]))];
  for (const [input, each] of byInput) {
    const line = earlier?.lines.get(input);
    // A failure is tried again, since its cause may have been the machine's.
    if (line?.stamp === shortDigest(each) && line.row.errors.length === 0 && (!tables || existsSync(tablesAt(input))))
      lines.set(input, line);
  }
  const waiting = subjects.filter(({ name }) => !lines.has(name!));
  if (lines.size > 0) console.error(`Resuming: ${formatCount(lines.size, "recording")} done, ${waiting.length} to go`);

  const append = out === undefined ? null : await openJournal(out, heading, [...lines.values()]);
  if (tables) await makeFolder(dirname(tablesAt("")));
  await withWorkers({ jobs, total: waiting.length, noun: "recordings" }, (pool, advance) =>
    pool.batch(plan, waiting, async ({ row, tables: json }) => {
      const [each, path] = [byInput.get(row.input), tablesAt(row.input)];
      const line = { stamp: shortDigest(each), row: { ...each, ...row } };
      lines.set(row.input, line);
      advance();
      if (json)
        await writeFile(path, json).catch((error: unknown) => Promise.reject(folderError(path, error) as Error));
      await append?.(line);
    }),
  );
  const rows = cases.map(({ input }) => lines.get(input)!.row);
  const whole = shard.count > 1 ? { stem: `summary-${shard.index}-of-${shard.count}` } : { record };
  return { record, rows, saved: out === undefined ? [] : await saveBatch(out, { rows, tablesAt, ...whole }) };
}

/** Returns the exit status. */
export async function batchCommand(nameOrPath: string, folder: string, options: BatchOptions): Promise<number> {
  if (options.dryRun) return dryRun(nameOrPath, folder, options).then(() => 0);
  const { record, rows, saved } = await runBatch(nameOrPath, folder, options);
  const tables = new Set(
    rows.flatMap(({ entries }) => entries.filter(({ part }) => part === "rows").map(({ id }) => id)),
  );
  if (rows.some(({ patient }) => patient)) console.error(printable(record.patients));
  if (tables.size > 0 && !record.options.tables)
    console.error(
      printable(`The summary has only the length of ${someNames([...tables])}. --tables saves their rows.`),
    );
  return printSaved(rows, saved);
}
