import { allNodes, allPrograms, nodeOf, own, type Diagram, type Instrument, type Program } from "./instrument";
import { findCycle } from "./order";

function diagramFault(diagram: Diagram, frameId?: string): string | null {
  const ids = new Set([frameId, ...diagram.nodes.map(({ id }) => id)]);
  const wired = new Set<string>();
  for (const { from, to } of diagram.wires) {
    const missing = [from, to].map(nodeOf).find((id) => !ids.has(id));
    if (missing !== undefined)
      return `the wire from ${from} to ${to} needs a node "${missing}" in the same diagram, and there is none`;
    if (wired.has(to)) return `two wires lead into ${to}, and an input takes only one`;
    wired.add(to);
  }
  const cycle = findCycle(diagram);
  if (cycle) return `its wires form a cycle (${cycle.join(" → ")}), so one of those wires must be removed`;
  return (
    diagram.nodes.flatMap(({ id, diagrams = [] }) => diagrams.map((inner) => diagramFault(inner, id))).find(Boolean) ??
    null
  );
}

function programFault(program: Program): string | null {
  const ids = new Set<string>();
  for (const { id } of allNodes(program)) {
    if (ids.has(id)) return `two nodes have the id "${id}"`;
    ids.add(id);
  }
  return diagramFault(program);
}

/** The keys of the sub-instruments that a diagram calls, directly or through others. */
export function calledBy(diagram: Diagram, subInstruments: Instrument["subInstruments"]): Set<string> {
  const direct = (caller: Diagram): string[] => allNodes(caller).flatMap(({ calls }) => calls ?? []);
  const keys = new Set(direct(diagram));
  for (const key of keys)
    for (const next of direct(own(subInstruments, key) ?? { nodes: [], wires: [] })) keys.add(next);
  return keys;
}

export const findRecursive = ({ subInstruments }: Instrument): Program | undefined =>
  Object.entries(subInstruments).find(([key, program]) => calledBy(program, subInstruments).has(key))?.[1];

/** What makes a document meaningless whatever its node types are, as a clause; null if nothing does. */
export function structuralFault(instrument: Instrument): string | null {
  const recursive = findRecursive(instrument);
  if (recursive) return `the sub-instrument "${recursive.name}" calls itself, and recursion is not allowed`;
  return allPrograms(instrument).map(programFault).find(Boolean) ?? null;
}
