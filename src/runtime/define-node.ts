import type { Recording } from "../base/recording";
import type { NodeEntry, Program } from "../document/instrument";
import type { Param, ParamValue } from "./params";
import type { InputPort, OutputPort } from "./ports";
import type { Value } from "./values";
import type { Widget } from "./widget";
import type { WireType } from "./wire-types";

export type Inputs = Readonly<Record<string, InputPort>>;
export type Outputs = Readonly<Record<string, OutputPort>>;
export type Params = Readonly<Record<string, Param>>;

type Received<I> = { readonly [K in keyof I]: I[K] extends InputPort<infer T> ? T : never };
type Returned<O> = { readonly [K in keyof O]: O[K] extends OutputPort<infer T> ? T : never };
export type Chosen<P extends Params> = { readonly [K in keyof P]: P[K]["default"] };

export interface RunContext {
  readonly entry: NodeEntry;
  /** The open recording, or the one that a parameter names. Only a node that declares `readsRecording` gets it. */
  readonly recording: Recording | null;
  /** For a sub-instrument's input terminal: what the caller wired to it. */
  readonly argument: Value | undefined;
  /** Something that the user should know about a result that still stands. */
  readonly warn: (message: string | null) => void;
  /** One short line shown on the node, such as the cut-off that really results. */
  readonly note: (text: string) => void;
  /** Adds a line to what the user's own code printed, which is shown by its editor. */
  readonly log: (line: string) => void;
  /** The options that apply to a parameter now, each with a caption. A text parameter that has them shows as a list, and a number shows the caption of its value. */
  readonly captionOptions: (param: string, captions: Readonly<Record<string, string>>) => void;
  /** Long work awaits this now and then, so that Stop and newer edits get through. */
  readonly yieldToEvents: () => Promise<void>;
  /** Another name for `yieldToEvents`. */
  readonly breathe: () => Promise<void>;
  /** Runs one of a structure's diagrams, or the sub-instrument that the node calls. Values go by port name. */
  readonly runInside: (values: ReadonlyMap<string, Value>, diagram?: number) => Promise<ReadonlyMap<string, Value>>;
}

export interface ShapeContext<P extends Params> {
  readonly entry: NodeEntry;
  readonly params: Chosen<P>;
  /** The type wired into an input; `any` if there is no wire. */
  readonly typeAt: (input: string) => WireType;
}

/** Ports that depend on parameters or wires. They replace the declared ones. */
export interface Shape {
  readonly inputs?: Inputs;
  readonly outputs?: Outputs;
  readonly problem?: string | null;
}

/** A structure: a node that holds diagrams. Its tunnels are added to these ports and to its own. */
export interface Frame {
  readonly innerOutputs: Outputs;
  readonly innerInputs: Inputs;
  /** A case structure starts with these cases. A loop has none, and one body. */
  readonly cases?: readonly string[];
  /** A loop's indexed input gives one of these per iteration; null if the type cannot be indexed. */
  readonly elementOf?: (type: WireType) => WireType | null;
  /** A list that is wired through the frame is indexed wherever the types allow. */
  readonly prefersIndexing?: boolean;
}

/**
 * In a template such as "below {}", the braces take the value with its unit, or the option's title. A function is given
 * all the node's parameters, and hides the setting by returning "". It is typed as a method so that any node's
 * declaration is a `NodeDefinition`.
 */
export type Wording<P extends Params = Params> = string | { word(params: Chosen<P>): string }["word"];

export type Passband = readonly [lowHz: number, highHz: number];

/** For a node that runs, but cannot do what was probably meant. */
export interface Advice {
  readonly text: string;
  /** The results are likely to be wrong, so it counts as a warning. Otherwise it is a tip. */
  readonly isSerious: boolean;
  /** New parameters for the node or, with `insert`, for a node of that type to put before it. */
  readonly fix: { readonly label: string; readonly params: ParamValues; readonly insert?: string };
}

export interface AdviceContext {
  /** Of its `signal` input. */
  readonly sampleRate: number;
  /** The filters that its `signal` output goes on to, each with what is left after it. */
  readonly later: readonly { readonly title: string; readonly keeps: Passband }[];
  /** Its output also reaches a node that takes all of it. */
  readonly isAlsoUsedWhole: boolean;
}

export interface NodeDeclaration<I extends Inputs, O extends Outputs, P extends Params> {
  readonly type: string;
  /** Types that earlier releases gave it. A file that has one opens with the present type. */
  readonly formerTypes?: readonly string[];
  readonly title: string;
  /** What it does and why, for a student. */
  readonly help: string;
  /** The papers that its method comes from. Reports cite them. */
  readonly references?: readonly string[];
  /** Other words that should find it in the palette. */
  readonly keywords?: string;
  /** An SVG path on a 24 × 24 grid, drawn as a line 1.75 wide. */
  readonly icon?: string;
  /** The parameters that stand on the node, in order, each with how it is worded there. */
  readonly settings?: { readonly [K in keyof NoInfer<P>]?: Wording<NoInfer<P>> };
  readonly inputs: I;
  readonly outputs: O;
  readonly params: P;
  /** The outputs that its preview draws, where the first that can be drawn is not the telling one. */
  readonly preview?: readonly string[];
  /** A spectrum output, such as a filter's response, that the inspector draws. */
  readonly illustration?: string;
  readonly isSimulated?: boolean;
  readonly readsRecording?: boolean;
  readonly widget?: Widget<Received<I>, Chosen<P>>;
  readonly frame?: Frame;
  /** `call` runs a sub-instrument, whose connector pane is its `argument` and `result` nodes. A `note` computes nothing. */
  readonly role?: "call" | "argument" | "result" | "note" | "constant";
  /** Brings stored parameters up to date, after any renaming. It runs at every opening, so it leaves current ones alone. */
  migrate?(params: NodeEntry["params"]): NodeEntry["params"];
  /** For a filter from `signal` to `signal`: the frequencies that it lets through. */
  passband?(params: Chosen<NoInfer<P>>, sampleRate: number): Passband;
  /** For a report's methods: what follows "The signal was". Without it, the node and its parameters are named. */
  method?(params: Chosen<NoInfer<P>>): string;
  advise?(params: Chosen<P>, context: AdviceContext): Advice | null;
  shape?(context: ShapeContext<P>): Shape;
  /**
   * Pure: the same inputs and parameters give the same outputs, and no input is changed. A costly output may be a
   * getter, which a run that has no use for it does not read.
   */
  run(inputs: Received<I>, params: Chosen<P>, context: RunContext): Returned<O> | Promise<Returned<O>>;
}

export type NodeDefinition = NodeDeclaration<Inputs, Outputs, Params>;
export type ParamValues = Readonly<Record<string, ParamValue>>;

export const defineNode = <I extends Inputs, O extends Outputs, P extends Params>(
  declaration: NodeDeclaration<I, O, P>,
): NodeDefinition => declaration;

export interface NodeGroup {
  readonly title: string;
  /** Of its nodes' headers and icons, in degrees of OKLCH. */
  readonly hue: number;
  readonly nodes: readonly NodeDefinition[];
}

export type Registry = ReadonlyMap<string, NodeDefinition>;

export const createRegistry = (definitions: readonly NodeDefinition[]): Registry =>
  new Map(definitions.map((definition) => [definition.type, definition]));

export const defaultParams = ({ params }: NodeDefinition): ParamValues =>
  Object.fromEntries(Object.entries(params).map(([name, param]) => [name, param.default]));

export const titleOf = (entry: NodeEntry, definition?: NodeDefinition, called?: Program): string =>
  entry.label || called?.name || definition?.title || entry.type;
