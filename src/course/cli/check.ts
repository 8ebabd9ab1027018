import { join } from "node:path";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import type { Table } from "../../base/table";
import type { Instrument } from "../../document/instrument";
import { tableFile } from "../../formats/write";
import { loadInstrument } from "../../runner/cli/files";
import { filesUnder, isFolder } from "../../runner/cli/folder";
import { folderError, writeWhole } from "../../runner/cli/out-folder";
import { pathsMatching } from "../../runner/cli/paths";
import { printable, printLine } from "../../runner/cli/print";
import { explain } from "../../runtime/explain";
import { exerciseIn, isPass, mark } from "../mark";
import { shippedExercise } from "../shipped";

interface Marked {
  readonly file: string;
  readonly student: string;
  readonly verdict: "pass" | "fail" | "unreadable";
  readonly passed: number | null;
  readonly checks: number;
  readonly failures: readonly string[];
  readonly answer: string;
}

const COLUMNS = ["file", "student", "verdict", "passed", "checks", "failures", "answer"];

/** A report carries its instrument, so it can be marked too. */
async function answersAt(given: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of await pathsMatching(given)) {
    const inside = (await isFolder(path)) && (await filesUnder(path)).filter((name) => /\.(json|html?)$/i.test(name));
    if (inside && inside.length === 0)
      throw new InputError(`${path} holds no answers. They are .vi.json files or exported reports.`);
    found.push(...(inside ? inside.sort().map((name) => join(path, name)) : [path]));
  }
  return found;
}

async function markFile(lecturers: Instrument, file: string): Promise<Marked> {
  const { checks, signals } = exerciseIn(lecturers);
  const shared = { file, checks: checks.length * signals.length };
  try {
    const instrument = await loadInstrument(file);
    const marks = await mark(lecturers, instrument);
    const failures = marks.flatMap(({ result, signal, failure }) =>
      failure ? `${result}, ${signal}: ${failure}` : [],
    );
    const { student = "", answer = "" } = instrument.exercise ?? {};
    const verdict = isPass(marks) ? "pass" : "fail";
    return { ...shared, student, answer, verdict, passed: marks.length - failures.length, failures };
  } catch (error) {
    return { ...shared, student: "", answer: "", verdict: "unreadable", passed: null, failures: [explain(error)] };
  }
}

const tableOfMarks = (all: readonly Marked[]): Table => ({
  columns: COLUMNS.map((key) => ({ key, title: key })),
  rows: all.map((marked) => ({ ...marked, failures: marked.failures.join(" | ") })),
});

/** Returns the exit status. */
export async function checkCommand(exercise: string, answers: readonly string[], out?: string): Promise<number> {
  const lecturers =
    (await shippedExercise(exercise)) ??
    (await loadInstrument((await isFolder(exercise)) ? join(exercise, "start.vi.json") : exercise));
  exerciseIn(lecturers);
  const all: Marked[] = [];
  for (const file of await answersAt(answers)) {
    const marked = await markFile(lecturers, file);
    const { student, verdict, passed, checks, failures } = marked;
    const count = passed === null ? "" : `, ${passed} of ${formatCount(checks, "check")}`;
    const lines = [`${file}${student && ` (${student})`}: ${verdict}${count}`, ...failures.map((text) => `  ${text}`)];
    await printLine(lines.map(printable).join("\n"));
    all.push(marked);
  }
  if (out !== undefined) {
    await writeWhole(out, await tableFile(tableOfMarks(all))).catch((error: unknown) => {
      throw folderError(out, error);
    });
    await printLine(`Saved ${printable(out)}`);
  }
  return Number(all.some(({ verdict }) => verdict !== "pass"));
}
