import { CodeError, InputError } from "../base/input-error";
import { own, type NodeEntry } from "../document/instrument";
import { mismatch } from "./check";
import type { CheckedNode } from "./checked";
import type { NodeDefinition, ParamValues, RunContext } from "./define-node";
import { explain } from "./explain";
import { outcomeOf, type Outcome } from "./outcome";
import { isValid, paramProblem, parseParam } from "./params";
import { numberValue, type Value } from "./values";

/** Thrown through a run that a newer edit or Stop has ended. */
export class Superseded extends Error {
  override name = "Superseded";
}

export type Services = Pick<RunContext, "recording" | "argument" | "yieldToEvents" | "runInside">;

/** A wire into a parameter's terminal overrides the stored value. */
export function wiredParams(
  { entry, params }: { readonly entry: Pick<NodeEntry, "terminals">; readonly params: ParamValues },
  definition: NodeDefinition,
  inputs: ReadonlyMap<string, Value>,
): ParamValues {
  const wired = { ...params };
  for (const name of entry.terminals ?? []) {
    const [param, data] = [own(definition.params, name), inputs.get(name)?.data];
    if (!param || data === undefined) continue;
    const value = typeof data === "string" ? parseParam(param, data) : data;
    if (!isValid(param, value))
      throw new InputError(`${paramProblem(param, value)} That value comes from the wire into it.`);
    wired[name] = value;
  }
  return wired;
}

/** Types are checked again here, since a wire of type `any` shows what it carries only when it runs. */
export function unwrapped(
  node: Pick<CheckedNode, "inputs">,
  inputs: ReadonlyMap<string, Value>,
): Record<string, unknown> {
  const entries = [...inputs].map(([name, value]): [string, unknown] => {
    const port = node.inputs[name];
    const fault = mismatch({ kind: value.kind }, port);
    if (fault) throw new InputError(`${fault} Wire something else to it.`);
    return [name, port.isTagged ? value : value.data];
  });
  return Object.fromEntries(entries);
}

function wrapped(
  node: CheckedNode,
  returned: Readonly<Record<string, unknown>>,
  isWanted: (output: string) => boolean,
): [string, Value][] {
  const wanted = Object.entries(node.outputs).filter(([name]) => isWanted(name));
  return wanted.map(([name, { isTagged, type }]) => {
    const data = own(returned, name);
    if (data === undefined) throw new Error(`it gave no value for "${name}"`);
    return [
      name,
      isTagged
        ? (data as Value)
        : type.kind === "number"
          ? numberValue(data as number)
          : ({ kind: type.kind, data } as Value),
    ];
  });
}

/** Each output gets the first input of its kind. */
export function passedThrough(node: CheckedNode, inputs: ReadonlyMap<string, Value>): Map<string, Value> {
  const wired = Object.keys(node.inputs).flatMap((name) =>
    node.entry.terminals?.includes(name) ? [] : (inputs.get(name) ?? []),
  );
  const outputs = new Map<string, Value>();
  for (const [name, { type }] of Object.entries(node.outputs)) {
    const index = wired.findIndex(({ kind }) => type.kind === kind || type.kind === "any");
    if (index >= 0) outputs.set(name, wired.splice(index, 1)[0]);
  }
  return outputs;
}

/** Calls a node's function. A failure comes back as data. */
export async function runNode(
  node: CheckedNode,
  definition: NodeDefinition,
  inputs: ReadonlyMap<string, Value>,
  services: Services,
  isWanted: (output: string) => boolean = () => true,
): Promise<Outcome> {
  const said = {
    warnings: [] as string[],
    note: null as string | null,
    log: [] as string[],
    captions: {} as Record<string, Readonly<Record<string, string>>>,
  };
  const context: RunContext = {
    recording: services.recording,
    argument: services.argument,
    runInside: services.runInside,
    yieldToEvents: services.yieldToEvents,
    breathe: services.yieldToEvents,
    entry: node.entry,
    warn: (message) => void (message && said.warnings.push(message)),
    note: (text) => void (said.note = text),
    log: (line) => void said.log.push(line),
    captionOptions: (param, captions) => void (said.captions[param] = captions),
  };
  const started = performance.now();
  try {
    const returned = await definition.run(unwrapped(node, inputs), wiredParams(node, definition, inputs), context);
    return outcomeOf("done", {
      ...said,
      outputs: new Map(wrapped(node, returned, isWanted)),
      milliseconds: performance.now() - started,
    });
  } catch (error) {
    if (error instanceof Superseded) throw error;
    const codeFault = error instanceof CodeError ? { line: error.line } : null;
    return outcomeOf("failed", {
      ...said,
      error: explain(error),
      codeFault,
      milliseconds: performance.now() - started,
    });
  }
}
