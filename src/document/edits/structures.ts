import { DocumentError } from "../document-error";
import type { Place, Program } from "../instrument";
import { locate } from "./locate";
import { dropOrphanedPanelItems } from "./nodes";

/** Returns the new case's index. */
export function addCase(program: Program, id: string, when: string): number {
  const { node } = locate(program, id);
  return (node.diagrams ??= []).push({ when, nodes: [], wires: [] }) - 1;
}

export function removeCase(program: Program, id: string, index: number): void {
  const { diagrams = [] } = locate(program, id).node;
  if (diagrams.length <= 1)
    throw new DocumentError("A Case structure needs at least one case. Delete the whole structure instead.");
  diagrams.splice(index, 1);
  dropOrphanedPanelItems(program);
}

export function labelCase(program: Program, id: string, index: number, when: string): void {
  const diagram = locate(program, id).node.diagrams?.[index];
  if (diagram) diagram.when = when;
}

export function setIndexed(program: Program, id: string, name: string, isIndexed: boolean): void {
  const tunnel = locate(program, id).node.tunnels?.find((candidate) => candidate.name === name);
  if (tunnel && isIndexed) tunnel.indexed = true;
  else delete tunnel?.indexed;
}

/** What is inside stays where it is on the canvas, whichever edge moved. */
export function resizeNode(program: Program, id: string, place: Place): void {
  const { node } = locate(program, id);
  const [x, y, w, h] = [place.x, place.y, place.w, place.h].map(Math.round);
  for (const { position } of (node.diagrams ?? []).flatMap(({ nodes }) => nodes)) {
    position.x += node.position.x - x;
    position.y += node.position.y - y;
  }
  Object.assign(node.position, { x, y });
  node.size = { ...node.size, w, h };
}
