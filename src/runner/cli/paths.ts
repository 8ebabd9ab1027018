import { existsSync } from "node:fs";
import { isAbsolute, join, normalize, sep } from "node:path";
import { byName, membersOf } from "../members";
import { checkMembers, filesUnder, isFolder } from "./folder";

/** cmd and PowerShell leave `*.wav` to the program. One that matches nothing stays, and is reported as a missing file. */
async function matchesOf(given: string): Promise<string[]> {
  if (!/[*?]/.test(given) || existsSync(given)) return [given];
  const { escapePath, glob } = await import("tinyglobby");
  // Only * and ? are wildcards, so that "take (2)" is a name.
  const pattern = given.replaceAll(sep, "/").replace(/[^*?/]+/g, (text) => escapePath(text));
  const matches = await glob(pattern, {
    absolute: isAbsolute(given),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== "win32",
  });
  return matches.length > 0 ? matches.map((path) => normalize(path)).sort(byName) : [given];
}

export const pathsMatching = async (given: readonly string[]): Promise<string[]> =>
  (await Promise.all(given.map(matchesOf))).flat();

/** The recordings that files, patterns and folders name, in the order given. The folder `out` is left out of any other. */
export async function recordingsAt(given: readonly string[], out?: string): Promise<string[]> {
  const found: string[][] = [];
  for (const path of await pathsMatching(given)) {
    const inside = (await isFolder(path)) && membersOf(await filesUnder(path, out));
    if (inside) checkMembers(path, inside.members, inside.skipped);
    found.push(inside ? inside.members.map((member) => join(path, member.path)) : [path]);
  }
  return found.flat();
}

/** cmd passes on the single quotes that other shells take off. */
export const withoutSingleQuotes = (argument: string): string => argument.replace(/^'(.*)'$/s, "$1");
