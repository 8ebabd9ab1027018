import { wireKind } from "./plain";
import type { WireType } from "./wire-types";

const nounOf = (kind: WireType["kind"]): string => (kind === "any" ? "anything" : wireKind(kind).noun);

/** For the middle of a sentence: "a waveform or a number". */
export const describeKinds = (kinds: readonly WireType["kind"][]): string =>
  new Intl.ListFormat("en", { type: "disjunction" }).format(kinds.map(nounOf));

export const describeType = ({ kind, element }: WireType): string =>
  kind === "array" && element && element.kind !== "any" ? `an array (of ${element.kind})` : nounOf(kind);
