import { allWires, nodeOf, type Exercise, type ExerciseStep, type Instrument } from "../document/instrument";
import { REGISTRY } from "../nodes/registry";
import { checkProgram } from "../runtime/check";
import type { CheckedNode } from "../runtime/checked";

const isSame = (a: unknown, b: unknown): boolean => {
  const [first, second] = [a, b].map((value) => JSON.stringify(Array.isArray(value) ? value.toSorted() : value));
  return first === second;
};

/** Whether each step is done, or null for one that is only read. Two steps that each add one type need two nodes. */
export function stepsDone(instrument: Instrument, { steps, given }: Exercise): (boolean | null)[] {
  const wires = allWires(instrument);
  const isFed = ({ entry, inputs, problem }: CheckedNode): boolean =>
    problem === null && (Object.keys(inputs).length === 0 || wires.some(({ to }) => nodeOf(to) === entry.id));
  const added = [...checkProgram(instrument, instrument, REGISTRY).nodes.values()].filter(
    (node) => isFed(node) && !given.nodes.some(({ id }) => id === node.entry.id),
  );
  const counted = new Set<CheckedNode>();
  return steps.map(({ when }: ExerciseStep) => {
    if (!when) return null;
    const { types, params, wired } = when;
    const match = added.find(
      (node) =>
        types?.includes(node.entry.type) &&
        (params
          ? Object.entries(params).every(([name, value]) => isSame(node.params[name], value))
          : !counted.has(node)),
    );
    if (match && !params) counted.add(match);
    return (!types || !!match) && (!wired || wires.some(({ to }) => to === wired));
  });
}
