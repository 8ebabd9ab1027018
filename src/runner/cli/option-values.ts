import { InvalidArgumentError, Option, type Command } from "commander";
import { TIME_UNITS } from "../../base/recording";
import { loadOwnNodes } from "./own-nodes";

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function sampleRate(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("Give the rate in Hz as a plain number, such as 4000.");
  return Number(text);
}

const MOST_JOBS = 256;

export function jobCount(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > MOST_JOBS)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_JOBS}.`);
  return Number(text);
}

export function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("Give a whole number from 0 (any free port) to 65535.");
  return Number(text);
}

/** What the page asks about a table that could be read in more than one way. */
export const withTableOptions = (command: Command): Command =>
  command
    .option("--time-column <column>", "a table's column of times: its number from 1, its heading, or none")
    .addOption(new Option("--time-unit <unit>", "the unit of that column").choices(Object.keys(TIME_UNITS)))
    .option("--join-rows", "read each row of a table as a block of one signal");

export const withOwnNodes = (command: Command): Command =>
  command
    .option("--nodes <module>", "a JavaScript module that exports node types of your own (repeatable)", collect)
    .hook("preAction", () => loadOwnNodes(command.opts<{ nodes?: string[] }>().nodes));

/** The options of every command that runs an instrument. */
export const withRunOptions = (command: Command): Command =>
  withOwnNodes(withTableOptions(command))
    .option("--set <node.parameter=value>", "change a parameter (repeatable)", collect)
    .option("--channel <channel>", "the channel to read: its number from 1, or its name")
    .option("--rate <Hz>", "the sample rate of files that state none, or a doubtful one", sampleRate);
