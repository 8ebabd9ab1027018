import {
  address,
  nodeOf,
  own,
  splitAddress,
  type Diagram,
  type Instrument,
  type NodeEntry,
  type Program,
} from "../document/instrument";
import { runOrder } from "../document/order";
import { recordingParamOf, type CheckedNode, type CheckedProgram, type PortSet } from "./checked";
import { defaultParams, titleOf, type NodeDefinition, type Registry, type Shape } from "./define-node";
import { describeKinds, describeType } from "./describe-types";
import { connectorPane, innerPorts, outerPorts } from "./inner-ports";
import { isInEffect, isValid, paramProblem, type Param } from "./params";
import { accepts, anyInput, anyOutput, input, optional, type InputPort } from "./ports";
import { typedValue } from "./typed-inputs";
import { ANY, type WireType } from "./wire-types";

export const mismatch = (type: WireType, port: InputPort): string | null =>
  accepts(port, type.kind)
    ? null
    : `"${port.title}" takes ${describeKinds(port.kinds)}, and this wire carries ${describeType(type)}.`;

const terminalFor = (param: Param): InputPort =>
  optional<unknown>(input(param.kind === "number" || param.kind === "boolean" ? param.kind : "text", param.title));

/** An unknown node shows the ports that its wires use, so that they survive. */
function placeholderPorts({ id }: NodeEntry, { wires }: Diagram): PortSet {
  const used = (ends: string[]): string[] =>
    ends.filter((end) => nodeOf(end) === id).map((end) => splitAddress(end)[1]);
  return {
    inputs: Object.fromEntries(used(wires.map(({ to }) => to)).map((name) => [name, anyInput(name)])),
    outputs: Object.fromEntries(used(wires.map(({ from }) => from)).map((name) => [name, anyOutput(name)])),
  };
}

function checkParams(
  entry: NodeEntry,
  definition: NodeDefinition,
): Pick<CheckedNode, "params" | "problem" | "warnings"> {
  const params = { ...defaultParams(definition) };
  const warnings: string[] = [];
  const invalid: [Param, unknown][] = [];
  for (const [name, value] of Object.entries(entry.params)) {
    const param = own(definition.params, name);
    if (!param)
      warnings.push(`The parameter "${name}" is unknown to this release of Lubdub. It is kept, but has no effect.`);
    else if (isValid(param, value)) params[name] = value;
    else invalid.push([param, value]);
  }
  const [fault] = invalid.filter(([param]) => isInEffect(param, params));
  return { params, warnings, problem: fault ? paramProblem(...fault) : null };
}

const ofFrozen = new WeakMap<Instrument, { registry: Registry; size: number; checked: CheckedProgram }>();

/**
 * Resolves the ports and types of a program's nodes, and finds what would stop each from running. An instrument that
 * immer has frozen is checked once, however many recordings it runs on.
 */
export function checkProgram(program: Program, instrument: Instrument, registry: Registry): CheckedProgram {
  const isKept = program === instrument && Object.isFrozen(instrument) && Object.isFrozen(instrument.nodes);
  const earlier = isKept ? ofFrozen.get(instrument) : undefined;
  if (earlier?.registry === registry && earlier.size === registry.size) return earlier.checked;
  const checked = check(program, instrument, registry, new Map());
  if (isKept) ofFrozen.set(instrument, { registry, size: registry.size, checked });
  return checked;
}

/** What an edit leaves alone keeps its checked node, and so all that was derived from that. */
const ofEntry = new WeakMap<NodeEntry, { definition: unknown; wiring: string; node: CheckedNode }>();

function check(
  program: Program,
  instrument: Instrument,
  registry: Registry,
  known: Map<Program, CheckedProgram>,
): CheckedProgram {
  const nodes = new Map<string, CheckedNode>();

  /** Returns the type wired into each port of the frame around the diagram. */
  function checkDiagram(diagram: Diagram, frame?: { id: string; face: PortSet }): Map<string, WireType> {
    const wiresInto = new Map<string, Map<string, string>>();
    for (const { from, to } of diagram.wires) {
      const [id, port] = splitAddress(to);
      wiresInto.set(id, (wiresInto.get(id) ?? new Map<string, string>()).set(port, from));
    }
    const sourceType = (from: string): WireType | undefined => {
      const [id, port] = splitAddress(from);
      return own((id === frame?.id ? frame.face : nodes.get(id))?.outputs ?? {}, port)?.type;
    };
    const typesInto = (id: string): Map<string, WireType> =>
      new Map([...(wiresInto.get(id) ?? [])].map(([port, from]) => [port, sourceType(from) ?? ANY]));

    for (const entry of runOrder(diagram)) {
      const [sources, types] = [wiresInto.get(entry.id) ?? new Map<string, string>(), typesInto(entry.id)];
      const wiring = JSON.stringify([...sources].map(([port, from]) => [port, from, sourceType(from)]));
      const earlier = ofEntry.get(entry);
      if (earlier?.wiring === wiring && earlier.definition === registry.get(entry.type)) {
        nodes.set(entry.id, earlier.node);
        continue;
      }
      const node = checkNode(
        entry,
        diagram,
        (port) => types.get(port) ?? { kind: typedValue(entry, port)?.kind ?? "any" },
      );
      const typed = Object.entries(node.inputs).flatMap(([name, port]) => {
        const value = sources.has(name) || entry.terminals?.includes(name) ? undefined : typedValue(entry, name);
        return value && accepts(port, value.kind) ? [[name, value] as const] : [];
      });
      const wireFaults = [...sources].map(([name, from]) => {
        const port = own(node.inputs, name);
        if (!port)
          return `A wire leads into ${address(entry.id, name)}, which is not an input of this node. Delete the wire.`;
        if (!sourceType(from))
          return `The wire into "${port.title}" comes from ${from}, which is not an output. Wire it again.`;
        const fault = mismatch(types.get(name) ?? ANY, port);
        return fault && `${fault} Wire something else to it.`;
      });
      const unwired = (need: InputPort["need"]): string[] =>
        Object.entries(node.inputs).flatMap(([name, port]) =>
          port.need === need && !sources.has(name) && !typed.some(([each]) => each === name)
            ? [`Wire ${describeKinds(port.kinds.length > 0 ? port.kinds : ["any"])} to "${port.title}".`]
            : [],
        );
      const checked: CheckedNode = {
        ...node,
        typed: new Map(typed),
        problem:
          (entry.bypassed && node.definition
            ? wireFaults
            : node.inner
              ? [...wireFaults, ...unwired("required"), node.problem]
              : [node.problem, ...wireFaults, ...unwired("required")]
          ).find(Boolean) ?? null,
        warnings: [
          ...node.warnings,
          ...unwired("recommended").map(
            (advice) => `A recommended input has no wire, so its default is used. ${advice}`,
          ),
        ],
      };
      nodes.set(entry.id, checked);
      const { definition } = node;
      // Frames, callers and unknown nodes depend on more than their own entry and wires.
      if (Object.isFrozen(entry) && definition && !definition.frame && definition.role !== "call")
        ofEntry.set(entry, { definition, wiring, node: checked });
    }
    return frame ? typesInto(frame.id) : new Map<string, WireType>();
  }

  function checkNode(entry: NodeEntry, diagram: Diagram, typeAt: (input: string) => WireType): CheckedNode {
    const definition = registry.get(entry.type);
    if (!definition) {
      const problem = `This release of Lubdub has no node type "${entry.type}". The node is kept as it is; update Lubdub to run it, or delete it.`;
      return {
        entry,
        definition,
        title: titleOf(entry),
        params: {},
        ...placeholderPorts(entry, diagram),
        problem,
        warnings: [],
      };
    }
    const { params, problem, warnings } = checkParams(entry, definition);
    const shapes: Shape[] = [{ problem }, definition.shape?.({ entry, params, typeAt }) ?? {}];
    if (entry.terminals?.includes(recordingParamOf(definition) ?? ""))
      shapes.push({
        problem: "Recordings are opened before a run, so a wire cannot choose one. Remove that terminal.",
      });
    let inner: PortSet | undefined;
    let called: CheckedProgram | undefined;
    if (definition.frame) {
      const face = (inner = innerPorts(entry, definition.frame, typeAt));
      const results = (entry.diagrams ?? []).map((body) => checkDiagram(body, { id: entry.id, face }));
      shapes.push(outerPorts(entry, definition, typeAt, results));
    } else if (definition.role === "call") {
      const callee = own(instrument.subInstruments, entry.calls);
      called = callee && (known.get(callee) ?? check(callee, instrument, registry, known));
      shapes.push(
        called
          ? connectorPane(called)
          : {
              ...placeholderPorts(entry, diagram),
              problem:
                "The sub-instrument that this node calls is not in the file. Delete the node, and add it again from My instruments.",
            },
      );
    }
    const terminals = Object.entries(definition.params).flatMap(([name, param]) =>
      entry.terminals?.includes(name) ? [[name, terminalFor(param)] as const] : [],
    );
    return {
      entry,
      definition,
      title: titleOf(entry, definition, called?.program),
      params,
      inputs: {
        ...(shapes.findLast((shape) => shape.inputs)?.inputs ?? definition.inputs),
        ...Object.fromEntries(terminals),
      },
      outputs: shapes.findLast((shape) => shape.outputs)?.outputs ?? definition.outputs,
      inner,
      called,
      problem: shapes.find((shape) => shape.problem)?.problem ?? null,
      warnings,
    };
  }

  checkDiagram(program);
  const checked = { program, nodes };
  known.set(program, checked);
  return checked;
}
