import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import type { Row } from "../batch/summary";
import type { RunRecord } from "../files/record";
import type { Assessment } from "../score/assess";
import { linesIn, openLines, parsed, PROGRESS_FOLDER, shortDigest } from "./lines-file";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

const headingSchema = z.object({
  /** Missing in the journals of the first release. */
  build: z.string().optional(),
  /** Of the run that last took the journal up. */
  runId: z.string().optional(),
  /** A digest of all that decides a row, apart from its recording. */
  plan: z.string(),
  shard: z.object({ index: z.number(), count: z.number() }),
  /** A digest of the names in the whole folder. */
  cohort: z.string(),
  /** How many of them are this shard's. */
  size: z.number(),
  /** Missing in the journals of the first release. */
  record: z.custom<RunRecord>().optional(),
});

const lineSchema = z.object({
  stamp: z.string(),
  row: z.object({
    input: z.string(),
    patient: z.string().nullish(),
    cells: z.array(z.tuple([z.string(), z.string()])).optional(),
    digests: z.array(z.tuple([z.string(), z.string().nullable()])).optional(),
    assessment: z.custom<Assessment>().optional(),
    entries: z.array(
      z.object({
        id: z.string(),
        part: z.string().optional(),
        unit: z.string().optional(),
        cell: z.union([z.number(), z.string(), z.null()]),
      }),
    ),
    warnings: z.array(z.string()),
    errors: z.array(z.string()),
  }),
});

export type Heading = z.infer<typeof headingSchema>;

export interface Line {
  /** Of the recording's files and labels when they were read. */
  readonly stamp: string;
  readonly row: Row;
}

/** A batch's finished rows: a heading, then one line of JSON for each, added as soon as it is known. */
export interface Journal {
  readonly heading: Heading;
  /** By input. */
  readonly lines: ReadonlyMap<string, Line>;
  readonly changedAt: number;
  /** The `--out` folder that it lies in. */
  readonly out: string;
}

const suffixOf = ({ index, count }: Shard): string => `-${index}-of-${count}.jsonl`;

const pathOf = (out: string, { plan, shard }: Heading): string => join(out, PROGRESS_FOLDER, plan + suffixOf(shard));

async function readPath(path: string): Promise<Journal | null> {
  const [first, ...rest] = await linesIn(path);
  const heading = parsed(headingSchema, first);
  const lines = rest.flatMap((text) => parsed(lineSchema, text) ?? []);
  return (
    heading && {
      heading,
      lines: new Map(lines.map((line) => [line.row.input, line])),
      changedAt: (await stat(path)).mtimeMs,
      out: dirname(dirname(path)),
    }
  );
}

export const readJournal = (out: string, heading: Heading): Promise<Journal | null> => readPath(pathOf(out, heading));

/** All of them, or those of one shard. */
export async function journalsIn(out: string, shard?: Shard): Promise<Journal[]> {
  const journals: Journal[] = [];
  for (const name of await readdir(join(out, PROGRESS_FOLDER)).catch(() => [])) {
    const journal =
      name.endsWith(shard ? suffixOf(shard) : ".jsonl") && (await readPath(join(out, PROGRESS_FOLDER, name)));
    if (journal) journals.push(journal);
  }
  return journals;
}

/** Starts the journal again from the lines that still hold. Returns the function that adds one. */
export const openJournal = (
  out: string,
  heading: Heading,
  kept: readonly Line[],
): Promise<(line: Line) => Promise<void>> => openLines(pathOf(out, heading), [heading, ...kept]);

/** Where one recording's whole tables wait. */
export const tablesPath = (out: string, { plan }: Pick<Heading, "plan">, input: string): string =>
  join(out, PROGRESS_FOLDER, `${plan}-tables`, `${shortDigest(input)}.json`);
