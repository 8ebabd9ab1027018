import { z } from "zod";
import { FORMAT, ID_PATTERN, PANEL_COLUMNS, type InstrumentFile, type NodeEntry } from "./instrument";
import "./no-eval";
import { tableChoicesSchema } from "./table-choices";

// Every object is loose, so that fields from a later release survive. Parsing also puts keys in this order.
const id = z.string().regex(ID_PATTERN, "an id starts with a letter, and holds only letters, digits, _ and -");
const end = z.string().regex(/^[^.]+\..+$/, 'expected "<node id>.<port>"');

const scalar = z.union([z.number(), z.string(), z.boolean()]);

const wires = z.array(z.looseObject({ from: end, to: end }));

const node: z.ZodType<NodeEntry> = z.looseObject({
  id,
  type: z.string(),
  label: z.string().optional(),
  role: z.string().optional(),
  position: z.looseObject({ x: z.number(), y: z.number() }).default({ x: 0, y: 0 }),
  params: z.record(z.string(), z.unknown()).default({}),
  values: z.record(z.string(), scalar).optional(),
  terminals: z.array(z.string()).optional(),
  bypassed: z.boolean().optional(),
  size: z.looseObject({ w: z.number().positive(), h: z.number().positive() }).optional(),
  tunnels: z
    .array(z.looseObject({ name: id, kind: z.enum(["in", "out", "shift"]), indexed: z.boolean().optional() }))
    .optional(),
  diagrams: z
    .array(z.looseObject({ when: z.string().optional(), nodes: z.array(z.lazy(() => node)), wires }))
    .min(1)
    .optional(),
  calls: id.optional(),
});

const panelItem = z.looseObject({
  node: id,
  param: z.string().optional(),
  label: z.string().optional(),
  x: z
    .int()
    .min(0)
    .max(PANEL_COLUMNS - 1),
  y: z.int().min(0).max(9000),
  w: z.int().min(1).max(PANEL_COLUMNS),
  h: z.int().min(1).max(200),
});

const program = {
  name: z.string().default("Untitled"),
  description: z.string().default(""),
  nodes: z.array(node),
  wires,
  panel: z.array(panelItem).default([]),
};

const exercise = z.looseObject({
  steps: z.array(
    z.looseObject({
      text: z.string(),
      hint: z.string().optional(),
      when: z
        .looseObject({
          types: z.array(z.string()).optional(),
          params: z.record(z.string(), z.unknown()).optional(),
          wired: end.optional(),
        })
        .optional(),
    }),
  ),
  checks: z
    .array(
      z.looseObject({
        result: id,
        column: z.string().optional(),
        within: z.number().min(0).optional(),
        percent: z.number().min(0).optional(),
        atLeast: z.number().optional(),
      }),
    )
    .min(1),
  signals: z
    .array(
      z.looseObject({
        title: z.string(),
        set: z.record(end, scalar).default({}),
        isHidden: z.boolean().optional(),
        expected: z.record(id, z.union([scalar.nullable(), z.array(scalar.nullable())])).default({}),
      }),
    )
    .min(1),
  given: z.looseObject({ nodes: z.array(node), wires }),
  offLimits: z.array(end).default([]),
  question: z.string().default(""),
  answer: z.string().default(""),
  student: z.string().default(""),
});

export const instrumentSchema: z.ZodType<InstrumentFile> = z.looseObject({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  ...program,
  subInstruments: z.record(id, z.looseObject(program)).default({}),
  exercise: exercise.optional(),
  recording: z.array(z.looseObject({ name: z.string(), base64: z.string() })).optional(),
  recordingRateHz: z.number().positive().optional(),
  recordingTable: tableChoicesSchema.optional(),
});
