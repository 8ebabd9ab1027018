import { findVariable, titleOfVariable, valueText, variablesOf, type Axis, type Setting } from "../../runner/variables";
import type { ParamValue } from "../../runtime/params";
import type { Swept } from "./design";
import type { Ranking } from "./ranking";

/** A sweep's parameters and numbers in the user's words. */
export interface SweepWording {
  readonly axis: (axis: Pick<Axis, "address">) => string;
  readonly axisWithUnit: (axis: Pick<Axis, "address">) => string;
  /** Without its unit. */
  readonly bare: (axis: Pick<Axis, "address">, value: ParamValue) => string;
  readonly setting: (setting: Setting) => string;
  /** All get the same decimals, so that they line up. */
  readonly number: (value: number) => string;
}

export function wordingOf({ instrument, axes }: Pick<Swept, "instrument" | "axes">, ranking: Ranking): SweepWording {
  const all = variablesOf(instrument);
  const variables = axes.map(({ address }) => findVariable(all, address));
  const largest = ranking.standings.reduce((most, { mean }) => Math.max(most, Math.abs(mean ?? 0)), 0) || 1;
  const decimals = Math.min(12, Math.max(0, 3 - Math.ceil(Math.log10(largest))));
  // One for all cells, since making it costs far more than using it.
  const digits = new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  const axis: SweepWording["axis"] = ({ address }) => titleOfVariable(findVariable(variables, address));
  return {
    axis,
    axisWithUnit({ address }) {
      const { param } = findVariable(variables, address);
      return `${axis({ address })}${param.kind === "number" && param.unit ? ` (${param.unit})` : ""}`;
    },
    bare({ address }, value) {
      const { param } = findVariable(variables, address);
      return valueText(param.kind === "number" ? { ...param, unit: "" } : param, value);
    },
    setting: (setting) =>
      variables.map((each) => `${titleOfVariable(each)} ${valueText(each.param, setting[each.address])}`).join(", "),
    number: (value) => digits.format(value),
  };
}
