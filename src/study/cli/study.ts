import { readFile } from "node:fs/promises";
import { z } from "zod";
import { BUILD } from "../../base/build";
import { InputError } from "../../base/input-error";
import { TIME_UNITS, type TimeUnit } from "../../base/recording";
import { RUN_FORMAT } from "../../document/file";
import type { InstrumentFile } from "../../document/instrument";
import { someNames } from "../../formats/faults";
import { digestsOfModules } from "../../runner/cli/own-nodes";
import { printable } from "../../runner/cli/print";
import { warnOfIdle } from "../../runner/cli/settings";
import type { Case } from "../cohort/cases";
import { recordOf, withInputs, type RecordedOptions, type RunRecord } from "../files/record";
import type { StudyPlan } from "../trial";
import { parsed } from "./lines-file";
import { loadPlan, type PlanOptions } from "./plan";

/** An instrument, its shipped name, or the path of its file, of a report or of a run.json. */
export type Given = string | InstrumentFile;

export interface StudyOptions extends PlanOptions, RecordedOptions {
  readonly out?: string;
  readonly jobs?: number;
  readonly fresh?: boolean;
  /** The modules of node types that were loaded. */
  readonly nodes?: readonly string[];
}

const digests = z.record(z.string(), z.string().nullable());
const texts = z.array(z.string());

const earlierSchema = z.object({
  format: z.literal(RUN_FORMAT),
  command: z.string(),
  build: z.string(),
  nodes: digests,
  inputs: digests,
  options: z
    .object({
      ...{ channel: z.string(), rate: z.number().positive(), patient: z.string(), probe: texts },
      ...{ timeColumn: z.string(), timeUnit: z.enum(Object.keys(TIME_UNITS) as TimeUnit[]), joinRows: z.boolean() },
      ...{ tables: z.boolean(), vary: texts, judge: z.string(), lowest: z.boolean() },
      ...{ holdOut: z.number().min(0).max(99), folds: z.int().min(2) },
    })
    .partial(),
});

type Earlier = z.infer<typeof earlierSchema>;

async function earlierRun(given: Given): Promise<Earlier | null> {
  const text =
    typeof given === "string" && given.endsWith(".json") ? await readFile(given, "utf8").catch(() => "") : "";
  const earlier = parsed(earlierSchema, text);
  if (earlier || !parsed(earlierSchema.pick({ format: true }), text)) return earlier;
  throw new InputError(
    "The options in that run.json are damaged. Restore it, or open it in the editor and save its instrument.",
  );
}

/** A study that is repeated from its run.json says what is no longer the same. */
function warnOfChanges(earlier: Earlier, now: RunRecord, isPart: boolean): void {
  const changed = (part: "inputs" | "nodes"): string[] =>
    Object.keys({ ...(!isPart && earlier[part]), ...now[part] }).filter(
      (path) => earlier[part][path] !== now[part][path],
    );
  const warnings = [
    earlier.build !== BUILD &&
      `run.json comes from build ${earlier.build}, and this is ${BUILD}, so results may differ.`,
    changed("inputs").length > 0 && `These files are not as in run.json: ${someNames(changed("inputs"))}.`,
    changed("nodes").length > 0 &&
      `These modules are not as in run.json: ${someNames(changed("nodes"))}. Give them with --nodes.`,
  ];
  for (const warning of warnings) if (warning) console.error(printable(`Warning: ${warning}`));
}

export interface Study {
  readonly plan: StudyPlan;
  readonly file: InstrumentFile;
  /** Those that were given, over those of a run.json. */
  readonly options: StudyOptions;
  readonly record: (
    patients: string,
    tables: RunRecord["inputs"],
    cases: readonly Case[],
    more?: RecordedOptions,
  ) => RunRecord;
}

export async function openStudy(
  command: RunRecord["command"],
  given: Given,
  asked: StudyOptions & { readonly shard?: unknown },
  hasRecordings: boolean,
): Promise<Study> {
  const earlier = await earlierRun(given);
  const { vary, judge, lowest, holdOut, folds, tables, ...shared } = earlier?.options ?? {};
  const split = (asked.holdOut ?? asked.folds) === undefined && { holdOut, folds };
  const options = { ...shared, ...(command === "sweep" ? { vary, judge, lowest, ...split } : { tables }), ...asked };
  const { plan, file } = await loadPlan(given, options, hasRecordings);
  if (command === "batch") warnOfIdle(plan.instrument, options.set);
  return {
    plan,
    file,
    options,
    record(patients, inputs, cases, more) {
      const nodes = digestsOfModules(options.nodes ?? []);
      const record = recordOf({
        command,
        instrument: plan.instrument,
        options: { ...options, ...more },
        patients,
        inputs,
        nodes,
      });
      if (earlier) warnOfChanges(earlier, withInputs(record, cases), !!asked.shard);
      return record;
    },
  };
}
