import { InputError } from "../base/input-error";
import type { Recording } from "../base/recording";
import { address, nodeOf, splitAddress, type Diagram } from "../document/instrument";
import { cacheKey, contentKey } from "./cache-key";
import { recordingNameOf, type CheckedNode, type CheckedProgram } from "./checked";
import type { NodeDefinition } from "./define-node";
import { terminalsOf } from "./inner-ports";
import { innerPort, outcomeOf, type Outcome, type Outcomes } from "./outcome";
import { passedThrough, runNode } from "./run-node";
import { scheduleOf } from "./schedule";
import type { Value } from "./values";
import { isGraph } from "./widget";

/** `id` must differ between recordings, since results are cached under it. */
export interface Source {
  readonly id: string;
  readonly recording: Recording;
}

/** What stays the same through one run. */
export interface Run {
  /** The open recording. */
  readonly source: Source | null;
  /** Those that nodes ask for by name. */
  readonly named: ReadonlyMap<string, Source>;
  /** Null for a run that is not repeated, which then needs no keys. */
  readonly cache: null | { get(key: string): Outcome | undefined; set(key: string, outcome: Outcome): unknown };
  readonly yieldToEvents: () => Promise<void>;
  readonly beforeNode?: (path: string, isCached: boolean) => void | Promise<void>;
  readonly afterNode?: (path: string, outcome: Outcome) => void;
}

export interface Scope {
  readonly program: CheckedProgram;
  /** The callers around this program, each followed by a slash. */
  readonly path: string;
  readonly arguments: ReadonlyMap<string, Value>;
  /** Something simulated entered the structure around this diagram. */
  readonly simulated: boolean;
  /**
   * For a run that only gives its readouts and these outputs. It feeds no graph, and lets go of each value once its last
   * reader has run. It holds for one diagram, and not for those inside it.
   */
  readonly onlyFor?: ReadonlySet<string>;
}

type Values = ReadonlyMap<string, Value>;

function sourceOf(node: CheckedNode, run: Run): Source | null {
  if (!node.definition?.readsRecording) return null;
  const name = recordingNameOf(node);
  return name === "" ? run.source : (run.named.get(name) ?? null);
}

/** What a node's result may depend on besides its inputs. One that holds a diagram may read any recording. */
const sourceIds = (node: CheckedNode, run: Run): unknown =>
  node.inner || node.called
    ? [run.source?.id, [...run.named].map(([name, { id }]) => [name, id])]
    : sourceOf(node, run)?.id;

async function compute(
  node: CheckedNode,
  definition: NodeDefinition,
  inputs: Values,
  key: string | undefined,
  scope: Scope,
  run: Run,
  isWanted?: (output: string) => boolean,
): Promise<Outcome> {
  const argument = definition.role === "argument" ? scope.arguments.get(node.entry.id) : undefined;
  const recording = sourceOf(node, run)?.recording ?? null;
  let simulated =
    scope.simulated ||
    !!definition.isSimulated ||
    !!recording?.isSimulated ||
    [argument, ...inputs.values()].some((value) => value?.simulated);
  const innerScope: Scope = node.called
    ? { program: node.called, path: `${scope.path}${node.entry.id}/`, arguments: inputs, simulated: scope.simulated }
    : { ...scope, simulated, onlyFor: undefined };
  let inside: Outcomes = new Map();
  let entered: Values = new Map();
  const earlierWarnings = new Map<string, readonly string[]>();

  async function runInside(values: Values, index = 0): Promise<Values> {
    const diagram = node.called?.program ?? node.entry.diagrams?.[index];
    if (!diagram) throw new Error("it has no diagram to run");
    const border = new Map([...values].map(([port, value]) => [address(node.entry.id, port), value]));
    entered = node.called ? entered : values;
    const iteration = await runDiagram(diagram, innerScope, run, node.called ? new Map() : border);
    const outcomes = new Map(iteration.outcomes);
    for (const [path, outcome] of outcomes) {
      // Only a loop's last iteration is kept, so what an earlier one warned of is carried over.
      if (outcome.warnings.length > 0) earlierWarnings.set(path, outcome.warnings);
      else if (earlierWarnings.has(path)) outcomes.set(path, { ...outcome, warnings: earlierWarnings.get(path) ?? [] });
      simulated ||= outcome.simulated;
    }
    inside = node.called
      ? new Map([...outcomes].map(([path, outcome]) => [`${node.entry.id}/${path}`, outcome]))
      : outcomes;
    const failed = diagram.nodes.find(({ id }) => outcomes.get(id)?.state === "failed");
    if (failed)
      throw new InputError(
        `Inside, ${innerScope.program.nodes.get(failed.id)?.title} failed: ${outcomes.get(failed.id)?.error}`,
      );
    const ends = node.called
      ? terminalsOf(node.called, "result").map(({ entry }) => [entry.id, address(entry.id, "value")])
      : diagram.wires
          .filter(({ to }) => nodeOf(to) === node.entry.id)
          .map(({ from, to }) => [splitAddress(to)[1], from]);
    return new Map(
      ends.map(([port, from]) => {
        const value = iteration.values.get(from);
        if (!value)
          throw new InputError(
            `Nothing reaches the output "${port}". Switch on the bypassed node before it, or wire it again.`,
          );
        return [port, value];
      }),
    );
  }

  const outcome = await runNode(
    node,
    definition,
    inputs,
    {
      recording,
      argument,
      yieldToEvents: run.yieldToEvents,
      runInside,
    },
    isWanted,
  );
  // A value that only passes through keeps its key, so that what follows it stays cached.
  const stamped = (port: string, value: Value): Value =>
    ({
      kind: value.kind,
      data: value.data,
      simulated,
      key:
        value.key !== undefined && !!value.simulated === simulated
          ? value.key
          : key && (contentKey(value, simulated) ?? address(key, port)),
    }) as Value;
  const outputs = new Map([...outcome.outputs].map(([port, value]) => [port, stamped(port, value)]));
  return {
    ...outcome,
    key,
    simulated,
    inside,
    outputs,
    shown:
      definition.widget?.role === "indicator"
        ? inputs
        : new Map([...entered].map(([port, value]) => [innerPort(port), value])),
  };
}

async function settle(
  node: CheckedNode,
  inputs: Values,
  scope: Scope,
  run: Run,
  isWanted?: (output: string) => boolean,
): Promise<Outcome> {
  const { definition, entry } = node;
  if (!definition || node.problem) return outcomeOf("failed", { error: node.problem });
  if (entry.bypassed)
    return outcomeOf("done", {
      note: "Bypassed",
      outputs: passedThrough(node, inputs),
      simulated: [...inputs.values()].some(({ simulated }) => simulated),
    });
  const argument = definition.role === "argument" ? scope.arguments.get(entry.id) : undefined;
  const inputKey = run.cache
    ? cacheKey(node, scope.program, argument ? new Map([["", argument]]) : inputs, sourceIds(node, run))
    : undefined;
  // Outcomes inside a caller or structure are stored under its id, so two alike cannot share an entry.
  const place = node.inner || node.called ? `@${entry.id}` : "";
  const part = inputKey && isWanted ? `(${Object.keys(node.outputs).filter(isWanted).join()})` : "";
  const key = inputKey && `${inputKey}${scope.simulated ? "*" : ""}${place}${part}`;
  const cached = key === undefined ? undefined : run.cache?.get(key);
  await run.beforeNode?.(scope.path + entry.id, cached !== undefined);
  if (cached) return cached;
  await run.yieldToEvents();
  const outcome = await compute(node, definition, inputs, key, scope, run, isWanted);
  // Or an endless script would run to its limit again at every edit elsewhere.
  if (key !== undefined && (outcome.state === "done" || outcome.codeFault)) run.cache?.set(key, outcome);
  return outcome;
}

/** Runs each node once its inputs are there. A failure blocks only the nodes after it. */
export async function runDiagram(
  diagram: Diagram,
  scope: Scope,
  run: Run,
  border: Values = new Map(),
  outcomes = new Map<string, Outcome>(),
): Promise<{ outcomes: Outcomes; values: Values }> {
  const { steps, idle } = scheduleOf(diagram, scope.program, {
    hasRecording: run.source !== null,
    arguments: [...scope.arguments.keys()],
  });
  const values = new Map(border);
  const { onlyFor } = scope;
  const isUnfed = ({ definition, problem }: CheckedNode): boolean =>
    !!onlyFor && isGraph(definition?.widget) && !problem;
  const lastReaders = new Map(
    steps.flatMap(({ node, wires }) => (onlyFor && !isUnfed(node) ? wires.map(({ from }) => [from, node]) : [])),
  );
  for (const { node, wires } of steps) {
    const { id } = node.entry;
    const isWanted =
      onlyFor && ((port: string) => onlyFor.has(address(id, port)) || lastReaders.has(address(id, port)));
    const missing = wires.find(({ from }) => !values.has(from));
    let outcome: Outcome;
    if (idle.has(id) || isUnfed(node)) outcome = outcomeOf("idle");
    else if (!missing || node.problem)
      outcome = await settle(
        node,
        new Map([
          ...(node.typed ?? []),
          ...wires.map(({ from, to }) => [splitAddress(to)[1], values.get(from) as Value] as const),
        ]),
        scope,
        run,
        isWanted,
      );
    else if (outcomes.get(nodeOf(missing.from))?.state !== "done") outcome = outcomeOf("blocked");
    else
      outcome = outcomeOf("failed", {
        error: `${missing.from} gives nothing while its node is bypassed. Switch that node on, or delete the wire.`,
      });
    for (const [port, value] of outcome.outputs) values.set(address(id, port), value);
    if (onlyFor) {
      for (const { from } of wires) if (lastReaders.get(from) === node) values.delete(from);
      outcome = {
        ...outcome,
        outputs: new Map([...outcome.outputs].filter(([port]) => onlyFor.has(address(id, port)))),
      };
    }
    outcomes.set(
      id,
      node.warnings.length > 0 ? { ...outcome, warnings: [...node.warnings, ...outcome.warnings] } : outcome,
    );
    run.afterNode?.(scope.path + id, outcome);
    for (const [path, inner] of outcome.inside) outcomes.set(path, inner);
  }
  return { outcomes, values };
}
