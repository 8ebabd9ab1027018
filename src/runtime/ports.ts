import type { Kind, Payloads, Value } from "./values";
import { ANY, type WireType } from "./wire-types";

/** An unwired recommended input gives a warning; an unwired required one stops the node. */
export type Need = "required" | "recommended" | "optional";

/** `T` is what `run` receives. It exists only for the compiler. */
export interface InputPort<T = unknown> {
  readonly title: string;
  /** Empty for any kind. */
  readonly kinds: readonly Kind[];
  /** `run` gets a tagged value, not a bare payload. */
  readonly isTagged?: boolean;
  readonly need: Need;
  /** Used only while the node has nothing better: no open recording, or no caller. */
  readonly isFallback?: boolean;
  readonly received?: T;
}

export interface OutputPort<T = unknown> {
  readonly title: string;
  readonly type: WireType;
  /** `run` returns a tagged value, not a bare payload. */
  readonly isTagged?: boolean;
  /** Parameters that this output is proportional to. Dragging it as a graph's threshold line sets the one in effect. */
  readonly scalesWith?: readonly string[];
  readonly returned?: T;
}

export const input = <K extends Kind>(kind: K, title: string): InputPort<Payloads[K]> => ({
  title,
  kinds: [kind],
  need: "required",
});

export const inputOf = <K extends Kind>(kinds: readonly [K, K, ...K[]], title: string): InputPort<Value<K>> => ({
  title,
  kinds,
  isTagged: true,
  need: "required",
});

export const anyInput = (title: string): InputPort<Value> => ({ title, kinds: [], isTagged: true, need: "required" });

export const optional = <T>(port: InputPort<T>): InputPort<T | undefined> => ({ ...port, need: "optional" });

export const fallback = <T>(port: InputPort<T>): InputPort<T | undefined> => ({ ...optional(port), isFallback: true });

export const output = <K extends Kind>(kind: K, title: string, element?: WireType): OutputPort<Payloads[K]> => ({
  title,
  type: { kind, element },
});

/** For an output whose type follows the node's inputs or parameters. */
export const anyOutput = (title: string, type = ANY): OutputPort<Value> => ({ title, type, isTagged: true });

export const accepts = ({ kinds }: InputPort, kind: WireType["kind"]): boolean =>
  kinds.length === 0 || kind === "any" || kinds.includes(kind);
