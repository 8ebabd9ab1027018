import { formatCount } from "../../base/quantities";
import { someNames } from "../../formats/faults";
import { stemOf } from "../../formats/labels";
import { byName, membersOf, type Member } from "../../runner/members";
import { explain } from "../../runtime/explain";
import { fileNameOf, type Cells, type Folder, type Listing } from "./folder";
import { readLabelsTable } from "./labels-table";
import { publishedListings } from "./published";

export interface LabelledMember extends Member {
  readonly cells: Cells;
}

/** A folder's recordings, with what its tables say of each. */
export interface Cohort {
  readonly members: readonly LabelledMember[];
  /** Just those that a table names, by the file that it names, even if that is missing. All, if there is no table. */
  readonly listed: readonly LabelledMember[];
  readonly skipped: readonly string[];
  /** The SHA-256 of each table that was read, by its path. */
  readonly tables: Readonly<Record<string, string | null>>;
  /** What could not be read. Figures from such labels would mislead. */
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
}

async function listingsIn(folder: Folder): Promise<Listing[]> {
  const tables = folder.paths.filter((path) => /^labels\.csv$/i.test(fileNameOf(path))).sort(byName);
  try {
    if (tables.length === 0) return await publishedListings(folder);
    return await Promise.all(tables.map(async (path) => readLabelsTable(path, await folder.read(path))));
  } catch (error) {
    return [{ source: "", paths: [], rows: new Map(), faults: [explain(error)] }];
  }
}

/** A row names a recording by its path, or by that without the extension, or by its WFDB header. */
function memberFinder(members: readonly Member[]): (path: string) => Member | undefined {
  const byPath = new Map(members.map((member) => [member.path.normalize(), member]));
  const byStem = new Map<string, Member | undefined>();
  for (const [path, member] of byPath) byStem.set(stemOf(path), byStem.has(stemOf(path)) ? undefined : member);
  return (path) => byPath.get(path) ?? byStem.get(path.replace(/\.(hea|dat)$/i, ""));
}

export async function readCohort(folder: Folder): Promise<Cohort> {
  const { members, skipped } = membersOf(folder.paths);
  const [listings, find, paths] = [await listingsIn(folder), memberFinder(members), new Set(folder.paths)];
  const [listed, missing] = [new Map<string, LabelledMember>(), [] as string[]];
  const faults = listings.flatMap((listing) => listing.faults);
  for (const [path, cells] of listings.flatMap(({ rows }) => [...rows])) {
    const member = find(path);
    const key = member?.path ?? path;
    if (listed.has(key)) faults.push(`${key} has two rows of labels. Remove one.`);
    if (!member) missing.push(path);
    // The header of a WAV file may name more channels.
    const isHeader = member && /\.hea$/i.test(path) && path !== member.path && paths.has(path);
    const companions = [key, `${stemOf(path)}.dat`].filter((each) => paths.has(each));
    const absent = { path, companions: [], labels: [], truth: [] };
    listed.set(key, { ...(member ?? absent), ...(isHeader && { path, companions }), cells });
  }
  const all = members.map((member) => ({ ...member, cells: listed.get(member.path)?.cells ?? [] }));
  const unlisted = listed.size > 0 ? members.map(({ path }) => path).filter((path) => !listed.has(path)) : [];
  const sources = listings.filter(({ rows }) => rows.size > 0).map(({ source }) => source);
  const tables: Record<string, string | null> = {};
  for (const path of listings.flatMap((listing) => listing.paths).sort(byName))
    tables[path] = await folder.digest(path);
  const warning = (some: readonly string[], what: string): string[] =>
    some.length > 0 ? [`${formatCount(some.length, "recording")} ${what}: ${someNames(some)}.`] : [];
  return {
    members: all,
    listed: listed.size > 0 ? [...listed.values()].sort((a, b) => byName(a.path, b.path)) : all,
    skipped: skipped.filter((path) => !Object.hasOwn(tables, path)),
    tables,
    faults,
    warnings: [
      ...warning(missing, `named in ${someNames(sources)} cannot be found`),
      ...warning(unlisted, `without a row in ${someNames(sources)}`),
    ],
  };
}
