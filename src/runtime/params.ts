import { formatNumber } from "../base/quantities";
import { attachmentName } from "../document/attachment";

interface Common<T> {
  readonly title: string;
  readonly help: string;
  /** What a file without this parameter means, so it never changes. */
  readonly default: T;
  /** What a node gets when it is added, if not the default. */
  readonly initial?: T;
  /** What earlier releases called it. Files and `--set` may still use these. */
  readonly formerNames?: readonly string[];
  /** It has an effect only while another parameter has one of these values. */
  readonly onlyWhen?: readonly [param: string, values: readonly unknown[]];
}

export interface NumberParam extends Common<number> {
  readonly kind: "number";
  readonly unit?: string;
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
  /** Given for a value that is worth dragging: the slider's step. */
  readonly step?: number;
  /** Values that stand for something other than a quantity, each with the words shown in its place. */
  readonly specialValues?: Readonly<Partial<Record<number, string>>>;
}

export interface ChoiceParam<T extends string = string> extends Common<T> {
  readonly kind: "choice";
  readonly options: readonly T[];
  readonly optionTitles?: Readonly<Partial<Record<string, string>>>;
  /** The options are wavelets, which the editor can draw. */
  readonly isWavelet?: boolean;
}

/** Any number of options at once. */
export interface SetParam extends Common<readonly string[]> {
  readonly kind: "set";
  readonly options: readonly string[];
}

export interface BooleanParam extends Common<boolean> {
  readonly kind: "boolean";
}

export interface TextParam extends Common<string> {
  readonly kind: "text";
  readonly multiline?: boolean;
  /** It is JavaScript, and gets a code editor. */
  readonly isCode?: boolean;
  /** It names the recording that its node reads. Empty is the open one. */
  readonly namesRecording?: boolean;
}

/** Holds a whole file, as an attachment. */
export interface FileParam extends Common<string> {
  readonly kind: "file";
  /** The file extensions that a file dialog offers. */
  readonly accept?: string;
}

export type Param = NumberParam | ChoiceParam | SetParam | BooleanParam | TextParam | FileParam;
export type ParamValue = Param["default"];

export const numberParam = (spec: Omit<NumberParam, "kind">): NumberParam => ({ kind: "number", ...spec });
export const booleanParam = (spec: Omit<BooleanParam, "kind">): BooleanParam => ({ kind: "boolean", ...spec });
export const textParam = (spec: Omit<TextParam, "kind">): TextParam => ({ kind: "text", ...spec });
export const fileParam = (spec: Omit<FileParam, "kind" | "default">): FileParam => ({
  kind: "file",
  default: "",
  ...spec,
});
export const setParam = (spec: Omit<SetParam, "kind">): SetParam => ({ kind: "set", ...spec });

/** `options` maps each stored name to the title that users see. */
export function choiceParam<T extends string>(
  spec: Common<NoInfer<T>> & { readonly options: Readonly<Record<T, string>> },
): ChoiceParam<T> {
  return { kind: "choice", ...spec, options: Object.keys(spec.options) as T[], optionTitles: spec.options };
}

/** The range of a plain number that has no natural one. */
export const UNBOUNDED = { min: -1e15, max: 1e15 } as const;

const OPTIONS_LISTED = 12;

function listOptions({ options, default: usual }: ChoiceParam | SetParam): string {
  if (options.length <= OPTIONS_LISTED) return options.join(", ");
  return `${[...new Set([options[0], usual, options.at(-1)].flat())].join(", ")} and the others that "lubdub nodes" lists`;
}

/** What a parameter takes, for the middle of a sentence. */
export function describeParam(param: Param): string {
  switch (param.kind) {
    case "number": {
      const noun = param.integer ? "a whole number" : "a number";
      if (param.min === UNBOUNDED.min) return noun;
      return `${noun} from ${formatNumber(param.min)} to ${formatNumber(param.max)}${param.unit ? ` ${param.unit}` : ""}`;
    }
    case "choice":
      return `one of ${listOptions(param)}`;
    case "set":
      return `a list from ${listOptions(param)}`;
    case "boolean":
      return "true or false";
    case "text":
      return "text";
    case "file":
      return "a file";
  }
}

export function isValid(param: Param, value: unknown): value is ParamValue {
  switch (param.kind) {
    case "number":
      return (
        typeof value === "number" &&
        value >= param.min &&
        value <= param.max &&
        (!param.integer || Number.isInteger(value))
      );
    case "choice":
      return typeof value === "string" && param.options.includes(value);
    case "set":
      return Array.isArray(value) && value.every((option: string) => param.options.includes(option));
    case "boolean":
      return typeof value === "boolean";
    case "text":
      return typeof value === "string";
    case "file":
      return value === "" || attachmentName(value) !== null;
  }
}

export const paramProblem = (param: Param, value: unknown): string | null =>
  isValid(param, value)
    ? null
    : `${param.title} cannot be ${value === null ? "empty" : JSON.stringify(value).slice(0, 60)}. Give it ${describeParam(param)}.`;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Null for text that is no number. */
export function parseDecimal(text: string): number | null {
  const plain = text.replace("−", "-");
  return DECIMAL.test(plain) ? Number(plain) : null;
}

/** Reads typed text. What does not fit stays text, for `paramProblem` to quote. */
export function parseParam(param: Param, typed: string): unknown {
  const text = typed.trim();
  switch (param.kind) {
    case "number":
      return parseDecimal(text) ?? text;
    case "boolean":
      return /^(true|on|yes|1)$/i.test(text) || (/^(false|off|no|0)$/i.test(text) ? false : text);
    case "set":
      return text.split(/[\s,+]+/).filter(Boolean);
    case "choice":
      return text;
    case "text":
    case "file":
      return typed;
  }
}

export const isInEffect = ({ onlyWhen }: Param, values: Readonly<Record<string, unknown>>): boolean =>
  !onlyWhen || onlyWhen[1].includes(values[onlyWhen[0]]);

/** The options of a menu control, which stores them one on a line. */
export const menuItems = (text: string): string[] => [
  ...new Set(
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
  ),
];
