/** What `import ... from "lubdub"` gives. */
export type { Instrument } from "../document/instrument";
export { InputError } from "../dsp/input-error";
export type { Table } from "../dsp/table";
export { durationOf, withSamples, type Interval, type Waveform } from "../dsp/waveform";
export { defineNode, type NodeDefinition, type RunContext } from "../runtime/define-node";
export { booleanParam, choiceParam, numberParam, setParam, textParam, type ParamValue } from "../runtime/params";
export { input, optional, output } from "../runtime/ports";
export { loadInstrument, runInstrument, type RunLine, type RunOptions, type Samples } from "./run-instrument";
