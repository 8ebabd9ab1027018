import { durationOf } from "../../dsp/waveform";
import type { Value } from "../values";

export type TimeRange = readonly [start: number, end: number];

export const widest = (ranges: readonly (TimeRange | undefined)[]): TimeRange | undefined =>
  ranges.reduce((a, b) => (a && b ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : (a ?? b)), undefined);

export function extentOf(value: Value): TimeRange | undefined {
  if (value.kind === "waveform") return [value.data.t0, value.data.t0 + durationOf(value.data)];
  if (value.kind === "bands") return [value.data.t0, value.data.t0 + value.data.length / value.data.sampleRate];
  return value.kind === "array" && value.data[0]?.kind === "waveform" ? widest(value.data.map(extentOf)) : undefined;
}
