import { createHash } from "node:crypto";
import { InputError } from "../../base/input-error";
import { loadLabels } from "../../runner/cli/files";
import { pathsMatching } from "../../runner/cli/paths";
import { forOption, warnOfIdle } from "../../runner/cli/settings";
import { findVariable, variablesOf, type Axis, type Variable } from "../../runner/variables";
import { BUILT_IN } from "../cohort/cases";
import type { RunRecord } from "../files/record";
import { canSweep, parseValues } from "../sweep/grid";
import { findJudge, judgesOf, type Judge } from "../sweep/judges";
import { casesOf, cohortAt, digestOfFile, type Cases } from "./cohort";
import type { Study } from "./study";

const digestOfBase64 = (text: string): string => createHash("sha256").update(text, "base64").digest("hex");

function axisOf(variables: readonly Variable[], text: string): Axis {
  const [, address, values] = /^([^=]+\.[^=]+)=(.*)$/s.exec(text) ?? [];
  if (address === undefined)
    throw new InputError("write it as <node id>.<parameter>=<values>, such as mra.wavelet=db4,db6,sym8.");
  const variable = findVariable(variables, address);
  if (!canSweep(variable)) throw new InputError("a file cannot be swept. Run once for each, with --set.");
  return { address, values: parseValues(variable.param, values) };
}

export function axesAndJudge({ plan, file, options }: Study, hasRecordings: boolean, json?: boolean): [Axis[], Judge?] {
  const { vary = [], lowest, holdOut, folds, out } = options;
  const variables = variablesOf(plan.instrument);
  if (vary.length === 0) throw new InputError("A sweep needs --vary, such as --vary mra.wavelet=db4,db6,sym8.");
  const axes = vary.map((text) => forOption(`--vary ${text}`, () => axisOf(variables, text)));
  const judges = judgesOf(plan.instrument, hasRecordings || !!file.recording?.length);
  const judge = options.judge === undefined ? undefined : findJudge(judges, options.judge);
  const shapesRanking = lowest || (holdOut ?? folds) !== undefined;
  if (!judge && (shapesRanking || out !== undefined))
    throw new InputError(
      `--lowest, --hold-out, --folds and --out belong to the ranking, which needs --judge. Use one of: ${judges.map(({ id }) => id).join(", ")}.`,
    );
  if (json && shapesRanking && out === undefined)
    throw new InputError(
      "--lowest, --hold-out and --folds shape the ranking, which is not printed with --json. Save it with --out.",
    );
  if (holdOut !== undefined && folds !== undefined)
    throw new InputError(
      "--folds holds out every patient in turn, so it does not go with --hold-out. Leave one of them out.",
    );
  const isChannel = ({ address }: Axis): boolean =>
    !!findVariable(variables, address).node.definition?.readsRecording && address.endsWith(".channel");
  if (plan.choices?.channel !== undefined && axes.some(isChannel))
    throw new InputError("--channel would override the channels that --vary gives. Leave one of them out.");
  warnOfIdle(plan.instrument, options.set, axes);
  return [axes, judge];
}

/** Subjects are named as they were given, and cases from the folder that holds them all. */
export async function inputsOf(
  paths: readonly string[],
  { file, options: { out, patient } }: Study,
  labelsPath: string | undefined,
  isScored: boolean,
): Promise<Cases & { readonly tables: RunRecord["inputs"] }> {
  const labels = labelsPath === undefined ? undefined : await loadLabels(labelsPath);
  const given: RunRecord["inputs"] = labelsPath === undefined ? {} : { "--labels": await digestOfFile(labelsPath) };
  const name = file.recording?.at(0)?.name ?? null;
  if (isScored && (labels || paths.length === 0))
    throw new InputError(
      "That judge reads the labels that lie with the recordings. Give their folder, without --labels.",
    );
  if (paths.length === 0)
    return {
      cases: [
        { input: name ?? BUILT_IN, digests: file.recording?.map((each) => [each.name, digestOfBase64(each.base64)]) },
      ],
      subjects: [{ name, origin: { embeddedIn: file, labels } }],
      patientsNote: "",
      tables: given,
    };
  const cohort = await cohortAt(await pathsMatching(paths), { out, isScored });
  if (labels && cohort.members.length > 1)
    throw new InputError(
      "--labels belongs to one recording. For several, put each one's labels beside it, under its name with .tsv or .txt.",
    );
  const read = await casesOf(cohort, { patient, isScored });
  const subjects = read.subjects.map((subject, i) => ({
    ...subject,
    name: cohort.members[i].onDisk,
    origin: { ...subject.origin, labels },
  }));
  return { ...read, subjects, tables: { ...cohort.tables, ...given } };
}
