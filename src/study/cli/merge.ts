import { InputError } from "../../base/input-error";
import { someNames } from "../../formats/faults";
import { makeFolder } from "../../runner/cli/out-folder";
import { byName } from "../../runner/members";
import { journalsIn, tablesPath, type Journal } from "./journal";
import { printSaved, saveBatch } from "./save";

export interface MergeOptions {
  readonly out?: string;
  readonly runId?: string;
}

/** Joins the shards of the batch that ran last, or of the run with that id. Returns the exit status. */
export async function mergeCommand(folders: readonly string[], options: MergeOptions): Promise<number> {
  const { out = folders[0], runId } = options;
  const journals = (await Promise.all(folders.map((folder) => journalsIn(folder))))
    .flat()
    .filter(({ heading }) => runId === undefined || heading.runId === runId)
    .sort((a, b) => b.changedAt - a.changedAt);
  const again = "Fix what the shards' logs report, then run the batch again with the same command, which resumes.";
  if (journals.length === 0)
    throw new InputError(
      runId === undefined
        ? `${folders.join(", ")} holds no shards. Give the folder that lubdub batch had as --out.`
        : `Nothing was merged, since no shard of run ${runId} has started in ${folders.join(", ")}. ${again}`,
    );
  const { build, plan, cohort, shard, record } = journals[0].heading;
  const [shards, faults]: [Journal[], string[]] = [[], []];
  for (let index = 1; index <= shard.count; index++) {
    const found = journals.filter(
      ({ heading }) => heading.shard.index === index && heading.shard.count === shard.count,
    );
    const sameBuild = found.filter(({ heading }) => heading.build === build);
    const journal = sameBuild.find(({ heading }) => heading.plan === plan && heading.cohort === cohort);
    const name = `${index}/${shard.count}`;
    if (found.length === 0) faults.push(`${name} has not run`);
    else if (sameBuild.length === 0) faults.push(`${name} ran with another build of Lubdub`);
    else if (!journal) faults.push(`${name} ran with another instrument, other options or other recordings`);
    else if (journal.lines.size < journal.heading.size)
      faults.push(`${name} has done ${journal.lines.size} of ${journal.heading.size}`);
    else shards.push(journal);
  }
  if (faults.length > 0) {
    const remedy =
      runId === undefined
        ? "Run lubdub batch --shard for those as for the others, with the same build, then merge again."
        : again;
    throw new InputError(`Nothing was merged, since shard ${someNames(faults)}. ${remedy}`);
  }
  await makeFolder(out);
  const rows = shards
    .flatMap(({ lines }) => [...lines.values()].map(({ row }) => row))
    .sort((a, b) => byName(a.input, b.input));
  const tablesAt = (input: string): string =>
    tablesPath(shards.find(({ lines }) => lines.has(input))!.out, { plan }, input);
  return printSaved(rows, await saveBatch(out, { rows, record, tablesAt }));
}
