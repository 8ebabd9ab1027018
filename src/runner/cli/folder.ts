import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { someNames } from "../../formats/faults";
import { printable } from "./print";

export const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (info) => info.isDirectory(),
    () => false,
  );

/** Paths from `folder`. Links are followed, but no folder in `seen` is entered. */
async function filesIn(folder: string, seen: Set<string>): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`${folder} cannot be listed (${code}). Check that you may read it.`);
  });
  seen.add(await realpath(folder));
  const paths: string[][] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith(".")).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory() && !(entry.isSymbolicLink() && (await isFolder(path)))) paths.push([entry.name]);
    else if (!seen.has(await realpath(path)))
      paths.push((await filesIn(path, seen)).map((inner) => `${entry.name}/${inner}`));
  }
  return paths.flat();
}

/** The paths of the files in a folder and those inside it, except `out`. */
export async function filesUnder(folder: string, out?: string): Promise<string[]> {
  if (!(await isFolder(folder)))
    throw new InputError(`There is no folder ${folder}. Give the folder that holds the recordings.`);
  return filesIn(folder, new Set(out !== undefined && (await isFolder(out)) ? [await realpath(out)] : []));
}

/** Says on standard error which files are skipped, and refuses a folder that has nothing else. */
export function checkMembers(folder: string, members: readonly unknown[], skipped: readonly string[]): void {
  if (skipped.length > 0)
    console.error(printable(`Skipped ${formatCount(skipped.length, "file")} by name: ${someNames(skipped)}`));
  if (members.length === 0)
    throw new InputError(
      `${folder} holds no recordings. Give a folder of files that end in .wav, .flac, .csv or the like.`,
    );
}
