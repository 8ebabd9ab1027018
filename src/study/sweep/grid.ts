import { InputError } from "../../base/input-error";
import { formatCount, formatNumber } from "../../base/quantities";
import { type Axis, type Setting, type Variable } from "../../runner/variables";
import { isValid, paramProblem, parseParam, type Param, type ParamValue } from "../../runtime/params";

const MOST_SETTINGS = 20_000;

const SWEPT_KINDS: readonly Param["kind"][] = ["number", "choice", "set", "boolean", "text"];

export const canSweep = ({ param }: Variable): boolean => SWEPT_KINDS.includes(param.kind);

function rangeOf(param: Param, text: string): number[] {
  const [, ...ends] = /^(.*?[^.])\.\.([^.:][^:]*)(?::(.+))?$/.exec(text) ?? [];
  const [from, to, step] = [ends[0] ?? "", ends[1] ?? "", ends[2] ?? "1"].map((end) => parseParam(param, end));
  if (typeof from !== "number" || typeof to !== "number" || typeof step !== "number" || !(step > 0 && from <= to))
    throw new InputError(`"${text}" is not a range. Write from..to:step, lowest first, such as 2..20:2.`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(count <= MOST_SETTINGS))
    throw new InputError(`${text} is more than ${formatCount(MOST_SETTINGS, "value")}. Take a larger step.`);
  // Rounded at the scale of the range, so that 0.1 + 0.2 is 0.3 and -0.3 + 3 × 0.1 is 0.
  const decimals = 11 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to), step)));
  return Array.from({ length: count }, (_, i) => +(from + i * step).toFixed(Math.min(100, Math.max(0, decimals))) + 0);
}

function expanded(param: Param, item: string): unknown[] {
  if (param.kind === "number" && item.includes("..")) return rangeOf(param, item);
  if (param.kind === "boolean" && item === "*") return [false, true];
  const family = param.kind === "choice" && item.endsWith("*") ? param.options : [];
  const members = family.filter((option) => option.startsWith(item.slice(0, -1)));
  return members.length > 0 ? members : [parseParam(param, item)];
}

/** Reads a list such as `db4,sym*`, `2..20:2` or `D4+D5,D5+D6`. A value that comes twice counts once. */
export function parseValues(param: Param, text: string): ParamValue[] {
  const items = text
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0) throw new InputError(`${param.title} has no values. List them with commas between.`);
  const values = items
    .flatMap((item) => expanded(param, item))
    .map((value) => {
      if (!isValid(param, value)) throw new InputError(paramProblem(param, value) ?? "");
      return value;
    });
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** Every combination. The last axis changes fastest. */
export function gridOf(axes: readonly Axis[]): Setting[] {
  const twice = axes.find(({ address }, i) => axes.findIndex((other) => other.address === address) < i);
  if (twice) throw new InputError(`${twice.address} is varied twice. Give all its values in one list.`);
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_SETTINGS)
    throw new InputError(
      `That makes ${formatCount(count, "setting")}, and a sweep takes up to ${formatNumber(MOST_SETTINGS)}. Use fewer values, then look closer around the best.`,
    );
  return axes.reduce<Setting[]>(
    (settings, { address, values }) =>
      settings.flatMap((setting) => values.map((value) => ({ ...setting, [address]: value }))),
    [{}],
  );
}

/**
 * The grid's indices in groups that differ only in the parameter furthest downstream, and ordered so that the one
 * furthest upstream changes least often. What lies before a change is then still in the cache, however small that is.
 */
export function groupsOf(axes: readonly Axis[], variables: readonly Variable[]): number[][] {
  const steps = axes
    .map(({ address, values }, i) => ({
      depth: variables.findIndex((variable) => variable.address === address),
      count: values.length,
      stride: axes.slice(i + 1).reduce((product, axis) => product * axis.values.length, 1),
    }))
    .sort((a, b) => a.depth - b.depth);
  const along = (start: number, { count, stride }: (typeof steps)[number]): number[] =>
    Array.from({ length: count }, (_, i) => start + i * stride);
  const last = steps.length > 1 ? steps.pop() : undefined;
  return steps
    .reduce((starts, step) => starts.flatMap((start) => along(start, step)), [0])
    .map((start) => (last ? along(start, last) : [start]));
}

/** As `--vary` takes it. */
export const axisText = ({ address, values }: Axis): string =>
  `${address}=${values.map((value) => (typeof value === "object" ? value.join("+") : String(value))).join(",")}`;
