import { LRUCache } from "lru-cache";
import type { Diagram } from "../document/instrument";
import type { CheckedNode, CheckedProgram } from "./checked";
import type { Value } from "./values";

let serial = 0;
const nextKey = (): string => (serial++).toString(36);

/** Equal texts get one short key, far faster than by a digest. A text that was forgotten only misses the cache. */
const keys = new LRUCache<string, string>({
  maxSize: 2 ** 22,
  sizeCalculation: (_, text) => text.length + 64,
  memoMethod: nextKey,
});
const keyOf = (facts: unknown, replacer?: typeof shortened): string => keys.memo(JSON.stringify(facts, replacer));

const LONG_TEXT = 10_000;
/** Writing an attached file out again at every edit would take longer than the run. */
const longTexts = new LRUCache<string, string>({ max: 4, memoMethod: nextKey });
const shortened = (_: string, value: unknown): unknown =>
  typeof value === "string" && value.length > LONG_TEXT ? { key: longTexts.memo(value) } : value;

/** A bypassed node pairs its ports in order, and a sub-instrument's order is that of its terminals on its diagram. */
export const bypassRouting = ({ entry, inputs, outputs }: CheckedNode): string[][] | null =>
  entry.bypassed ? [Object.keys(inputs), Object.keys(outputs)] : null;

/** All that decides a node's result apart from its inputs. Positions are left out, so moving a node runs nothing. */
function meaningOf(node: CheckedNode, program: CheckedProgram): unknown {
  const { type, values, tunnels, terminals, diagrams = [] } = node.entry;
  const inside = node.called
    ? meaningOfDiagram(node.called.program, node.called)
    : diagrams.map((diagram) => [diagram.when, meaningOfDiagram(diagram, program)]);
  return [type, node.params, values, bypassRouting(node), tunnels, terminals, inside];
}

const meaningOfDiagram = (diagram: Diagram, program: CheckedProgram): unknown => [
  diagram.wires,
  diagram.nodes
    .map(({ id }) => program.nodes.get(id))
    .map((node) => node && [node.entry.id, node.title, node.problem, node.warnings, meaningOf(node, program)]),
];

const meanings = new WeakMap<CheckedProgram, string>();

/** Two programs with the same meaning give the same results, so an edit that keeps it needs no run. */
export function meaningOfProgram(checked: CheckedProgram): string {
  const meaning = meanings.get(checked) ?? JSON.stringify(meaningOfDiagram(checked.program, checked));
  meanings.set(checked, meaning);
  return meaning;
}

const nodeKeys = new WeakMap<CheckedNode, string>();

function keyOfNode(node: CheckedNode, program: CheckedProgram): string {
  const known = nodeKeys.get(node) ?? keyOf(meaningOf(node, program), shortened);
  nodeKeys.set(node, known);
  return known;
}

/** Undefined if any input has no key. */
export function cacheKey(
  node: CheckedNode,
  program: CheckedProgram,
  inputs: ReadonlyMap<string, Value>,
  sourceIds: unknown,
): string | undefined {
  const wired = [...inputs].map(([name, { key }]) => [name, key]);
  if (wired.some(([, key]) => key === undefined)) return undefined;
  return keyOf([keyOfNode(node, program), wired.sort(), sourceIds]);
}

const MOST_INTERVALS_KEYED = 1000;

/**
 * A short list of intervals is known by what it holds. A new threshold often gives the same sounds, and all that follows
 * them is then still cached.
 */
export const contentKey = (value: Value, isSimulated: boolean): string | undefined =>
  value.kind === "intervals" && value.data.length <= MOST_INTERVALS_KEYED
    ? keyOf([value.data, isSimulated])
    : undefined;
