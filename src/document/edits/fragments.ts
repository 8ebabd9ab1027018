import {
  allNodes,
  copyOf,
  emptyInstrument,
  nodeOf,
  own,
  type Instrument,
  type Point,
  type Program,
} from "../instrument";
import { calledBy } from "../soundness";
import { diagramAt, freeName, originOf, outermost, type Path } from "./locate";
import { replaceIds } from "./nodes";
import { freePlace } from "./panel";

/** Some nodes as an instrument of their own: with the wires between them, and the sub-instruments that they call. */
export function fragmentOf(instrument: Instrument, program: Program, ids: readonly string[]): Instrument {
  const chosen = outermost(program, ids);
  const nodes = chosen.map(({ node, path }) => {
    const origin = originOf(program, path);
    return { ...node, position: { x: node.position.x + origin.x, y: node.position.y + origin.y } };
  });
  const top = new Set(nodes.map(({ id }) => id));
  const wires = [...new Set(chosen.map(({ diagram }) => diagram))].flatMap((diagram) =>
    diagram.wires.filter(({ from, to }) => top.has(nodeOf(from)) && top.has(nodeOf(to))),
  );
  const every = new Set(allNodes({ nodes, wires }).map(({ id }) => id));
  const called = calledBy({ nodes, wires }, instrument.subInstruments);
  return copyOf({
    ...emptyInstrument(),
    nodes,
    wires,
    panel: program.panel.filter(({ node }) => every.has(node)),
    subInstruments: Object.fromEntries(Object.entries(instrument.subInstruments).filter(([key]) => called.has(key))),
  });
}

const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) =>
    inner && typeof inner === "object" && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );

export const isSameProgram = (a: Program, b: Program): boolean => canonical(a) === canonical(b);

/** Embeds a sub-instrument and those it calls, unless the instrument has them already. Returns its key there. */
export function embed(instrument: Instrument, available: Instrument["subInstruments"], key: string): string {
  const original = own(available, key);
  if (!original) return key;
  const program = copyOf(original);
  for (const node of allNodes(program)) if (node.calls) node.calls = embed(instrument, available, node.calls);
  const [known] = Object.entries(instrument.subInstruments).find(([, other]) => isSameProgram(other, program)) ?? [];
  const stored = known ?? freeName(key, Object.keys(instrument.subInstruments));
  instrument.subInstruments[stored] ??= program;
  return stored;
}

/** Adds a fragment with its top left corner at a point of a diagram. Returns the ids that its outermost nodes got. */
export function insertFragment(
  instrument: Instrument,
  program: Program,
  original: Instrument,
  corner: Point,
  path: Path,
): string[] {
  const fragment = copyOf(original);
  const taken = new Set(allNodes(program).map(({ id }) => id));
  const ids = new Map<string, string>();
  for (const node of allNodes(fragment)) {
    const id = freeName(node.id, taken);
    ids.set(node.id, id);
    taken.add(id);
    if (node.calls) node.calls = embed(instrument, original.subInstruments, node.calls);
  }
  replaceIds(fragment, ids);
  const [left, top] = (["x", "y"] as const).map((axis) =>
    Math.min(...fragment.nodes.map(({ position }) => position[axis])),
  );
  for (const { position } of fragment.nodes)
    Object.assign(position, { x: position.x - left + corner.x, y: position.y - top + corner.y });
  const diagram = diagramAt(program, path);
  diagram.nodes.push(...fragment.nodes);
  diagram.wires.push(...fragment.wires);
  for (const item of fragment.panel)
    program.panel.push({ ...item, ...freePlace(program.panel, { w: item.w, h: item.h }) });
  return fragment.nodes.map(({ id }) => id);
}
