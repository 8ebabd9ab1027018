import { BUILD } from "../../base/build";
import { printable, printLine } from "../../runner/cli/print";
import { variablesOf, type Setting } from "../../runner/variables";
import { BUILT_IN } from "../cohort/cases";
import { unitOf } from "../cohort/patients";
import { sweepFiles } from "../files/study-files";
import { ownValue } from "../score/marks";
import { designOf, runKey, type Swept } from "../sweep/design";
import { foldsOf } from "../sweep/folds";
import { axisText, groupsOf } from "../sweep/grid";
import type { Judge } from "../sweep/judges";
import { verdictOf, type Verdict } from "../sweep/verdict";
import type { SweepResult } from "../tasks";
import { saveFiles } from "./save";
import { openStudy, type Given, type StudyOptions } from "./study";
import { axesAndJudge, inputsOf } from "./sweep-inputs";
import { openSweepJournal } from "./sweep-journal";
import { linesText, rankingText } from "./sweep-text";
import { withWorkers } from "./workers";

export interface SweepOptions extends StudyOptions {
  readonly labels?: string;
  readonly json?: boolean;
}

export interface Sweep {
  /** Null without a judge. */
  readonly ranked: { readonly swept: Swept; readonly verdict: Verdict } | null;
  /** The first of each setting, by its index. */
  readonly warnings: ReadonlyMap<number, string>;
  readonly errors: readonly string[];
  readonly saved: readonly string[];
}

/** Gets each recording's results for the grid, in order, unless they are only ranked. */
type Printer = (
  name: string | null,
  settings: readonly Setting[],
  results: readonly SweepResult[],
  judge?: Judge,
) => Promise<void>;

export async function runSweep(
  given: Given,
  paths: readonly string[],
  asked: SweepOptions,
  print?: Printer,
): Promise<Sweep> {
  const study = await openStudy("sweep", given, asked, paths.length > 0);
  const { jobs, out, fresh, lowest = false, holdOut, folds: foldCount } = study.options;
  const [axes, judge] = axesAndJudge(study, paths.length > 0, asked.json);
  const [{ instrument }, wantsLines] = [study.plan, !judge || !!asked.json];
  const isRanked = judge && (!asked.json || out !== undefined);
  const design = designOf(instrument, axes);
  const [settings, groups] = isRanked
    ? [design.tried, design.groups]
    : [design.settings, groupsOf(axes, variablesOf(instrument))];
  const { cases, subjects, patientsNote, tables } = await inputsOf(
    paths,
    study,
    asked.labels,
    judge?.kind === "figure",
  );
  const split = { holdOut, folds: foldCount };
  const folds = foldsOf(cases.map(unitOf), split);
  const record = study.record(patientsNote, tables, cases, { vary: axes.map(axisText) });
  const plan = { ...study.plan, judge: judge?.id };
  const key = [BUILD, plan, settings, wantsLines, record.nodes, asked.labels && tables];
  const journal = out === undefined ? null : await openSweepJournal(out, key, cases, fresh);

  const scores = settings.map((): SweepResult["score"][] => []);
  const [errors, named, warnings] = [new Map<string, string>(), new Set<string>(), new Map<number, string>()];
  const isDone = (setting: number, at: number): boolean => !!journal?.get(setting, at);
  const total = cases.reduce((sum, _, at) => sum + settings.filter((__, setting) => !isDone(setting, at)).length, 0);
  await withWorkers(
    { jobs, total, noun: "runs", isQuiet: wantsLines && process.stdout.isTTY },
    async (pool, advance) => {
      let [at, written] = [0, Promise.resolve()];
      const onResult = (...run: [SweepResult, number, number]): void => {
        advance();
        // It is awaited with its recording.
        (written = journal?.add(...run) ?? written).catch(() => {});
      };
      for await (const ran of pool.sweep({ plan, subjects, settings, groups, wantsLines, isDone }, onResult)) {
        const [{ name }, results] = [subjects[at], settings.map((_, i) => journal?.get(i, at) ?? ran[i])];
        for (const [i, { score, error, warning }] of results.entries()) {
          scores[i].push(score);
          if (error) errors.set(runKey(i, at), error);
          if (error) named.add(`${name ?? BUILT_IN}: ${error}`);
          if (warning && !warnings.has(i)) warnings.set(i, `${name ?? BUILT_IN}: ${warning}`);
        }
        await written;
        if (wantsLines) await print?.(name, design.settings, results.slice(0, design.settings.length), judge);
        at++;
      }
    },
  );
  if (!isRanked) return { ranked: null, warnings, errors: [...named], saved: [] };
  const swept = {
    ...design,
    instrument,
    axes,
    judge,
    isLowestBest: lowest,
    split,
    cases,
    patientsNote,
    folds,
    scores,
    errors,
  };
  const verdict = verdictOf(swept);
  const saved = out === undefined ? [] : await saveFiles(out, sweepFiles(record, swept, verdict));
  return { ranked: { swept, verdict }, warnings, errors: [...named], saved };
}

const printJson: Printer = async (_, settings, results, judge) => {
  for (const [i, { line, score }] of results.entries())
    await printLine(JSON.stringify({ ...line, settings: settings[i], score: judge && score && ownValue(score) }));
};

/** Returns the exit status. */
export async function sweepCommand(
  nameOrPath: string,
  paths: readonly string[],
  options: SweepOptions,
): Promise<number> {
  const print: Printer = options.json
    ? printJson
    : (name, settings, results) => printLine(linesText(name, settings, results));
  const { ranked, warnings, errors, saved } = await runSweep(nameOrPath, paths, options, print);
  if (ranked && !options.json) {
    await printLine(rankingText(ranked.swept, ranked.verdict, errors, warnings));
    for (const path of saved) await printLine(printable(`Saved ${path}`));
  }
  return errors.length > 0 || ranked?.verdict.ranking.tied === 0 ? 1 : 0;
}
