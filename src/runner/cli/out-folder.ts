import { mkdir, readdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../base/input-error";
import { safePart } from "../../document/safe-name";
import { explain } from "../../runtime/explain";

export function folderError(path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code
    ? new InputError(
        `${path} cannot be written (${code}). Give --out a folder that you may write to, on a disk with room.`,
      )
    : error;
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) =>
    Promise.reject(folderError(folder, error) as Error),
  );
}

/** An interruption leaves the old file or the new one, never half of either. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, path);
  } catch (error) {
    throw folderError(path, error);
  }
}

export interface OutFile {
  readonly part: string;
  readonly suffix: string;
  readonly make: () => Uint8Array | Promise<Uint8Array>;
}

/**
 * Names each file `<stem>-<part><suffix>`. No file is ever replaced, since it may be a recording or another's results:
 * if one of the names is taken, all of them get the next free number, so that they still belong together.
 */
export async function saveTogether(
  folder: string,
  stem: string,
  files: readonly OutFile[],
): Promise<{ paths: string[]; errors: string[] }> {
  const taken = new Set((await readdir(folder)).map((name) => name.normalize().toLowerCase()));
  const seen = new Map<string, number>();
  const suffixes = files.map(({ part, suffix }) => {
    const key = `${safePart(part)}${suffix}`.toLowerCase();
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${safePart(part)}${seen.get(key) === 1 ? "" : `.${seen.get(key)}`}${suffix}`;
  });
  const namesFor = (copy: number): string[] =>
    suffixes.map((suffix) => `${safePart(stem)}${copy === 1 ? "" : `-${copy}`}-${suffix}`);
  let copy = 1;
  while (namesFor(copy).some((name) => taken.has(name.toLowerCase()))) copy++;

  const [paths, errors]: string[][] = [[], []];
  for (const [i, name] of namesFor(copy).entries()) {
    const path = join(folder, name);
    try {
      await writeFile(path, await files[i].make(), { flag: "wx" });
      paths.push(path);
    } catch (error) {
      errors.push(`${files[i].part}: ${explain(folderError(path, error))}`);
    }
  }
  return { paths, errors };
}
