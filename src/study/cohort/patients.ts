import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { someNames } from "../../formats/faults";
import { stemOf } from "../../formats/labels";
import type { LabelledMember } from "./cohort";
import { cellOf, fileNameOf } from "./folder";
import { isUnknown } from "./true-values";

/** A name up to the end of its first number, if more follows: 9979_AV, P49572_MV, sub-01_apex, P7-apex. */
const USUAL_PATTERN = /^\D*\d+(?=_)|^\p{L}+\d+(?=-)/u;

export interface Patients {
  /** For each recording. Null where none is known. */
  readonly ids: readonly (string | null)[];
  /** A sentence that says how they were found. */
  readonly note: string;
}

/** What keeps a patient's recordings together. One with no known patient stands alone. */
export const unitOf = ({ input, patient }: { readonly input: string; readonly patient?: string | null }): string =>
  patient ?? stemOf(fileNameOf(input));

function byPattern(paths: readonly string[], pattern: string): string[] {
  let expression: RegExp;
  try {
    expression = new RegExp(pattern);
  } catch {
    throw new InputError(`The patient pattern ${pattern} is no regular expression. Write one such as ^[^_]+`);
  }
  const ids = paths.map((path) => expression.exec(path)).map((match) => match?.[1] ?? match?.[0] ?? "");
  const unmatched = paths.filter((_, i) => ids[i] === "");
  if (unmatched.length > 0)
    throw new InputError(
      `The patient pattern ${pattern} finds nothing in ${someNames(unmatched)}. It is tried on the path within the folder.`,
    );
  return ids;
}

/** From a pattern if one is given, else from the `patient` column, else from the start of the names. */
export function patientsOf(members: readonly Pick<LabelledMember, "path" | "cells">[], pattern?: string): Patients {
  const paths = members.map(({ path }) => path);
  const column = members.map(({ cells }) => cellOf(cells, "patient")).map((id) => (isUnknown(id) ? null : id));
  const [ids, how] = pattern
    ? [byPattern(paths, pattern), `by the pattern ${pattern}`]
    : column.some(Boolean)
      ? [column, "from the labels"]
      : [paths.map((path) => USUAL_PATTERN.exec(fileNameOf(path))?.[0] ?? null), "from the start of the file names"];
  const [first, known] = [ids.findIndex(Boolean), ids.filter(Boolean)];
  if (first < 0) return { ids, note: "No patients are named, so each recording counts as a patient of its own." };
  const rest = ids.length - known.length;
  return {
    ids,
    note:
      `Patients: ${new Set(known).size}, found ${how} (${ids[first]} for ${paths[first]}).` +
      (rest > 0 ? ` For ${formatCount(rest, "recording")} none is named, and each counts as one more.` : ""),
  };
}
