import { InputError } from "../base/input-error";
import { removeNodes } from "../document/edits/nodes";
import {
  allNodes,
  copyOf,
  nodeOf,
  splitAddress,
  type Exercise,
  type ExerciseCheck,
  type ExerciseSignal,
  type Instrument,
} from "../document/instrument";
import { calledBy, structuralFault } from "../document/soundness";
import { REGISTRY } from "../nodes/registry";
import { Runner, type Run } from "../runner/runner";
import { withSetting } from "../runner/variables";
import { checkProgram } from "../runtime/check";
import { expectedOf, isRight, mismatchText, resultOf } from "./compare";

/** One check on one signal. */
export interface Mark {
  readonly result: string;
  readonly signal: string;
  readonly isHidden: boolean;
  /** Null if it passed. */
  readonly failure: string | null;
}

export function exerciseIn({ name, exercise }: Instrument): Exercise {
  if (!exercise)
    throw new InputError(
      `"${name}" is not an exercise: it has no checks. Give the lecturer's file first, or make one with File > Make an exercise.`,
    );
  return exercise;
}

/** The student's own nodes and wires around the lecturer's, so that changing what was given changes no mark. */
function withGiven(answer: Instrument, lecturers: Instrument): Instrument {
  const { nodes, wires } = exerciseIn(lecturers).given;
  const [given, fed] = [new Set(nodes.map(({ id }) => id)), new Set(wires.map(({ to }) => to))];
  const own = copyOf({ ...answer, exercise: undefined });
  const movedInside = allNodes(own).filter((node) => given.has(node.id) && !own.nodes.includes(node));
  removeNodes(
    own,
    movedInside.map(({ id }) => id),
  );
  const ownWires = own.wires.filter(({ to }) => !fed.has(to));
  const keys = calledBy({ nodes, wires }, lecturers.subInstruments);
  const called = Object.entries(lecturers.subInstruments).filter(([key]) => keys.has(key));
  const all = [...nodes, ...own.nodes.filter(({ id }) => !given.has(id))];
  const ids = new Set(all.map(({ id }) => id));
  return {
    ...own,
    nodes: all,
    wires: [...wires, ...ownWires.filter(({ from, to }) => ids.has(nodeOf(from)) && ids.has(nodeOf(to)))],
    subInstruments: { ...own.subInstruments, ...Object.fromEntries(called) },
  };
}

export const runOn = (runner: Runner, instrument: Instrument, { set }: Pick<ExerciseSignal, "set">): Promise<Run> =>
  runner.tryRun({ instrument: withSetting(instrument, set) }, { open: () => null });

/** These nodes and all that feed them, the nearest first. */
export function withUpstream({ wires }: Instrument, ids: readonly string[]): Set<string> {
  const found = new Set(ids);
  for (const id of found) for (const { from, to } of wires) if (nodeOf(to) === id) found.add(nodeOf(from));
  return found;
}

/** Why an indicator has no value: the first node before it that failed, or the lack of a wire. */
function causeOfNothing({ instrument, checked, outcomes, reading }: Run, id: string): string {
  const before = withUpstream(instrument, [id]);
  const failed = [...before].findLast((node) => outcomes.get(node)?.error);
  if (before.size === 1) return " Nothing is wired to it.";
  if (failed) return ` ${checked.nodes.get(failed)?.title}: ${outcomes.get(failed)?.error}`;
  return outcomes.size === 0 ? ` ${reading.errors[0]}` : "";
}

function failureOf(check: ExerciseCheck, signal: ExerciseSignal, run: Run): string | null {
  const [expected, got] = [expectedOf(check, signal), resultOf(check, run.reading.indicators.get(check.result))];
  if (isRight(check, expected, got)) return null;
  const unit = String(run.checked.nodes.get(check.result)?.params.unit ?? "");
  return mismatchText(check, expected, got, unit) + (got === null ? causeOfNothing(run, check.result) : "");
}

/** Runs an answer on each of the exercise's signals. Only the lecturer's file says what is right. */
export async function mark(lecturers: Instrument, answer: Instrument): Promise<Mark[]> {
  const { checks, signals, given, offLimits } = exerciseIn(lecturers);
  const instrument = withGiven(answer, lecturers);
  const fault = structuralFault(instrument);
  if (fault) throw new InputError(`With the given nodes and wires put back, ${fault}. Leave those as they were given.`);
  const { nodes } = checkProgram(instrument, instrument, REGISTRY);
  const titleOf = (id: string): string => nodes.get(id)?.title ?? id;
  // A graph of the truth beside the student's result does no harm.
  const feeding = withUpstream(
    instrument,
    checks.map(({ result }) => result),
  );
  const shortcut = instrument.wires
    .slice(given.wires.length)
    .find(({ from, to }) => offLimits.includes(from) && feeding.has(nodeOf(to)));
  const [id, port] = splitAddress(shortcut?.from ?? "");
  const refusal =
    shortcut &&
    `The result comes from "${nodes.get(id)?.outputs[port]?.title ?? port}" of ${titleOf(id)}, which a real recording would not have. Remove that wire, and start from the output that the steps name.`;
  const runner = new Runner();
  const marks: Mark[] = [];
  for (const signal of signals) {
    const run = await runOn(runner, instrument, signal);
    for (const check of checks)
      marks.push({
        result: titleOf(check.result),
        signal: signal.title,
        isHidden: !!signal.isHidden,
        failure: refusal ?? failureOf(check, signal, run),
      });
  }
  return marks;
}

export const isPass = (marks: readonly Mark[]): boolean => marks.every(({ failure }) => failure === null);
