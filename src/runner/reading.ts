import { own, splitAddress } from "../document/instrument";
import type { CheckedProgram } from "../runtime/checked";
import type { Outcomes } from "../runtime/outcome";
import { toPlain } from "../runtime/plain";
import type { Value } from "../runtime/values";
import { isReadout } from "../runtime/widget";

export const SIMULATED_WARNING = "These results come from simulated sound, not from a recording.";

/** What one run gave. A null is an indicator or probe that got no value. */
export interface Reading {
  readonly indicators: ReadonlyMap<string, Value | null>;
  readonly probes: ReadonlyMap<string, Value | null>;
  /** Each starts with the id of its node. */
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** Why `<node id>.<output>` cannot be probed, with the names that would have been right. */
export function probeProblem({ nodes }: CheckedProgram, probe: string): string | null {
  const [id, port] = splitAddress(probe);
  const outputs = nodes.get(id)?.outputs;
  if (!outputs) return `There is no node "${id}". Use one of: ${[...nodes.keys()].join(", ")}.`;
  if (own(outputs, port)) return null;
  return Object.keys(outputs).length > 0
    ? `Write <node id>.<output>, with one of the outputs of "${id}": ${Object.keys(outputs).join(", ")}.`
    : `"${id}" has no outputs. Probe the node that is wired to it.`;
}

export function readingOf({ nodes }: CheckedProgram, outcomes: Outcomes, probes: readonly string[] = []): Reading {
  const readouts = [...nodes].filter(([, { definition }]) => isReadout(definition?.widget));
  const probed = (end: string): Value | null =>
    outcomes.get(splitAddress(end)[0])?.outputs.get(splitAddress(end)[1]) ?? null;
  const isSimulated = [...outcomes.values()].some(({ simulated }) => simulated);
  return {
    indicators: new Map(readouts.map(([id]) => [id, outcomes.get(id)?.shown.get("value") ?? null])),
    probes: new Map(probes.map((end) => [end, probed(end)])),
    warnings: [
      ...(isSimulated ? [SIMULATED_WARNING] : []),
      ...[...outcomes].flatMap(([path, { warnings }]) => warnings.map((warning) => `${path}: ${warning}`)),
    ],
    errors: [...outcomes].flatMap(([path, { error }]) => (error ? [`${path}: ${error}`] : [])),
  };
}

/** The shape of a line of `lubdub run --json`. */
export function plainReading(
  input: string | null,
  { indicators, probes, warnings, errors }: Reading,
): Record<string, unknown> {
  const plain = (values: Reading["probes"]): unknown =>
    Object.fromEntries([...values].map(([name, value]) => [name, value && toPlain(value)]));
  return { input, indicators: plain(indicators), probes: plain(probes), warnings, errors };
}
