import { InputError } from "../base/input-error";
import { removeNodes } from "../document/edits/nodes";
import {
  address,
  copyOf,
  nodeOf,
  type Exercise,
  type ExerciseCheck,
  type ExerciseSignal,
  type Instrument,
} from "../document/instrument";
import { withoutPatient } from "../document/patient";
import { REGISTRY } from "../nodes/registry";
import { Runner } from "../runner/runner";
import { checkProgram } from "../runtime/check";
import { expectedOf, isRight, resultOf, toleranceOf, type Result } from "./compare";
import { isPass, mark, runOn, withUpstream } from "./mark";

/** What a lecturer chooses. */
export interface Brief extends Pick<Exercise, "steps" | "checks" | "question"> {
  /** The nodes that the student must put back. */
  readonly removed: readonly string[];
  readonly signals: readonly Omit<ExerciseSignal, "expected">[];
}

export interface ExerciseFiles {
  readonly start: Instrument;
  readonly solution: Instrument;
}

function constantPasses(check: ExerciseCheck, signals: readonly ExerciseSignal[]): boolean {
  const values = signals.map((signal) => expectedOf(check, signal) ?? null);
  // If ranges share a point, one of their upper ends is such a point.
  const guesses = values.map((value): Result =>
    typeof value === "number" ? value + toleranceOf(check, value) : value,
  );
  return guesses.some((guess) => values.every((value) => isRight(check, value, guess)));
}

/** The outputs of simulated sources that the removed nodes did not read, such as the true times. */
function offLimitsIn(working: Instrument, removed: readonly string[]): string[] {
  const used = working.wires.filter(({ to }) => removed.includes(nodeOf(to))).map(({ from }) => from);
  return [...checkProgram(working, working, REGISTRY).nodes]
    .filter(([id, { definition }]) => definition?.isSimulated && !removed.includes(id))
    .flatMap(([id, { outputs }]) => Object.keys(outputs).map((port) => address(id, port)))
    .filter((end) => !used.includes(end));
}

/** What the working instrument gives on each signal becomes what is expected. */
export async function makeExercise(original: Instrument, brief: Brief): Promise<ExerciseFiles> {
  const { removed, checks, steps, question } = brief;
  if (removed.length === 0) throw new InputError("Choose at least one node for the student to put back.");
  if (checks.length === 0) throw new InputError("Choose at least one result to check.");
  const working = copyOf({ ...withoutPatient(original), exercise: undefined });
  const { nodes } = checkProgram(working, working, REGISTRY);
  const titleOf = ({ result }: ExerciseCheck): string => nodes.get(result)?.title ?? result;
  const idle = checks.find(({ result }) => ![...withUpstream(working, [result])].some((id) => removed.includes(id)));
  if (idle)
    throw new InputError(
      `${titleOf(idle)} does not depend on any node that is removed, so it would pass from the start. Check another result.`,
    );

  const runner = new Runner();
  const signals: ExerciseSignal[] = [];
  for (const signal of brief.signals) {
    const { reading } = await runOn(runner, working, signal);
    const results = checks.map((check) => resultOf(check, reading.indicators.get(check.result)));
    const missing = checks.find((_, i) => results[i] === null && reading.errors.length > 0);
    if (missing)
      throw new InputError(
        `${titleOf(missing)} has no value on "${signal.title}". Choose another result or signal. ${reading.errors[0]}`,
      );
    signals.push({ ...signal, expected: Object.fromEntries(checks.map(({ result }, i) => [result, results[i]])) });
  }

  const start = copyOf(working);
  removeNodes(start, removed);
  const isOpen = ({ result }: ExerciseCheck): boolean => !start.wires.some(({ to }) => nodeOf(to) === result);
  const constant = checks.find((check) => isOpen(check) && constantPasses(check, signals));
  if (constant)
    throw new InputError(
      `${titleOf(constant)} is much the same on every signal, so a typed-in constant would pass. Vary something that changes it, or narrow its tolerance.`,
    );
  const given = { nodes: start.nodes, wires: start.wires };
  const offLimits = offLimitsIn(working, removed);
  const exercise = { steps, checks, signals, given, offLimits, question, answer: "", student: "" };
  const files = { start: { ...start, exercise }, solution: { ...working, exercise } };
  const failed = (await mark(files.start, files.solution)).find(({ failure }) => failure !== null);
  if (failed)
    throw new InputError(`The instrument itself fails ${failed.result} on "${failed.signal}". ${failed.failure}`);
  if (isPass(await mark(files.start, files.start)))
    throw new InputError("The checks pass without the removed nodes. Remove others, or narrow the tolerances.");
  return files;
}
