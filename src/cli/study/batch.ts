import { createHash } from "node:crypto";
import { join } from "node:path";
import { version } from "../../../package.json";
import { formatCount } from "../../dsp/quantities";
import { LABEL_F1 } from "../../study/sweep/judges";
import { makeFolder } from "../out-folder";
import { warnOfIdle } from "../settings";
import { recordingsIn, stampOf } from "./folder";
import { openJournal, readJournal, type Line, type Shard } from "./journal";
import { loadPlan, type PlanOptions } from "./plan";
import { saveSummary } from "./summary-file";
import { withWorkers } from "./workers";

export interface BatchOptions extends PlanOptions {
  readonly out: string;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly fresh?: boolean;
}

const digestOf = (json: unknown): string =>
  createHash("sha256").update(JSON.stringify(json)).digest("hex").slice(0, 16);

/** Returns the exit status. */
export async function batchCommand(nameOrPath: string, folder: string, options: BatchOptions): Promise<number> {
  const { out, jobs, fresh, shard = { index: 1, count: 1 } } = options;
  const plan = { ...(await loadPlan(nameOrPath, options, true)).plan, judge: LABEL_F1 };
  warnOfIdle(plan.instrument, options.set);
  const all = await recordingsIn(folder, out);
  await makeFolder(out);
  const members = all.filter((_, i) => i % shard.count === shard.index - 1);
  const heading = {
    plan: digestOf([version, plan]),
    shard,
    cohort: digestOf(all.map(({ path }) => path)),
    size: members.length,
  };

  const earlier = fresh ? null : await readJournal(out, heading);
  const [lines, stamps] = [new Map<string, Line>(), new Map<string, string>()];
  for (const member of members) {
    const [stamp, line] = [await stampOf(folder, member), earlier?.lines.get(member.path)];
    stamps.set(member.path, stamp);
    // A failure is tried again, since its cause may have been the machine's.
    if (line?.stamp === stamp && line.row.errors.length === 0) lines.set(member.path, line);
  }
  const waiting = members.filter(({ path }) => !lines.has(path));
  if (lines.size > 0) console.error(`Resuming: ${formatCount(lines.size, "recording")} done, ${waiting.length} to go`);

  const append = await openJournal(out, heading, [...lines.values()]);
  const subjects = waiting.map((member) => ({
    name: member.path,
    origin: { path: join(folder, member.path), member },
  }));
  await withWorkers({ jobs, total: subjects.length, noun: "recordings" }, (pool, advance) =>
    pool.batch(plan, subjects, (row) => {
      const line = { stamp: stamps.get(row.input) ?? "", row };
      lines.set(row.input, line);
      advance();
      return append(line);
    }),
  );
  const rows = [...lines.values()].map(({ row }) => row);
  return saveSummary(out, shard.count > 1 ? `summary-${shard.index}-of-${shard.count}` : "summary", rows);
}
