import { allNodes, type Diagram, type NodeEntry, type Point } from "../instrument";

/** One step into a structure: which of its diagrams. */
export interface Hop {
  readonly frame: string;
  readonly index: number;
}

/** The way from a program's own diagram to one inside it. */
export type Path = readonly Hop[];

export interface Location {
  readonly node: NodeEntry;
  readonly diagram: Diagram;
  readonly path: Path;
}

export function tryLocate(diagram: Diagram, id: string, path: Path = []): Location | undefined {
  for (const node of diagram.nodes) {
    if (node.id === id) return { node, diagram, path };
    for (const [index, inner] of (node.diagrams ?? []).entries()) {
      const found = tryLocate(inner, id, [...path, { frame: node.id, index }]);
      if (found) return found;
    }
  }
  return undefined;
}

export function locate(diagram: Diagram, id: string): Location {
  const found = tryLocate(diagram, id);
  if (!found) throw new Error(`there is no node "${id}"`);
  return found;
}

export function diagramAt(root: Diagram, path: Path): Diagram {
  const last = path.at(-1);
  return (last && locate(root, last.frame).node.diagrams?.[last.index]) ?? root;
}

export function sharedDepth(a: Path, b: Path): number {
  const depth = a.findIndex((hop, i) => hop.frame !== b[i]?.frame || hop.index !== b[i].index);
  return depth < 0 ? a.length : depth;
}

export const isSamePath = (a: Path, b: Path): boolean => a.length === b.length && sharedDepth(a, b) === a.length;

/** Where a diagram's origin lies on the canvas. */
export function originOf(root: Diagram, path: Path): Point {
  const corners = path.map(({ frame }) => locate(root, frame).node.position);
  return corners.reduce((sum, { x, y }) => ({ x: sum.x + x, y: sum.y + y }), { x: 0, y: 0 });
}

/** Leaves out the nodes that are inside another of them. */
export const outermost = (root: Diagram, ids: readonly string[]): Location[] =>
  ids.flatMap((id) => tryLocate(root, id) ?? []).filter(({ path }) => !path.some(({ frame }) => ids.includes(frame)));

/** `stem`, or else `stem2`, `stem3` and so on. */
export function freeName(stem: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  const isFree = (name: string): boolean => !names.has(name) && !(name in Object.prototype);
  if (isFree(stem)) return stem;
  const bare = stem.replace(/\d+$/, "");
  for (let count = 2; ; count++) if (isFree(`${bare}${count}`)) return `${bare}${count}`;
}

/** "Heart rate" gives `heartRate`. */
export function stemOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const stem = words
    .map((word, i) => (i === 0 ? word : word.replace(/^[a-z]/, (first) => first.toUpperCase())))
    .join("");
  return /^\p{L}/u.test(stem) ? stem : `node${stem}`;
}

export const freeId = (root: Diagram, stem: string): string =>
  freeName(
    stem,
    allNodes(root).map(({ id }) => id),
  );
