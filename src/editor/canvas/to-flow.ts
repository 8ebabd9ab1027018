import type { Edge, Node } from "@xyflow/react";
import { diagramAt, isSamePath, type Path } from "../../document/edits/locate";
import type { End } from "../../document/edits/wires";
import { address, nodeOf, splitAddress, type Place } from "../../document/instrument";
import type { CheckedNode, CheckedProgram } from "../../runtime/checked";
import { describeType } from "../../runtime/describe-types";
import { innerPort } from "../../runtime/outcome";
import { accepts } from "../../runtime/ports";
import type { WireType } from "../../runtime/wire-types";
import { inputAt, outputAt } from "../../runtime/wiring";
import { useDocument } from "../../store/document";
import { useView, type WireRef } from "../../store/view";
import type { Face, Look } from "../face";
import type { VisibleNode } from "../geometry";
import { findOnShow, onShow, pathInside } from "./handle";

export type FlowNode = Node<{ node: CheckedNode; face: Face }, "block" | "frame" | "note" | "section">;
export type FlowWire = Edge<{ from: End; to: End; kind: WireType["kind"]; isBroken: boolean; probe: string }, "wire">;

/** Keeps each object for as long as it says the same, so that React Flow redraws only what changed. */
export function reuser<T extends { id: string }>(isSame: (a: T, b: T) => boolean): (fresh: readonly T[]) => T[] {
  let known = new Map<string, T>();
  return (fresh) => {
    const kept = fresh.map((item) => {
      const old = known.get(item.id);
      return old && isSame(old, item) ? old : item;
    });
    known = new Map(kept.map((item) => [item.id, item]));
    return kept;
  };
}

/** All else that places a node comes from its entry. */
const PLACING = ["type", "parentId", "width", "height", "selected", "zIndex", "dragHandle"] as const;

/** A kept node holds its first face, so it is compared with a newer one at every edit. */
const looks = new WeakMap<Face, string>();

function looksOf({ data: { node, face } }: FlowNode): string {
  if (!looks.has(face))
    looks.set(face, JSON.stringify([node.title, node.problem, face, [...face.wiredInputs], node.inner]));
  return looks.get(face)!;
}

export const isSameNode = (a: FlowNode, b: FlowNode): boolean =>
  a.data.node.entry === b.data.node.entry &&
  PLACING.every((key) => a[key] === b[key]) &&
  (a.data.face === b.data.face || looksOf(a) === looksOf(b));

export const isSameWire = (a: FlowWire, b: FlowWire): boolean => JSON.stringify(a) === JSON.stringify(b);

/** React Flow styles any node whose type is "group". */
const FLOW_TYPES: Partial<Record<Look, FlowNode["type"]>> = { frame: "frame", note: "note", group: "section" };

/** In each diagram, from the bottom up. A frame lies under all that is in it. */
const LEVELS = { section: -2, wire: -1, frame: 0, note: 3, block: 3 };
const zIndexOf = (type: keyof typeof LEVELS, { length }: Path): number => 3 * length + LEVELS[type];

export function toFlowNodes(visible: readonly VisibleNode[], selection: readonly string[]): FlowNode[] {
  return visible.map(({ node, face, path, place }) => ({
    id: node.entry.id,
    type: FLOW_TYPES[face.look] ?? "block",
    parentId: path.at(-1)?.frame,
    position: node.entry.position,
    width: place.w,
    height: place.h,
    measured: { width: place.w, height: place.h },
    selected: selection.includes(node.entry.id),
    ariaLabel: node.title,
    zIndex: zIndexOf(FLOW_TYPES[face.look] ?? "block", path),
    data: { node, face },
    // The inside of a frame or a group is canvas: clicks and drags there go through it.
    ...((node.inner || face.look === "group") && {
      dragHandle: ".frame-head, .group-head",
      style: { pointerEvents: "none" },
    }),
  }));
}

/** A node as it is in the middle of a drag or a resize, before the document hears of it. */
export function inMotion(node: FlowNode, motion: Partial<Place> | undefined): FlowNode {
  if (!motion) return node;
  const { x = node.position.x, y = node.position.y, w: width = node.width, h: height = node.height } = motion;
  return { ...node, position: { x, y }, width, height, measured: { width, height } };
}

const handleOf = ({ at, path }: End): string =>
  path.at(-1)?.frame === nodeOf(at) ? innerPort(splitAddress(at)[1]) : splitAddress(at)[1];

/** The port that a React Flow handle stands for. */
export function endOf(nodeId: string, handleId: string | null | undefined): End | null {
  const visible = findOnShow(nodeId);
  if (!visible || !handleId) return null;
  const [port] = handleId.split(":");
  return { at: address(nodeId, port), path: handleId === port ? visible.path : pathInside(visible) };
}

export const isSameRef = (a: WireRef, b: WireRef): boolean => a.at === b.at && isSamePath(a.path, b.path);

export function toFlowWires(
  checked: CheckedProgram,
  visible: readonly VisibleNode[],
  selected: readonly WireRef[],
): FlowWire[] {
  const paths: Path[] = [[], ...visible.filter(({ node }) => node.inner && node.entry.diagrams).map(pathInside)];
  const titleAt = (end: string): string => checked.nodes.get(nodeOf(end))?.title ?? end;
  return paths.flatMap((path) =>
    diagramAt(checked.program, path).wires.map((wire): FlowWire => {
      const [from, to] = [
        { at: wire.from, path },
        { at: wire.to, path },
      ];
      const [source, target] = [outputAt(checked, from), inputAt(checked, to)];
      const type = source?.type ?? { kind: "any" };
      return {
        id: address(nodeOf(to.at), handleOf(to)),
        type: "wire",
        source: nodeOf(from.at),
        sourceHandle: handleOf(from),
        target: nodeOf(to.at),
        targetHandle: handleOf(to),
        selected: selected.some((ref) => isSameRef(ref, to)),
        zIndex: zIndexOf("wire", path),
        ariaLabel: `Wire from ${titleAt(from.at)} to ${titleAt(to.at)}, ${target?.title ?? "unknown input"}: ${describeType(type)}`,
        data: {
          from,
          to,
          kind: type.kind,
          isBroken: !source || !target || !accepts(target, type.kind),
          probe: address(nodeOf(from.at), handleOf(from)),
        },
      };
    }),
  );
}

export const wiresOnShow = (): FlowWire[] =>
  toFlowWires(useDocument.getState().checked, onShow(), useView.getState().selectedWires);
