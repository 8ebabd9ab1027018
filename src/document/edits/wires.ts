import { DocumentError } from "../document-error";
import { address, nodeOf, splitAddress, type Diagram, type NodeEntry, type Tunnel, type Wire } from "../instrument";
import { diagramAt, freeName, locate, sharedDepth, stemOf, tryLocate, type Hop, type Path } from "./locate";

/** A port, and the diagram from which it is reached. For a frame's inner face, that is the diagram inside. */
export interface End {
  readonly at: string;
  readonly path: Path;
}

export interface TunnelPolicy {
  readonly isIndexed: (frame: NodeEntry, kind: "in" | "out") => boolean;
  /** The structure's own ports, whose names a tunnel cannot take. */
  readonly reserved: (frame: NodeEntry) => readonly string[];
}

export const tunnelAt = (frame: NodeEntry, end: string): Tunnel | undefined =>
  nodeOf(end) === frame.id ? frame.tunnels?.find(({ name }) => name === splitAddress(end)[1]) : undefined;

export function addTunnel(frame: NodeEntry, stem: string, kind: Tunnel["kind"], policy: TunnelPolicy): string {
  const name = freeName(stemOf(stem), [
    ...(frame.tunnels ?? []).map((tunnel) => tunnel.name),
    ...policy.reserved(frame),
  ]);
  frame.tunnels = [
    ...(frame.tunnels ?? []),
    kind !== "shift" && policy.isIndexed(frame, kind) ? { name, kind, indexed: true } : { name, kind },
  ];
  return address(frame.id, name);
}

export function dropWires(diagram: Diagram, isDropped: (wire: Wire) => boolean): Wire[] {
  const dropped = diagram.wires.filter(isDropped);
  if (dropped.length > 0) diagram.wires = diagram.wires.filter((wire) => !isDropped(wire));
  return dropped;
}

export const touches =
  (end: string) =>
  (wire: Wire): boolean =>
    wire.from === end || wire.to === end;

export function removeTunnel(root: Diagram, end: string): void {
  const { node, diagram } = locate(root, nodeOf(end));
  node.tunnels = node.tunnels?.filter(({ name }) => address(node.id, name) !== end);
  for (const side of [diagram, ...(node.diagrams ?? [])]) dropWires(side, touches(end));
}

/** Removes the tunnels at these wires' ends that now have no wire at all. */
export function pruneTunnels(root: Diagram, removed: readonly Wire[]): void {
  for (const end of removed.flatMap(({ from, to }) => [from, to])) {
    const found = tryLocate(root, nodeOf(end));
    if (!found || !tunnelAt(found.node, end)) continue;
    if (![found.diagram, ...(found.node.diagrams ?? [])].some(({ wires }) => wires.some(touches(end))))
      removeTunnel(root, end);
  }
}

export function disconnect(root: Diagram, to: End): void {
  pruneTunnels(
    root,
    dropWires(diagramAt(root, to.path), (wire) => wire.to === to.at),
  );
}

function leave(root: Diagram, hop: Hop, source: string, target: End, policy: TunnelPolicy): string {
  const { node: frame, diagram: outside } = locate(root, hop.frame);
  const inside = diagramAt(root, [hop]);
  const fits = (end: string): boolean =>
    tunnelAt(frame, end)?.kind === "out" && !!tunnelAt(frame, end)?.indexed === policy.isIndexed(frame, "out");
  const known = inside.wires.find(({ from, to }) => from === source && fits(to));
  if (known) return known.to;
  // Wiring a second case to the same input completes the tunnel that the first one made.
  const waiting = outside.wires.find(
    ({ from, to }) => to === target.at && fits(from) && !inside.wires.some((wire) => wire.to === from),
  );
  const tunnel = waiting?.from ?? addTunnel(frame, "result", "out", policy);
  inside.wires.push({ from: source, to: tunnel });
  return tunnel;
}

function enter(root: Diagram, hop: Hop, source: string, policy: TunnelPolicy): string {
  const { node: frame, diagram: outside } = locate(root, hop.frame);
  const known = outside.wires.find(
    ({ from, to }) =>
      from === source &&
      tunnelAt(frame, to)?.kind === "in" &&
      !!tunnelAt(frame, to)?.indexed === policy.isIndexed(frame, "in"),
  );
  if (known) return known.to;
  const tunnel = addTunnel(frame, splitAddress(source)[1], "in", policy);
  outside.wires.push({ from: source, to: tunnel });
  return tunnel;
}

/** Wires two ports, with a tunnel through each frame between them. The wire that the input had is replaced. */
export function connect(root: Diagram, from: End, to: End, policy: TunnelPolicy): Wire {
  const depth = sharedDepth(from.path, to.path);
  if (from.path[depth] && from.path[depth].frame === to.path[depth]?.frame) {
    throw new DocumentError(
      "That would need a wire from one case to another, and only one case runs. Keep the node outside the structure.",
    );
  }
  let source = from.at;
  for (const hop of from.path.slice(depth).reverse()) source = leave(root, hop, source, to, policy);
  for (const hop of to.path.slice(depth)) source = enter(root, hop, source, policy);
  const diagram = diagramAt(root, to.path);
  const replaced = dropWires(diagram, (wire) => wire.to === to.at);
  const wire = { from: source, to: to.at };
  diagram.wires.push(wire);
  pruneTunnels(root, replaced);
  return wire;
}
