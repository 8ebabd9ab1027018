import { InputError } from "../base/input-error";
import { address, nodeOf, type ExerciseStep, type Instrument } from "../document/instrument";
import { valueText, type AddressedNode, type Variable } from "../runner/variables";
import type { Brief } from "./make";

/** The step that asks for one removed node. It also waits for the wire from there to a node that stays. */
export function stepFor(
  instrument: Instrument,
  { path, node }: AddressedNode,
  removed: readonly string[],
): ExerciseStep {
  const onward = instrument.wires.find(({ from, to }) => nodeOf(from) === path && !removed.includes(nodeOf(to)));
  return {
    text: `Add ${node.definition?.title ?? node.title}, and wire it in.`,
    when: { types: [node.entry.type], wired: onward?.to },
  };
}

export const canVary = ({ param, isWired }: Variable): boolean =>
  !isWired && (param.kind === "number" || param.kind === "choice");

/** Values that are likely to make signals which differ. */
export function suggestedValues({ param, name, value }: Variable): string {
  if (param.kind === "choice")
    return param.options
      .filter((option) => option !== value)
      .slice(0, 3)
      .join(", ");
  if (name === "rateBpm") return "96, 58, 112";
  return typeof value === "number" && value !== 0
    ? [1.3, 0.7, 1.6].map((by) => +(by * value).toPrecision(3)).join(", ")
    : "";
}

function valueIn(text: string, { param }: Variable): number | string {
  if (param.kind === "choice" && param.options.includes(text)) return text;
  if (param.kind === "number" && Number(text) >= param.min && Number(text) <= param.max) return Number(text);
  const allowed =
    param.kind === "choice"
      ? param.options.join(", ")
      : param.kind === "number" && `numbers from ${param.min} to ${param.max}`;
  throw new InputError(`${param.title} cannot be "${text}". Separate values with commas, and use ${allowed}.`);
}

/** The signal as it is, and one for each value. The student sees the first two. Each has a seed of its own. */
export function signalsFor(variable: Variable, values: string): Brief["signals"] {
  const { address: at, node, param } = variable;
  const others = values.split(",").flatMap((text) => (text.trim() === "" ? [] : valueIn(text.trim(), variable)));
  if (others.length < 2) throw new InputError("Give at least two other values, so that one signal can stay hidden.");
  const seed = node.params.seed;
  return [
    { title: "As given", set: {} },
    ...others.map((value, i) => ({
      title: `${param.title} ${valueText(param, value)}`,
      set: { ...(typeof seed === "number" && { [address(node.entry.id, "seed")]: seed + i + 1 }), [at]: value },
      isHidden: i > 0,
    })),
  ];
}
