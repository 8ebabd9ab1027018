import { join } from "node:path";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { withChoices } from "../../runner/choices";
import { loadRecording } from "../../runner/cli/files";
import { printable, printLine } from "../../runner/cli/print";
import { explain } from "../../runtime/explain";
import { patientsOf } from "../cohort/patients";
import { cohortIn } from "./cohort";
import { openStudy, type StudyOptions } from "./study";

/** Only a recording can show that --channel or --rate is wrong. One that fits is enough, since others may be damaged. */
export async function dryRun(nameOrPath: string, folder: string, asked: StudyOptions): Promise<void> {
  const { plan, options } = await openStudy("batch", nameOrPath, asked, true);
  const [{ instrument, choices = {} }, { members }] = [plan, await cohortIn(folder, options)];
  patientsOf(members, options.patient);
  let firstFault: string | undefined;
  for (const { path } of members) {
    try {
      withChoices(instrument, await loadRecording(join(folder, path), { labels: [], table: choices }), choices);
    } catch (error) {
      firstFault ??= explain(error);
      continue;
    }
    return printLine(
      printable(`${folder} holds ${formatCount(members.length, "recording")}, and the batch can start.`),
    );
  }
  throw new InputError(`No recording in ${folder} can be opened with these options. ${firstFault}`);
}
