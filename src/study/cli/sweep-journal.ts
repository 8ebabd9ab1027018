import { join } from "node:path";
import { z } from "zod";
import { formatCount } from "../../base/quantities";
import type { Case } from "../cohort/cases";
import type { SweepResult } from "../tasks";
import { linesIn, openLines, parsed, PROGRESS_FOLDER, shortDigest } from "./lines-file";

const lineSchema = z.object({
  /** Of the recording's files and labels. */
  stamp: z.string(),
  setting: z.number(),
  result: z.object({
    score: z.object({ sum: z.number(), weight: z.number(), group: z.string().optional() }).nullable(),
    // A failure is tried again, since its cause may have been the machine's.
    error: z.null(),
    warning: z.string().nullable(),
    line: z.custom<Record<string, unknown>>().optional(),
  }),
});

/** A sweep's finished runs. Each is added as soon as it is known. */
export interface SweepJournal {
  readonly get: (setting: number, recording: number) => SweepResult | undefined;
  readonly add: (result: SweepResult, setting: number, recording: number) => Promise<void>;
}

/** `plan` is all that decides a run, apart from its recording. */
export async function openSweepJournal(
  out: string,
  plan: unknown,
  cases: readonly Case[],
  isFresh = false,
): Promise<SweepJournal> {
  const [path, stamps] = [join(out, PROGRESS_FOLDER, `${shortDigest(plan)}.sweep`), cases.map(shortDigest)];
  const wanted = new Set(stamps);
  const kept = (isFresh ? [] : await linesIn(path))
    .flatMap((text) => parsed(lineSchema, text) ?? [])
    .filter(({ stamp }) => wanted.has(stamp));
  const results = new Map(kept.map(({ stamp, setting, result }) => [`${stamp} ${setting}`, result]));
  if (kept.length > 0) console.error(`Resuming: ${formatCount(results.size, "run")} done`);
  const append = await openLines(path, kept);
  return {
    get: (setting, recording) => results.get(`${stamps[recording]} ${setting}`),
    add: (result, setting, recording) => append({ stamp: stamps[recording], setting, result }),
  };
}
