import { LRUCache } from "lru-cache";
import { digest } from "ohash";
import type { Diagram } from "../document/instrument";
import type { CheckedNode, CheckedProgram } from "./check";
import type { Value } from "./values";

const LONG_TEXT = 10_000;
/** Digesting an attached file again at every edit would take longer than the run. */
const longTexts = new LRUCache<string, string>({ max: 4, memoMethod: (text) => digest(text) });
const shortened = (_: string, value: unknown): unknown =>
  typeof value === "string" && value.length > LONG_TEXT ? { digest: longTexts.memo(value) } : value;

const meanings = new WeakMap<CheckedNode, string>();

/** All that decides a node's result apart from its inputs. Positions are left out, so moving a node runs nothing. */
function meaningOf(node: CheckedNode, program: CheckedProgram): string {
  const known = meanings.get(node);
  if (known !== undefined) return known;
  const describe = (diagram: Diagram, within: CheckedProgram): unknown => [
    diagram.wires,
    diagram.nodes
      .map(({ id }) => within.nodes.get(id))
      .map((inner) => inner && [inner.entry.id, inner.title, inner.problem, inner.warnings, meaningOf(inner, within)]),
  ];
  const { type, tunnels, bypassed, diagrams = [] } = node.entry;
  const inside = node.called
    ? describe(node.called.program, node.called)
    : diagrams.map((diagram) => [diagram.when, describe(diagram, program)]);
  const meaning = digest(JSON.stringify([type, node.params, bypassed, tunnels, inside], shortened));
  meanings.set(node, meaning);
  return meaning;
}

/** Undefined if any input has no key. */
export function cacheKey(
  node: CheckedNode,
  program: CheckedProgram,
  inputs: ReadonlyMap<string, Value>,
  recordingId: string | undefined,
): string | undefined {
  const keys = [...inputs].map(([name, { key }]) => [name, key]);
  if (keys.some(([, key]) => key === undefined)) return undefined;
  const mayReadRecording = node.definition?.readsRecording || node.inner || node.called;
  return digest(JSON.stringify([meaningOf(node, program), keys.sort(), mayReadRecording ? recordingId : null]));
}
