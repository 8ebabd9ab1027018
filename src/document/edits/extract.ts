import { DocumentError } from "../document-error";
import { address, nodeOf, type Instrument, type NodeEntry, type Program } from "../instrument";
import { fragmentOf } from "./fragments";
import { freeId, freeName, isSamePath, outermost, stemOf } from "./locate";
import { addNode, dropOrphanedPanelItems } from "./nodes";
import { dropWires } from "./wires";

/** The nodes that a sub-instrument is made of, which this layer does not know. Each terminal's port is `value`. */
export interface Parts {
  readonly call: NodeEntry;
  /** `source` is the output whose value crosses the border. */
  readonly terminal: (role: "argument" | "result", source: string) => NodeEntry;
}

const COLUMN = 240;
const ROW = 130;

/** Replaces nodes with one that calls them as a sub-instrument. Returns that node's id and the sub-instrument's key. */
export function extractSubInstrument(
  instrument: Instrument,
  program: Program,
  ids: readonly string[],
  name: string,
  parts: Parts,
): { id: string; key: string } {
  const chosen = outermost(program, ids);
  if (chosen.length === 0)
    throw new DocumentError("Select the nodes for the sub-instrument first. Controls and indicators stay outside it.");
  const [{ diagram, path }] = chosen;
  if (chosen.some((other) => !isSamePath(other.path, path)))
    throw new DocumentError(
      "These nodes are on both sides of a frame. Select the whole structure, or only nodes inside it.",
    );

  const { nodes, wires, panel } = fragmentOf(instrument, program, ids);
  const sub: Program = { name, description: "", nodes, wires, panel };
  const inside = new Set(nodes.map(({ id }) => id));
  const key = freeName(stemOf(name), Object.keys(instrument.subInstruments));
  const id = freeId(program, key);
  const left = Math.min(...nodes.map(({ position }) => position.x));
  const right = Math.max(...nodes.map(({ position, size }) => position.x + (size?.w ?? 0)));
  const top = Math.min(...nodes.map(({ position }) => position.y));

  const terminals = { argument: new Map<string, string>(), result: new Map<string, string>() };
  for (const { from, to } of dropWires(
    diagram,
    (wire) => inside.has(nodeOf(wire.from)) || inside.has(nodeOf(wire.to)),
  )) {
    if (inside.has(nodeOf(from)) && inside.has(nodeOf(to))) continue;
    const role = inside.has(nodeOf(to)) ? "argument" : "result";
    let terminal = terminals[role].get(from);
    if (terminal === undefined) {
      terminal = addNode(sub, {
        ...parts.terminal(role, from),
        position: { x: role === "argument" ? left - COLUMN : right + COLUMN, y: top + ROW * terminals[role].size },
      });
      terminals[role].set(from, terminal);
      if (role === "argument") diagram.wires.push({ from, to: address(id, terminal) });
      else sub.wires.push({ from, to: address(terminal, "value") });
    }
    if (role === "argument") sub.wires.push({ from: address(terminal, "value"), to });
    else diagram.wires.push({ from: address(id, terminal), to });
  }

  const position = { ...chosen.map(({ node }) => node.position).reduce((a, b) => (b.x < a.x ? b : a)) };
  diagram.nodes = [
    ...diagram.nodes.filter((node) => !inside.has(node.id)),
    { ...parts.call, id, position, calls: key },
  ];
  instrument.subInstruments[key] = sub;
  dropOrphanedPanelItems(program);
  return { id, key };
}
