import { addNode } from "../document/edits/nodes";
import { allNodes, allPrograms, emptyInstrument, type Instrument, type NodeEntry } from "../document/instrument";
import { checkProgram } from "../runtime/check";
import type { CheckedNode } from "../runtime/checked";
import type { NodeDefinition } from "../runtime/define-node";
import { newEntry } from "../runtime/new-entry";
import { accepts } from "../runtime/ports";
import { REGISTRY } from "./registry";
import { SHIPPED_NAMES, shippedInstrument } from "./shipped";

/** A node that feeds an example: its type, the output to use, and any parameters. */
type Source = readonly [type: string, output: string, params?: Record<string, unknown>];

const HEART = { preset: "aortic-stenosis", seconds: 4 };

/** By the kind of value, in the order of preference. A second input of one kind takes the second source. */
const SOURCES: Readonly<Record<string, readonly Source[]>> = {
  waveform: [["simulator", "signal", HEART]],
  intervals: [["simulator", "sounds", HEART]],
  array: [
    ["list-constant", "array", { items: "72, 75, 81, 69, 90, 77" }],
    ["list-constant", "array", { items: "74, 73, 84, 70, 87, 79" }],
  ],
  table: [["intervals-between", "table"]],
  number: [
    ["number-constant", "value", { value: 72 }],
    ["number-constant", "value", { value: 60 }],
  ],
  boolean: [["boolean-constant", "value", { value: true }]],
  text: [["text-constant", "value", { value: "S1" }]],
  cluster: [["bundle", "cluster"]],
  circuit: [["sallen-key", "circuit"]],
  features: [["mfcc", "features"]],
  map: [["spectrogram", "map"]],
};

/** A frame does nothing as it comes. This loop halves a number until it is under 1. */
const HALVING: Partial<NodeEntry> = {
  size: { w: 620, h: 240 },
  tunnels: [{ name: "value", kind: "shift" }],
  values: { value: 100 },
  diagrams: [
    {
      nodes: [
        { id: "halve", type: "formula", position: { x: 90, y: 60 }, params: { expression: "x / 2" } },
        {
          id: "small",
          type: "compare",
          position: { x: 330, y: 130 },
          params: { comparison: "less" },
          values: { b: 1 },
        },
      ],
      wires: [
        { from: "whileLoop.value", to: "halve.x" },
        { from: "halve.result", to: "whileLoop.value" },
        { from: "halve.result", to: "small.a" },
        { from: "small.result", to: "whileLoop.stop" },
      ],
    },
  ],
};

const PARAMS: Readonly<Partial<Record<string, NodeEntry["params"]>>> = {
  "table-to-events": { start: "start", end: "end" },
};

const INDICATORS = ["number-indicator", "table-indicator", "graph", "text-indicator", "led", "intensity-graph"];
const [COLUMN, ROW] = [230, 190];

/** The node between simple sources and an indicator for each of its first outputs. */
function builtAround(definition: NodeDefinition): Example {
  const instrument = { ...emptyInstrument(), name: `${definition.title}: an example`, description: definition.help };
  const portsOf = (id: string): CheckedNode => checkProgram(instrument, instrument, REGISTRY).nodes.get(id)!;
  const [rows, made] = [new Map<number, number>(), new Map<string, string>()];

  function add(type: string, column: number, params: Record<string, unknown> = {}): string {
    const known = made.get(type + JSON.stringify(params));
    if (known && column < 0) return known;
    const row = rows.get(column) ?? 0;
    rows.set(column, row + 1);
    const entry = newEntry(REGISTRY.get(type)!, { x: column * COLUMN, y: row * (column > 0 ? ROW / 2 : ROW) });
    const id = addNode(instrument, {
      ...entry,
      params: { ...entry.params, ...params },
      ...(type === "while-loop" && HALVING),
    });
    made.set(type + JSON.stringify(params), id);
    if (column <= 0 && !entry.diagrams) feed(id, column);
    return id;
  }

  function feed(id: string, column: number): void {
    const inputs = Object.entries(portsOf(id).inputs);
    const needed = inputs.filter(([, { need }]) => need !== "optional");
    (needed.length > 0 ? needed : inputs.slice(0, 1)).forEach(([name, { kinds }], i) => {
      const kind = Object.keys(SOURCES).find((each) => kinds.some((own) => own === each)) ?? "number";
      const [type, output, params] = SOURCES[kind][i % SOURCES[kind].length];
      instrument.wires.push({ from: `${add(type, column - 1, params)}.${output}`, to: `${id}.${name}` });
    });
  }

  const id = add(definition.type, 0, PARAMS[definition.type]);
  for (const [name, { title, type }] of Object.entries(portsOf(id).outputs).slice(0, 3)) {
    const [indicator, port] =
      INDICATORS.map((each) => [each, ...Object.entries(REGISTRY.get(each)!.inputs)[0]] as const).find(([, , input]) =>
        accepts(input, type.kind),
      ) ?? [];
    if (!indicator) continue;
    const shown = add(indicator, definition.frame ? 3 : 1.2);
    instrument.nodes.at(-1)!.label = title;
    instrument.wires.push({ from: `${id}.${name}`, to: `${shown}.${port}` });
  }
  return { instrument, id };
}

export interface Example {
  readonly instrument: Instrument;
  /** The node that it is about. */
  readonly id: string;
}

/** The smallest shipped instrument that uses a node or, if none does, a small one built around it. */
export async function exampleOf(definition: NodeDefinition): Promise<Example> {
  const shipped = await Promise.all(SHIPPED_NAMES.map(shippedInstrument));
  const uses = shipped.flatMap((instrument) => {
    const node =
      instrument &&
      allPrograms(instrument)
        .flatMap(allNodes)
        .find(({ type }) => type === definition.type);
    return node ? { instrument, id: node.id } : [];
  });
  return uses.sort((a, b) => a.instrument.nodes.length - b.instrument.nodes.length).at(0) ?? builtAround(definition);
}
