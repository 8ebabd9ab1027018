import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../base/input-error";
import { sourceFile } from "../../runner/cli/files";
import { checkMembers, filesUnder, isFolder } from "../../runner/cli/folder";
import { printable } from "../../runner/cli/print";
import { checkedFaults, readCases, type Case } from "../cohort/cases";
import { readCohort, type Cohort, type LabelledMember } from "../cohort/cohort";
import type { Folder } from "../cohort/folder";
import { patientsOf } from "../cohort/patients";
import type { Subject } from "../tasks";
import type { Origin } from "./workers";

export async function digestOfFile(path: string): Promise<string | null> {
  const hash = createHash("sha256");
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    return hash.digest("hex");
  } catch {
    return null;
  }
}

/** A member, with its path as the user would type it. */
export type Found = LabelledMember & { readonly onDisk: string };

export interface CohortOnDisk extends Pick<Cohort, "tables" | "faults"> {
  readonly folder: Folder;
  readonly members: readonly Found[];
}

interface Wanted {
  readonly out?: string;
  /** Takes the recordings that the labels name, and not all that are there. */
  readonly isScored?: boolean;
}

const warn = (text: string): void => console.error(printable(`Warning: ${text}`));

function commonFolder(folders: readonly string[]): string {
  const [first, ...rest] = folders.map((folder) => resolve(folder).split(sep));
  const differs = first.findIndex((part, i) => rest.some((parts) => parts[i] !== part));
  return first.slice(0, differs < 0 ? undefined : differs).join(sep) + sep;
}

/**
 * The recordings that files and folders name, in the order given. Their paths start from the folder that holds them
 * all, as in the page. A single file gets its labels from the folder that it lies in.
 */
export async function cohortAt(given: readonly string[], { out, isScored }: Wanted): Promise<CohortOnDisk> {
  const areFolders = await Promise.all(given.map(isFolder));
  const homes = given.map((path, i) => (areFolders[i] ? path : dirname(path)));
  const root = commonFolder(homes);
  const fromRoot = (path: string): string => relative(root, path).replaceAll(sep, "/");
  const paths = new Set<string>();
  for (const home of new Set(homes)) {
    const names = given.includes(home) ? await filesUnder(home, out) : await readdir(home).catch(() => []);
    for (const name of names) paths.add(fromRoot(join(home, name)));
  }
  const folder: Folder = {
    paths: [...paths],
    read: (path) => sourceFile(resolve(root, path)),
    digest: (path) => digestOfFile(resolve(root, path)),
  };
  const cohort = await readCohort(folder);
  const byPath = new Map([...cohort.listed, ...cohort.members].map((member) => [member.path, member]));
  const members = given.flatMap((onDisk, i): Found[] => {
    const path = fromRoot(onDisk);
    if (!areFolders[i])
      return [{ ...(byPath.get(path) ?? { companions: [], labels: [], truth: [], cells: [] }), path, onDisk }];
    const start = path && `${path}/`;
    const inside = (isScored ? cohort.listed : cohort.members).filter((member) => member.path.startsWith(start));
    checkMembers(
      onDisk,
      inside,
      cohort.skipped.filter((each) => each.startsWith(start)),
    );
    return inside.map((member) => ({ ...member, onDisk: join(onDisk, member.path.slice(start.length)) }));
  });
  if (areFolders.every(Boolean)) cohort.warnings.forEach(warn);
  return { folder, members, tables: cohort.tables, faults: cohort.faults };
}

/** The cohort of a command that takes just a folder. */
export async function cohortIn(folder: string, wanted: Wanted): Promise<CohortOnDisk> {
  if (await isFolder(folder)) return cohortAt([folder], wanted);
  throw new InputError(`There is no folder ${folder}. Give the folder that holds the recordings.`);
}

export interface Cases {
  readonly cases: readonly Case[];
  readonly subjects: readonly Subject<Origin>[];
  readonly patientsNote: string;
}

interface Reading extends Pick<Wanted, "isScored"> {
  readonly patient?: string;
  /** For a shard. The patients are still found among all. */
  readonly isWanted?: (index: number) => boolean;
}

export async function casesOf(
  cohort: CohortOnDisk,
  { patient, isScored, isWanted = () => true }: Reading,
): Promise<Cases> {
  const { ids, note } = patientsOf(cohort.members, patient);
  const members = cohort.members.filter((_, i) => isWanted(i));
  const read = await readCases(
    members,
    ids.filter((_, i) => isWanted(i)),
    cohort.folder,
  );
  checkedFaults(cohort.faults, read, isScored).forEach(warn);
  return {
    cases: read.map((each) => each.case),
    subjects: members.map((member, i) => ({
      name: member.path,
      origin: { path: member.onDisk, member },
      truth: read[i].truth,
    })),
    patientsNote: note,
  };
}
