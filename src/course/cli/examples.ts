import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../base/input-error";
import { makeFolder, writeWhole } from "../../runner/cli/out-folder";
import { printable, printLine, titledTable } from "../../runner/cli/print";
import { creditOf, HEARTS, SETS, type Heart } from "../hearts";
import { download, isIntact } from "./download";

function heartNamed(name: string): Heart {
  const heart = HEARTS.find((each) => each.name === name);
  if (heart) return heart;
  throw new InputError(`There is no example "${name}". Choose from: ${HEARTS.map((each) => each.name).join(", ")}.`);
}

/** A record's files are written only once all have come. A file that the user has changed is never replaced. */
export async function saveHeart(heart: Heart, folder: string): Promise<boolean> {
  const fetched = new Map<string, Uint8Array>();
  for (const file of Object.keys(heart.files)) {
    const path = join(folder, file);
    const present = await readFile(path).catch(() => null);
    if (!present) fetched.set(path, await download(heart, file));
    else if (!isIntact(heart, file, present))
      throw new InputError(`${path} is not the published file. Move it away, or choose another folder with --out.`);
  }
  await makeFolder(folder);
  for (const [path, bytes] of fetched) await writeWhole(path, bytes);
  return fetched.size > 0;
}

export async function examplesCommand(
  names: readonly string[],
  { out, list }: { out: string; list?: boolean },
): Promise<void> {
  const hearts = names.length > 0 ? names.map(heartNamed) : HEARTS;
  const credits = Object.values(SETS).map(creditOf).join("\n\n");
  if (list) {
    const rows = hearts.map(({ name, title, instrument }) => ({ name, title, instrument }));
    return printLine(
      `${titledTable({ name: "Name", title: "What it is", instrument: "Try with" }, rows)}\n\n${credits}`,
    );
  }
  for (const heart of hearts) {
    const state = (await saveHeart(heart, out)) ? "Saved" : "Already here:";
    await printLine(printable(`${state} ${join(out, Object.keys(heart.files)[0])} (${heart.title})`));
  }
  await writeWhole(join(out, "CREDITS.md"), `${credits}\n`);
  await printLine(`\n${credits}`);
}
