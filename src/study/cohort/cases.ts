import { isCorrectionsFile } from "../../base/corrections";
import { InputError } from "../../base/input-error";
import { stemOf } from "../../formats/labels";
import type { SourceFile } from "../../formats/source-file";
import { explain } from "../../runtime/explain";
import type { LabelledMember } from "./cohort";
import type { Cells, Folder } from "./folder";
import { timesIn, type TrueTimes } from "./true-times";
import { trueValuesIn, type TrueValues } from "./true-values";

/** What a study's files say of one recording, besides its results. */
export interface Case {
  /** Its path within the folder. */
  readonly input: string;
  readonly patient?: string | null;
  readonly cells?: Cells;
  /** The SHA-256 of each of its files, by path. */
  readonly digests?: readonly (readonly [path: string, digest: string | null])[];
}

/** Stands for the input when there is no recording. */
export const BUILT_IN = "Built-in source";

/** All that is known to be true of a recording. */
export type Truth = TrueValues & TrueTimes;

interface ReadCase {
  readonly case: Case;
  readonly truth: Truth;
  /** Labels that could not be read, and are not in `truth`. */
  readonly faults: readonly string[];
}

async function readCase(member: LabelledMember, patient: string | null, folder: Folder): Promise<ReadCase> {
  const { path: input, cells } = member;
  const { values, faults } = trueValuesIn(cells, input);
  const headerPath = `${stemOf(input)}.hea`;
  const header = (): Promise<SourceFile | null> =>
    folder.paths.includes(headerPath) ? folder.read(headerPath) : Promise.resolve(null);
  let truth: Truth = values;
  // The first file that gives a kind of time wins.
  for (const path of [...member.truth, ...member.labels.filter((name) => !isCorrectionsFile({ name }))])
    try {
      truth = { ...(await timesIn(await folder.read(path), header)), ...truth };
    } catch (error) {
      faults.push(explain(error));
    }
  const paths = [input, ...member.companions, ...member.labels, ...member.truth];
  const digests = await Promise.all(paths.map(async (path) => [path, await folder.digest(path)] as const));
  return { case: { input, patient, cells, digests }, truth, faults };
}

/** `patients` has one for each member. They are read in turn, so that a large cohort opens few files at once. */
export async function readCases(
  members: readonly LabelledMember[],
  patients: readonly (string | null)[],
  folder: Folder,
): Promise<ReadCase[]> {
  const read: ReadCase[] = [];
  for (const [i, member] of members.entries()) read.push(await readCase(member, patients[i], folder));
  return read;
}

const MOST_FAULTS_LISTED = 5;

/** The first few, to warn of. A figure from labels that were only partly read would mislead, so scoring refuses them. */
export function checkedFaults(ofTables: readonly string[], read: readonly ReadCase[], isScored = false): string[] {
  const faults = [...ofTables, ...read.flatMap((each) => each.faults)];
  const listed = faults.slice(0, MOST_FAULTS_LISTED);
  if (faults.length > listed.length) listed.push(`${faults.length - listed.length} more labels cannot be read.`);
  if (isScored && faults.length > 0) throw new InputError(listed.join(" "));
  return listed;
}
