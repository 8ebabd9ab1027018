import { InputError } from "../../dsp/input-error";
import { someNames } from "../../formats/faults";
import type { Row } from "../../study/batch/summary";
import { makeFolder } from "../out-folder";
import { journalsIn } from "./journal";
import { saveSummary } from "./summary-file";

/** Joins the shards of the batch that ran last. Returns the exit status. */
export async function mergeCommand(folders: readonly string[], out = folders[0]): Promise<number> {
  const journals = (await Promise.all(folders.map(journalsIn))).flat().sort((a, b) => b.changedAt - a.changedAt);
  if (journals.length === 0)
    throw new InputError(`${folders.join(", ")} holds no shards. Give the folder that lubdub batch had as --out.`);
  const { plan, cohort, shard } = journals[0].heading;
  const [rows, faults]: [Row[][], string[]] = [[], []];
  for (let index = 1; index <= shard.count; index++) {
    const found = journals.filter(
      ({ heading }) => heading.shard.index === index && heading.shard.count === shard.count,
    );
    const journal = found.find(({ heading }) => heading.plan === plan && heading.cohort === cohort);
    const name = `${index}/${shard.count}`;
    if (found.length === 0) faults.push(`${name} has not run`);
    else if (!journal) faults.push(`${name} ran with another instrument, other options or other recordings`);
    else if (journal.lines.size < journal.heading.size)
      faults.push(`${name} has done ${journal.lines.size} of ${journal.heading.size}`);
    else rows.push([...journal.lines.values()].map(({ row }) => row));
  }
  if (faults.length > 0)
    throw new InputError(
      `Nothing was merged, since shard ${someNames(faults)}. Run lubdub batch --shard for those as for the others, then merge again.`,
    );
  await makeFolder(out);
  return saveSummary(out, "summary", rows.flat());
}
