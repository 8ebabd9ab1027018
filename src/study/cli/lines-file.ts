import { createHash } from "node:crypto";
import { appendFile, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { z } from "zod";
import { folderError, makeFolder, writeWhole } from "../../runner/cli/out-folder";

/** Within `--out`, where a study keeps what it needs to resume. */
export const PROGRESS_FOLDER = "progress";

export const shortDigest = (json: unknown): string =>
  createHash("sha256").update(JSON.stringify(json)).digest("hex").slice(0, 16);

export const linesIn = async (path: string): Promise<string[]> =>
  (await readFile(path, "utf8").catch(() => "")).split("\n");

/** Null for a line that an interruption cut short, so that its work is done again. */
export function parsed<T>(schema: z.ZodType<T>, text: string): T | null {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** Starts a file of JSON lines again from those that still hold. Returns the function that adds one. */
export async function openLines(path: string, kept: readonly object[]): Promise<(line: object) => Promise<void>> {
  const textOf = (line: object): string => `${JSON.stringify(line)}\n`;
  await makeFolder(dirname(path));
  await writeWhole(path, kept.map(textOf).join(""));
  // In turn, since appends that overlap can overwrite each other on a network disk.
  let last = Promise.resolve();
  return (line) =>
    (last = last.then(() =>
      appendFile(path, textOf(line)).catch((error: unknown) => Promise.reject(folderError(path, error) as Error)),
    ));
}
