import type { Kind } from "./values";

/** What is known of a wire before it runs. `any` is not known yet, as on a tunnel with nothing wired to it. */
export interface WireType {
  readonly kind: Kind | "any";
  /** Of an array. */
  readonly element?: WireType;
  readonly fields?: ReadonlyMap<string, WireType>;
}

export const ANY: WireType = { kind: "any" };

export const arrayOf = (element: WireType): WireType => ({ kind: "array", element });

export const clusterOf = (fields: Readonly<Record<string, Kind>>): WireType => ({
  kind: "cluster",
  fields: new Map(Object.entries(fields).map(([name, kind]) => [name, { kind }])),
});

const KIND_NAMES: Readonly<Record<WireType["kind"], string>> = {
  waveform: "a waveform",
  number: "a number",
  boolean: "a boolean",
  text: "text",
  table: "a table",
  peaks: "peaks",
  intervals: "intervals",
  bands: "wavelet bands",
  spectrum: "a spectrum",
  map: "a time-frequency map",
  array: "an array",
  cluster: "a cluster",
  any: "anything",
};

const either = new Intl.ListFormat("en", { type: "disjunction" });

/** For the middle of a sentence: "a waveform or a number". */
export const describeKinds = (kinds: readonly WireType["kind"][]): string =>
  either.format(kinds.map((kind) => KIND_NAMES[kind]));

export const describeType = ({ kind, element }: WireType): string =>
  kind === "array" && element && element.kind !== "any" ? `an array (of ${element.kind})` : KIND_NAMES[kind];

/** Whether two wires could carry the same thing. */
export function typesAgree(a: WireType, b: WireType): boolean {
  if (a.kind === "any" || b.kind === "any") return true;
  return a.kind === b.kind && typesAgree(a.element ?? ANY, b.element ?? ANY);
}
