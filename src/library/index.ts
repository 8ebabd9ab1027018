/** What `import ... from "lubdub"` gives. */
export type { Figure, FigureView } from "../base/figure";
export { InputError } from "../base/input-error";
export type { Table } from "../base/table";
export { durationOf, withSamples, type Interval, type Waveform } from "../base/waveform";
export type { Instrument } from "../document/instrument";
export { defineNode, type NodeDefinition, type RunContext } from "../runtime/define-node";
export { booleanParam, choiceParam, numberParam, setParam, textParam, type ParamValue } from "../runtime/params";
export { defineWireType } from "../runtime/plain";
export { input, optional, output } from "../runtime/ports";
export type { WireKind } from "../runtime/wire-kind";
export { loadInstrument, runInstrument, type RunLine, type RunOptions, type Samples } from "./run-instrument";
export * from "./features";
