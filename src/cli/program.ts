import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import type { TableChoices } from "../base/recording";
import { WAVEFORM_FORMATS } from "../formats/write";
import { SHIPPED_NAMES } from "../nodes/shipped";
import {
  collect,
  jobCount,
  portNumber,
  withOwnNodes,
  withRunOptions,
  withTableOptions,
} from "../runner/cli/option-values";
import { withoutSingleQuotes } from "../runner/cli/paths";
import { printable, printLine } from "../runner/cli/print";
import { isUserError } from "../runtime/explain";
import { FEATURES } from "./features";
import { nodeIndex, nodesAsMarkdown, nodesAsText, nodeSummaries } from "./nodes";
import { runCommand } from "./run";
import type { RunOptions } from "./run-one";

const WRONG_USAGE = 2;
/** Browsers keep drafts by address, so the port stays the same from one start to the next. */
const DEFAULT_PORT = 5827;
const EXAMPLES = `
Examples:
  lubdub run murmur-timing heart.wav
  lubdub batch heart-screen recordings/ --out results

Shipped instruments:
${SHIPPED_NAMES.map((name) => `  ${name}`).join("\n")}`;

const program = new Command("lubdub")
  .description(
    "A virtual-instrument editor for heart sounds. For teaching and research, not diagnosis.\nWithout a command, it serves the editor on this machine.",
  )
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .showHelpAfterError("(lubdub --help lists the commands and options)")
  .option("--port <number>", "the port to serve on", portNumber, DEFAULT_PORT)
  .option("--no-open", "do not start a browser")
  .helpCommand(true)
  .addHelpText("after", EXAMPLES)
  .action(async (options: { port: number; open: boolean }, { args }: Command) => {
    if (args.length > 0)
      program.error(
        `error: unknown command '${printable(args[0])}'. To analyse a recording: lubdub run murmur-timing heart.wav`,
      );
    return (await import("./editor")).serveEditor(options);
  });

withRunOptions(program.command("run"))
  .description("run an instrument on each recording, or on its built-in source")
  .argument("<instrument>", "a .vi.json file, or the name of a shipped instrument")
  .argument(
    "[recording...]",
    "files, folders or patterns such as *.wav, or - for lines of numbers on standard input (needs --rate)",
  )
  .option("--probe <node.output>", "also print an output (repeatable)", collect)
  .option("--labels <file>", "a CirCor .tsv or Audacity label track (default: the one named like the recording)")
  .option("--out <folder>", "also save tables, labels, graphs and probes there")
  .addOption(new Option("--format <format>", "how --out saves waveforms").choices(WAVEFORM_FORMATS).default("wav"))
  .option(
    "--jobs <number>",
    "how many recordings to run at once (default: one for each core, if there are many)",
    jobCount,
  )
  .option("--json", "print one line of JSON for each recording")
  .action(async (instrument: string, recordings: string[], options: RunOptions) => {
    process.exitCode = await runCommand(instrument, recordings, options);
  });

for (const feature of FEATURES) feature.addCommands?.(program);

withTableOptions(program.command("inspect"))
  .description("show the format, channels and sample rates of a recording")
  .argument("<file>", "the recording")
  .option("--json", "as JSON")
  .action(async (path: string, { json = false, ...table }: TableChoices & { json?: boolean }) => {
    process.exitCode = await (await import("./inspect")).inspectCommand(path, json, table);
  });

withOwnNodes(program.command("nodes"))
  .description("list the node types with their ports and parameters")
  .option("--json", "as JSON")
  .option("--markdown", "with their help, as Markdown")
  .option("--index", "a line for each, as the page of the manual")
  .action(({ json, markdown, index }: Partial<Record<"json" | "markdown" | "index", boolean>>) =>
    printLine(
      json ? JSON.stringify(nodeSummaries()) : markdown ? nodesAsMarkdown() : index ? nodeIndex() : nodesAsText(),
    ),
  );

// Only now, or the commands would inherit it. The root's action then words the error.
program.allowExcessArguments();

// A reader such as `head` may close the pipe early.
process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => process.exit(code === "EPIPE" ? process.exitCode : 1));

try {
  await program.parseAsync(process.platform === "win32" ? process.argv.map(withoutSingleQuotes) : process.argv);
} catch (error) {
  if (isUserError(error)) console.error(`lubdub: ${printable(error.message)}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_USAGE;
}
