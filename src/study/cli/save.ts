import { existsSync } from "node:fs";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, parse } from "node:path";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { folderError } from "../../runner/cli/out-folder";
import { printable, printLine } from "../../runner/cli/print";
import { summaryTable, type Row } from "../batch/summary";
import type { RunRecord } from "../files/record";
import { batchFiles, csvFile, type StudyFile } from "../files/study-files";
import { digestOfFile } from "./cohort";

const MOST_ERRORS_LISTED = 10;

/** An earlier file that says something else is kept under the next free number. An interruption leaves no half of one. */
async function save(out: string, { name, chunks }: StudyFile): Promise<string> {
  const [path, { name: stem, ext }] = [join(out, name), parse(name)];
  const draft = join(out, `.${name}.tmp`);
  try {
    await writeFile(draft, chunks(), { flush: true });
    // slurm-batch.sh moves the summary aside while a new run is under way.
    for (const earlier of [join(out, `${stem}.previous${ext}`), path].filter((each) => existsSync(each))) {
      let copy = 1;
      while (existsSync(join(out, `${stem}.${copy}${ext}`))) copy++;
      const kept = join(out, `${stem}.${copy}${ext}`);
      if ((await digestOfFile(earlier)) === (await digestOfFile(draft))) await rm(earlier);
      else
        await rename(earlier, kept).then(() =>
          console.error(printable(`The earlier ${name} differs, and is kept as ${kept}`)),
        );
    }
    await rename(draft, path);
    return path;
  } catch (error) {
    throw folderError(path, error);
  }
}

/** Returns their paths. */
export async function saveFiles(out: string, files: readonly StudyFile[]): Promise<string[]> {
  const paths: string[] = [];
  for (const file of files) paths.push(await save(out, file));
  return paths;
}

export interface Finished {
  /** In the order of their names. */
  readonly rows: readonly Row[];
  /** Without it, only the summary is saved: that of a shard, or of a batch that the first release ran. */
  readonly record?: RunRecord;
  readonly stem?: string;
  /** The file that holds a recording's whole tables. */
  readonly tablesAt: (input: string) => string;
}

export async function saveBatch(
  out: string,
  { rows, record, stem = "summary", tablesAt }: Finished,
): Promise<string[]> {
  if (!record) return saveFiles(out, [csvFile(`${stem}.csv`, () => summaryTable(rows))]);
  const store = (input: string): Promise<string> =>
    readFile(tablesAt(input), "utf8").catch(() => {
      throw new InputError(
        `The tables of ${input} are gone from the progress folder. Run the batch again, which resumes.`,
      );
    });
  return saveFiles(out, await batchFiles(record, rows, record.options.tables ? store : undefined));
}

/** Lists the first errors on standard error. Returns the exit status. */
export function reportErrors(rows: readonly Row[]): number {
  const failed = rows.filter(({ errors }) => errors.length > 0);
  for (const { input, errors } of failed.slice(0, MOST_ERRORS_LISTED))
    console.error(printable(`${input}: ${errors[0]}`));
  return failed.length > 0 ? 1 : 0;
}

/** Returns the exit status. */
export async function printSaved(rows: readonly Row[], [summary, ...others]: readonly string[]): Promise<number> {
  const [status, failed] = [reportErrors(rows), rows.filter(({ errors }) => errors.length > 0).length];
  const faults = failed > 0 ? `, ${failed} with errors` : "";
  await printLine(printable(`Saved ${summary}: ${formatCount(rows.length, "recording")}${faults}`));
  for (const path of others) await printLine(printable(`Saved ${path}`));
  return status;
}
