import { diagramAt, isSamePath, type Path } from "../document/edits/locate";
import type { NodeEntry, Place, Point, Size } from "../document/instrument";
import type { CheckedNode, CheckedProgram } from "../runtime/checked";
import { FRAME_SIZE } from "../runtime/new-entry";
import { outputAt } from "../runtime/wiring";
import { faceOf, foldedPorts, type Face, type Side } from "./face";

/** In pixels. Sizes follow from the declarations, so that layout and routing need no measuring. */
export const NODE = {
  width: 164,
  head: 26,
  row: 17,
  picture: 46,
  textRow: 15,
  settings: 23,
  log: 32,
  pad: 3,
  inset: 5,
} as const;
export const TERMINAL = { height: 30, constantWidth: 92, picture: 36 } as const;
export const FRAME = { head: 32, row: 44, inset: 84, pad: 20, tunnel: 14, smallest: { w: 240, h: 140 } } as const;
export const GROUP = { head: 26, pad: 14, foot: 10, gap: 26, smallest: { w: 140, h: 70 } } as const;
export const COLUMN_GAP = 36;
const USUAL_SIZES = { note: { w: 220, h: 90 }, group: { w: 420, h: 190 } };

/** The rows down a frame's edge. A tunnel's two faces share one. */
export const frameRows = (outer: object, inner: object = {}): string[] => [
  ...new Set([...Object.keys(outer), ...Object.keys(inner)]),
];

export const tunnelY = (row: number): number => FRAME.head + Math.round(FRAME.row * (row + 0.7));

export const isTerminal = ({ look }: Face): boolean =>
  look === "indicator" || look === "control" || look === "constant";

/** A graph's first input enters at its title, and needs no row. */
export const portRows = ({ look, shown }: Face): number =>
  look === "graph" ? shown.inputs.length - 1 : Math.max(shown.inputs.length, shown.outputs.length);

export function previewSize({ look, preview }: Face): Size {
  const picture = look === "graph" ? TERMINAL.picture : NODE.picture;
  return {
    w: NODE.width - 2 * NODE.inset,
    h: !preview ? 0 : preview.rows > 0 ? preview.rows * NODE.textRow + 4 : picture,
  };
}

export function sizeOf(node: CheckedNode, face = faceOf(node)): Size {
  if (face.look === "note" || face.look === "group") return node.entry.size ?? USUAL_SIZES[face.look];
  if (node.inner) {
    const { w, h } = node.entry.size ?? FRAME_SIZE;
    const rows = Math.max(
      frameRows(face.inputs, node.inner.outputs).length,
      frameRows(face.outputs, node.inner.inputs).length,
    );
    return { w, h: Math.max(h, FRAME.head + FRAME.row * (rows + 0.5)) };
  }
  if (isTerminal(face))
    return {
      w: face.look === "constant" && !node.entry.label ? TERMINAL.constantWidth : NODE.width,
      h: TERMINAL.height,
    };
  const body =
    NODE.row * portRows(face) +
    previewSize(face).h +
    NODE.settings * face.settings.length +
    (face.hasLog ? NODE.log : 0);
  return { w: NODE.width, h: NODE.head + NODE.pad + body + NODE.inset };
}

/** From the node's top. A folded port lies below the node, in the drawer that opens there. */
export function portY(node: CheckedNode, face: Face, side: Side, name: string): number {
  if (node.inner) return tunnelY(Object.keys(face[side]).indexOf(name));
  const middle = (row: number): number => NODE.pad + NODE.row * row + Math.floor(NODE.row / 2);
  const row = face.shown[side].indexOf(name);
  if (row < 0) return sizeOf(node, face).h + middle(foldedPorts(face, side).indexOf(name));
  if (isTerminal(face)) return TERMINAL.height / 2;
  if (face.look !== "graph") return NODE.head + middle(row);
  return row === 0 ? NODE.head / 2 : NODE.head + middle(row - 1);
}

export const shownCase = ({ id, diagrams = [] }: NodeEntry, shownCases: ReadonlyMap<string, number>): number =>
  Math.max(0, Math.min(shownCases.get(id) ?? 0, diagrams.length - 1));

export interface VisibleNode {
  readonly node: CheckedNode;
  readonly face: Face;
  readonly path: Path;
  /** On the canvas. */
  readonly place: Place;
}

const faces = new WeakMap<CheckedNode, { wires: unknown; face: Face }>();

/** The nodes on show, each frame before what is inside it. */
export function visibleNodes(
  checked: CheckedProgram,
  shownCases: ReadonlyMap<string, number>,
  path: Path = [],
  origin: Point = { x: 0, y: 0 },
): VisibleNode[] {
  const diagram = diagramAt(checked.program, path);
  return diagram.nodes.flatMap((entry) => {
    const node = checked.nodes.get(entry.id);
    if (!node) return [];
    const known = faces.get(node);
    const face =
      known?.wires === diagram.wires
        ? known.face
        : faceOf(node, diagram, (at) => outputAt(checked, { at, path })?.type.kind);
    faces.set(node, { wires: diagram.wires, face });
    const place = { x: origin.x + entry.position.x, y: origin.y + entry.position.y, ...sizeOf(node, face) };
    const inside =
      node.inner && entry.diagrams
        ? visibleNodes(checked, shownCases, [...path, { frame: entry.id, index: shownCase(entry, shownCases) }], place)
        : [];
    return [{ node, face, path, place }, ...inside];
  });
}

/** Where the first node inside a frame goes. */
export const cornerInside = ({ x, y }: Point): Point => ({ x: x + FRAME.inset, y: y + FRAME.head + FRAME.pad });

export const centreOf = ({ x, y, w, h }: Place): Point => ({ x: x + w / 2, y: y + h / 2 });

export const contains = ({ x, y, w, h }: Place, point: Point): boolean =>
  point.x >= x && point.x <= x + w && point.y >= y && point.y <= y + h;

/** The smallest box around some others. */
export function around(places: readonly Place[]): Place {
  const [x, y] = [Math.min(...places.map(({ x }) => x)), Math.min(...places.map(({ y }) => y))];
  return {
    x,
    y,
    w: Math.max(...places.map((each) => each.x + each.w)) - x,
    h: Math.max(...places.map((each) => each.y + each.h)) - y,
  };
}

/** A group's place, given the box around its nodes. */
export const groupAround = ({ x, y, w, h }: Place): Place => ({
  x: x - GROUP.pad,
  y: y - GROUP.head,
  w: w + 2 * GROUP.pad,
  h: h + GROUP.head + GROUP.foot,
});

/** A group holds the nodes whose middle lies on it, and the smaller groups. */
export const isInGroup = (group: VisibleNode, { face, path, place }: VisibleNode): boolean =>
  group.face.look === "group" &&
  isSamePath(group.path, path) &&
  contains(group.place, centreOf(place)) &&
  (face.look !== "group" || place.w * place.h < group.place.w * group.place.h);
