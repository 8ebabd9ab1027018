import { stemOf } from "../document/edits/locate";
import type { NodeEntry, Point } from "../document/instrument";
import type { NodeDefinition } from "./define-node";

export const FRAME_SIZE = { w: 440, h: 260 } as const;

/** Every parameter is written out, so that a saved instrument does not change if a default ever does. */
export function newEntry(definition: NodeDefinition, { x, y }: Point): NodeEntry {
  const { type, title, frame, params } = definition;
  const entry = {
    id: stemOf(title),
    type,
    position: { x: Math.round(x), y: Math.round(y) },
    params: Object.fromEntries(Object.entries(params).map(([name, param]) => [name, param.initial ?? param.default])),
  };
  if (!frame) return entry;
  const diagrams = frame.cases?.map((when) => ({ when, nodes: [], wires: [] })) ?? [{ nodes: [], wires: [] }];
  return { ...entry, size: { ...FRAME_SIZE }, tunnels: [], diagrams };
}
