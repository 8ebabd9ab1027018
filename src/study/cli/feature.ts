import { InvalidArgumentError, type Command } from "commander";
import type { CommandFeature } from "../../runner/cli/feature";
import { collect, jobCount, withOwnNodes, withRunOptions } from "../../runner/cli/option-values";
import { FIGURE_NAMES, isFigureName } from "../score/figures";
import type { BatchOptions } from "./batch";
import type { Shard } from "./journal";
import type { MergeOptions } from "./merge";
import type { ReportOptions } from "./report";
import type { ScoreOptions } from "./score";
import type { SweepOptions } from "./sweep";

const MOST_SHARDS = 100_000;
const INSTRUMENT = "a .vi.json file, a report, a run.json, or the name of a shipped instrument";
const JOBS = "how many workers (default: one for each core)";
const PATIENT = "a regular expression that finds the patient in a path (default: labels.csv, or the name's start)";
const LABELS = "a CirCor .tsv or Audacity label track (default: the one named like the recording)";

function shardOf(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count && count <= MOST_SHARDS))
    throw new InvalidArgumentError("Write it as i/n with i from 1 to n, such as 2/8.");
  return { index, count };
}

function percentage(text: string): number {
  if (!/^\d\d?%?$/.test(text)) throw new InvalidArgumentError("Give a whole percentage from 0 to 99, such as 33.");
  return parseInt(text);
}

function foldCount(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 2) throw new InvalidArgumentError("Give a whole number from 2, such as 5.");
  return Number(text);
}

function floors(text: string, earlier: ScoreOptions["require"] = []): ScoreOptions["require"] {
  const [, name, least] = /^(\w+)=(\d*\.?\d+)$/.exec(text) ?? [];
  if (isFigureName(name)) return [...earlier, [name, Number(least)]];
  throw new InvalidArgumentError(`Write it as soundF1=0.95, with one of: ${FIGURE_NAMES.join(", ")}.`);
}

/** Each loads its code only when it runs. */
function addCommands(program: Command): void {
  withRunOptions(program.command("sweep"))
    .description("run an instrument with every combination of some parameters' values")
    .argument("<instrument>", INSTRUMENT)
    .argument("[recording...]", "files, or folders of them")
    .option("--vary <node.parameter=values>", "values such as db4,db6 or 'sym*' or 2..20:2 (repeatable)", collect)
    .option("--judge <number>", "rank by a number indicator, a <node>.<output>, labelF1, or a figure of lubdub score")
    .option("--lowest", "the lowest number is the best")
    .option("--hold-out <percent>", "the share of recordings that check the winner (default: a third)", percentage)
    .option("--folds <number>", "cross-validate the choice by patient, in this many folds", foldCount)
    .option("--patient <pattern>", PATIENT)
    .option("--out <folder>", "save every score, a report and run.json there; the same command resumes")
    .option("--fresh", "run everything again")
    .option("--probe <node.output>", "also print an output (repeatable)", collect)
    .option("--labels <file>", LABELS)
    .option("--jobs <number>", JOBS, jobCount)
    .option("--json", "print one line of JSON for each recording and setting")
    .action(async (instrument: string, recordings: string[], options: SweepOptions) => {
      process.exitCode = await (await import("./sweep")).sweepCommand(instrument, recordings, options);
    });

  withRunOptions(program.command("batch"))
    .description("run an instrument on a folder, and write summary.csv; the same command resumes")
    .argument("<instrument>", INSTRUMENT)
    .argument("<folder>", "the recordings, with their label files beside them")
    .requiredOption("--out <folder>", "where the summary and the progress are kept")
    .option("--tables", "also save each table, for all the recordings")
    .option("--patient <pattern>", PATIENT)
    .option("--probe <node.output>", "also give an output a column (repeatable)", collect)
    .option("--jobs <number>", JOBS, jobCount)
    .option("--shard <i/n>", "run only every n-th recording, from the i-th; lubdub merge joins them", shardOf)
    .option("--fresh", "run every recording again")
    .option("--run-id <id>", "mark the shard as part of one run, for lubdub merge --run-id")
    .option("--dry-run", "only check the instrument, the options and the folder")
    .action(async (instrument: string, folder: string, options: BatchOptions) => {
      process.exitCode = await (await import("./batch")).batchCommand(instrument, folder, options);
    });

  withRunOptions(program.command("score"))
    .description("measure an instrument against a folder's labels, with confidence intervals")
    .argument("<instrument>", INSTRUMENT)
    .argument("<folder>", "recordings with a labels.csv or label files, or a data set from PhysioNet")
    .option("--patient <pattern>", PATIENT)
    .option("--out <folder>", "also save the files of a batch there; the same command resumes")
    .option("--jobs <number>", JOBS, jobCount)
    .option("--require <figure=least>", "exit with 1 if a figure is lower, such as soundF1=0.95 (repeatable)", floors)
    .option("--json", "as one JSON object")
    .action(async (instrument: string, folder: string, options: ScoreOptions) => {
      process.exitCode = await (await import("./score")).scoreCommand(instrument, folder, options);
    });

  withOwnNodes(program.command("merge"))
    .description("join the shards of a batch into summary.csv")
    .argument("<folder...>", "the --out folder of the shards, or of each")
    .option("--out <folder>", "where to write it (default: the first folder)")
    .option("--run-id <id>", "join only the shards that ran with this --run-id")
    .action(async (folders: string[], options: MergeOptions) => {
      process.exitCode = await (await import("./merge")).mergeCommand(folders, options);
    });

  withRunOptions(program.command("report"))
    .description("write one self-contained HTML page of results, methods and parameters")
    .argument("<instrument>", INSTRUMENT)
    .argument("[recording]", "the file to analyse")
    .requiredOption("--out <file.html>", "the page to write")
    .option("--labels <file>", LABELS)
    .action(async (instrument: string, recording: string | undefined, options: ReportOptions) => {
      process.exitCode = await (await import("./report")).reportCommand(instrument, recording, options);
    });
}

export const study: CommandFeature = { addCommands };
