import { nodeOf, type Diagram, type NodeEntry } from "./instrument";

function sourcesByNode({ nodes, wires }: Diagram): Map<string, string[]> {
  const sources = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of wires) if (sources.has(nodeOf(from))) sources.get(nodeOf(to))?.push(nodeOf(from));
  return sources;
}

/** Every node after the nodes that feed it. Nodes on a cycle, or fed by one, are left out. */
export function runOrder(diagram: Diagram): NodeEntry[] {
  const sources = sourcesByNode(diagram);
  const waitingFor = new Map([...sources].map(([id, feeding]) => [id, feeding.length]));
  const fed = new Map(diagram.nodes.map(({ id }): [string, NodeEntry[]] => [id, []]));
  for (const node of diagram.nodes) for (const source of sources.get(node.id) ?? []) fed.get(source)?.push(node);
  const order = diagram.nodes.filter(({ id }) => waitingFor.get(id) === 0);
  for (const { id } of order) {
    for (const next of fed.get(id) ?? []) {
      waitingFor.set(next.id, (waitingFor.get(next.id) ?? 0) - 1);
      if (waitingFor.get(next.id) === 0) order.push(next);
    }
  }
  return order;
}

/** The ids around one cycle, in the direction of the wires and ending where they began. */
export function findCycle(diagram: Diagram): string[] | null {
  const ordered = new Set(runOrder(diagram).map(({ id }) => id));
  const sources = sourcesByNode(diagram);
  const trail = new Set<string>();
  let id = diagram.nodes.find((node) => !ordered.has(node.id))?.id;
  for (; id !== undefined && !trail.has(id); id = sources.get(id)?.find((source) => !ordered.has(source)))
    trail.add(id);
  return id === undefined ? null : [...[...trail].slice([...trail].indexOf(id)), id].reverse();
}
