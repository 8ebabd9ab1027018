import type { TableChoices } from "../base/recording";

export const FORMAT = "lubdub-instrument";
export const FORMAT_VERSION = 1;
export const PANEL_COLUMNS = 24;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  w: number;
  h: number;
}

/** Where a wire passes through a structure's frame. A shift register carries a value from one turn to the next. */
export interface Tunnel {
  name: string;
  kind: "in" | "out" | "shift";
  /** A loop takes one element per iteration from an indexed input, and gathers an array at an indexed output. */
  indexed?: boolean;
}

export interface NodeEntry {
  id: string;
  type: string;
  label?: string;
  /** What features may use it for: a key of `ROLES`. */
  role?: string;
  /** Inside a structure, measured from its frame. */
  position: Point;
  params: Record<string, unknown>;
  /** What is typed into inputs, by port. A wire takes its place. */
  values?: Record<string, number | string | boolean>;
  /** Parameters that also show as inputs. */
  terminals?: string[];
  bypassed?: boolean;
  size?: Size;
  tunnels?: Tunnel[];
  /** A structure's cases, or a loop's one body. */
  diagrams?: InnerDiagram[];
  /** The key of the sub-instrument that this node calls. */
  calls?: string;
}

/** Each end is `<node id>.<port>`. */
export interface Wire {
  from: string;
  to: string;
}

export interface Diagram {
  nodes: NodeEntry[];
  wires: Wire[];
}

/** Its wires reach the inner face of the frame under the structure's own id. */
export interface InnerDiagram extends Diagram {
  /** The selector values that choose this case. */
  when?: string;
}

/** In cells of the front panel's grid. */
export interface Place extends Point, Size {}

/** Where an indicator or control stands or, with `param`, a control for that parameter. */
export interface PanelItem extends Place {
  node: string;
  param?: string;
  label?: string;
}

/** An instrument or a sub-instrument. Node ids are unique across its diagram and the structures in it. */
export interface Program extends Diagram {
  name: string;
  description: string;
  panel: PanelItem[];
}

export interface ExerciseStep {
  text: string;
  hint?: string;
  /** What ticks it off: all that is given here holds. A step without it is only read. */
  when?: {
    /** The student has added a node of one of these types, with a wire into it if it takes any. */
    types?: string[];
    /** That node has these parameters. */
    params?: Record<string, unknown>;
    /** The student has wired this input, as `<node id>.<input>`. */
    wired?: string;
  };
}

/** A number must be near the expected one, or reach `atLeast`. Anything else must be equal to it. */
export interface ExerciseCheck {
  /** The id of an indicator. */
  result: string;
  /** Of a table: the column to compare, cell by cell. */
  column?: string;
  within?: number;
  /** The same, as a share of the expected value. */
  percent?: number;
  atLeast?: number;
}

export type ExerciseValue = number | string | boolean | null;

export interface ExerciseSignal {
  title: string;
  /** Parameters of the given nodes, by `<node id>.<parameter>`. */
  set: Record<string, number | string | boolean>;
  /** The page does not offer it to the student. */
  isHidden?: boolean;
  /** By indicator. */
  expected: Record<string, ExerciseValue | ExerciseValue[]>;
}

export interface Exercise {
  steps: ExerciseStep[];
  checks: ExerciseCheck[];
  signals: ExerciseSignal[];
  /** What the student starts with. Marking puts it back as it is here. */
  given: Diagram;
  /** Outputs of given nodes that would give the answer away. */
  offLimits: string[];
  question: string;
  answer: string;
  student: string;
}

export interface Instrument extends Program {
  format: typeof FORMAT;
  version: number;
  subInstruments: Record<string, Program>;
  exercise?: Exercise;
}

/** One of a recording's files, carried inside an instrument file. */
export interface EmbeddedFile {
  name: string;
  base64: string;
}

export interface InstrumentFile extends Instrument {
  recording?: EmbeddedFile[];
  /** For an embedded recording that states no sample rate. */
  recordingRateHz?: number;
  /** For an embedded table that could be read in more than one way. */
  recordingTable?: TableChoices;
}

export const emptyInstrument = (): Instrument => ({
  format: FORMAT,
  version: FORMAT_VERSION,
  name: "Untitled",
  description: "",
  nodes: [],
  wires: [],
  panel: [],
  subInstruments: {},
});

/** Ids hold no dot, so that `<node id>.<port>` splits one way only. */
export const ID_PATTERN = /^[\p{L}_][\p{L}\p{N}_-]*$/u;

export const address = (node: string, port: string): string => `${node}.${port}`;

export function splitAddress(text: string): [node: string, port: string] {
  const dot = text.indexOf(".");
  return dot < 0 ? [text, ""] : [text.slice(0, dot), text.slice(dot + 1)];
}

export const nodeOf = (end: string): string => splitAddress(end)[0];

export const allNodes = ({ nodes }: Diagram): NodeEntry[] =>
  nodes.flatMap((node) => [node, ...(node.diagrams ?? []).flatMap(allNodes)]);

export const allDiagrams = (root: Diagram): Diagram[] => [
  root,
  ...allNodes(root).flatMap(({ diagrams = [] }) => diagrams),
];

export const allWires = (root: Diagram): Wire[] => allDiagrams(root).flatMap(({ wires }) => wires);

/** The instrument's own program, then those of its sub-instruments. */
export const allPrograms = (instrument: Instrument): Program[] => [
  instrument,
  ...Object.values(instrument.subInstruments),
];

/** Through JSON, which also copies drafts and frozen objects. */
export const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** Looks a name up without meeting "constructor" or another inherited key. */
export const own = <T>(record: Readonly<Record<string, T>>, key: string | undefined): T | undefined =>
  key !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
