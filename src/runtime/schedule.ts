import { nodeOf, own, splitAddress, type Diagram, type Wire } from "../document/instrument";
import { runOrder } from "../document/order";
import { recordingNameOf, type CheckedNode, type CheckedProgram } from "./checked";

export interface Schedule {
  /** The nodes in order, each with the wires that it will read. */
  readonly steps: readonly { node: CheckedNode; wires: readonly Wire[] }[];
  /** Those that feed only a fallback that is not in use. */
  readonly idle: ReadonlySet<string>;
}

/** What takes the place of fallbacks. */
export interface Given {
  readonly hasRecording: boolean;
  readonly arguments: readonly string[];
}

function schedule(diagram: Diagram, program: CheckedProgram, given: Given): Schedule {
  const order = runOrder(diagram).flatMap(({ id }) => program.nodes.get(id) ?? []);
  const isIgnored = ({ to }: Wire): boolean => {
    const [id, port] = splitAddress(to);
    const node = program.nodes.get(id);
    return (
      !!node &&
      !!own(node.inputs, port)?.isFallback &&
      (node.definition?.readsRecording
        ? given.hasRecording || recordingNameOf(node) !== ""
        : given.arguments.includes(id))
    );
  };
  const [into, outOf] = [new Map<string, Wire[]>(), new Map<string, Wire[]>()];
  for (const wire of diagram.wires) {
    outOf.set(nodeOf(wire.from), [...(outOf.get(nodeOf(wire.from)) ?? []), wire]);
    if (!isIgnored(wire)) into.set(nodeOf(wire.to), [...(into.get(nodeOf(wire.to)) ?? []), wire]);
  }
  const idle = new Set<string>();
  for (const { entry, definition } of order.toReversed()) {
    if (!definition?.widget && outOf.get(entry.id)?.every((wire) => isIgnored(wire) || idle.has(nodeOf(wire.to))))
      idle.add(entry.id);
  }
  return { idle, steps: order.map((node) => ({ node, wires: into.get(node.entry.id) ?? [] })) };
}

const latest = new WeakMap<Diagram, { program: CheckedProgram; key: string; schedule: Schedule }>();

/** The iterations of a loop and the recordings of a batch share one. */
export function scheduleOf(diagram: Diagram, program: CheckedProgram, given: Given): Schedule {
  const [known, key] = [latest.get(diagram), JSON.stringify(given)];
  if (known?.program === program && known.key === key) return known.schedule;
  const made = schedule(diagram, program, given);
  latest.set(diagram, { program, key, schedule: made });
  return made;
}
