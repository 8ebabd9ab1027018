import { nodeOf, type Diagram, type Point } from "../instrument";
import { diagramAt, isSamePath, locate, originOf, sharedDepth, type Hop, type Path } from "./locate";
import {
  connect,
  dropWires,
  pruneTunnels,
  removeTunnel,
  touches,
  tunnelAt,
  type End,
  type TunnelPolicy,
} from "./wires";

/** Follows a wire's end through the plain tunnels of the frames that a moving node crosses, to the real ports. */
function throughTunnels(
  root: Diagram,
  end: End,
  side: "from" | "to",
  crossed: readonly Hop[],
  passed: Set<string>,
): End[] {
  const hop = crossed.find(({ frame }) => frame === nodeOf(end.at));
  const frame = hop && locate(root, hop.frame);
  const tunnel = frame && tunnelAt(frame.node, end.at);
  if (!hop || !frame || !tunnel || tunnel.indexed || tunnel.kind === "shift") return [end];
  // Going inwards, every case counts, so that a move which would cut off another case is refused.
  const paths =
    end.path.length > frame.path.length
      ? [frame.path]
      : (frame.node.diagrams ?? []).map((_, index) => [...frame.path, { ...hop, index }]);
  passed.add(end.at);
  return paths.flatMap((path) =>
    diagramAt(root, path)
      .wires.filter((wire) => wire[side === "from" ? "to" : "from"] === end.at)
      .flatMap((wire) =>
        throughTunnels(
          root,
          { at: wire[side], path },
          side,
          crossed.filter(({ frame }) => frame !== hop.frame),
          passed,
        ),
      ),
  );
}

function removeIfDead(root: Diagram, end: string): void {
  const { node, diagram } = locate(root, nodeOf(end));
  const feeds = tunnelAt(node, end)?.kind === "in" ? (node.diagrams ?? []) : [diagram];
  if (!feeds.some(({ wires }) => wires.some(touches(end)))) removeTunnel(root, end);
}

/** `position` is on the canvas. A node that crosses a frame keeps its wires, which gain or lose tunnels. */
export function moveNode(root: Diagram, id: string, position: Point, target: Path, policy: TunnelPolicy): void {
  const { node, diagram, path } = locate(root, id);
  const origin = originOf(root, target);
  node.position.x = Math.round(position.x - origin.x);
  node.position.y = Math.round(position.y - origin.y);
  if (isSamePath(path, target)) return;

  const depth = sharedDepth(path, target);
  const crossed = [...path.slice(depth), ...target.slice(depth)];
  const passed = new Set<string>();
  const cut = dropWires(diagram, ({ from, to }) => nodeOf(from) === id || nodeOf(to) === id);
  const ends = (at: string, side: "from" | "to"): End[] =>
    nodeOf(at) === id ? [{ at, path: target }] : throughTunnels(root, { at, path }, side, crossed, passed);
  const links = cut.flatMap((wire) =>
    ends(wire.from, "from").flatMap((from) => ends(wire.to, "to").map((to) => ({ from, to }))),
  );
  diagram.nodes = diagram.nodes.filter((other) => other.id !== id);
  diagramAt(root, target).nodes.push(node);
  for (const { from, to } of links) connect(root, from, to, policy);
  for (const end of passed) removeIfDead(root, end);
  pruneTunnels(root, cut);
}
