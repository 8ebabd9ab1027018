import { own, type ExerciseCheck, type ExerciseSignal, type ExerciseValue } from "../document/instrument";
import { tableOf } from "../runtime/plain";
import type { Value } from "../runtime/values";

export type Result = ExerciseValue | ExerciseValue[];

/** What a check looks at in an indicator's value. Null if there is nothing. */
export function resultOf({ column }: ExerciseCheck, value: Value | null | undefined): Result {
  if (column !== undefined)
    return tableOf(value)?.rows.map((row) => (own(row, column) as ExerciseValue) ?? null) ?? null;
  return value && typeof value.data !== "object" ? value.data : null;
}

export const expectedOf = (check: ExerciseCheck, { expected }: ExerciseSignal): Result | undefined =>
  own(expected, check.result);

export const toleranceOf = ({ within = 0, percent = 0 }: ExerciseCheck, expected: number): number =>
  Math.max(within, (Math.abs(expected) * percent) / 100);

export function isRight(check: ExerciseCheck, expected: Result | undefined, got: Result): boolean {
  if (check.atLeast !== undefined) return typeof got === "number" && got >= check.atLeast;
  if (Array.isArray(expected))
    return Array.isArray(got) && got.length === expected.length && got.every((x, i) => isRight(check, expected[i], x));
  if (typeof expected === "number" && typeof got === "number")
    // Rounded values may lie exactly on the limit.
    return Math.abs(got - expected) <= toleranceOf(check, expected) * (1 + 1e-9);
  return got === expected;
}

function valueText(value: Result | undefined, unit: string): string {
  if (Array.isArray(value)) return `${value.length} rows`;
  if (typeof value === "number") return `${Number(value.toPrecision(4))} ${unit}`.trim();
  return value === null || value === undefined ? "no value" : `"${String(value)}"`;
}

/** Says what was expected and what came out. For a table, it names the first row that differs. */
export function mismatchText(check: ExerciseCheck, expected: Result | undefined, got: Result, unit = ""): string {
  if (Array.isArray(expected) && Array.isArray(got) && got.length === expected.length) {
    const row = got.findIndex((cell, i) => !isRight(check, expected[i], cell));
    return `Row ${row + 1}: ${mismatchText(check, expected[row], got[row]).replace("E", "e")}`;
  }
  const wanted =
    check.atLeast !== undefined
      ? `at least ${valueText(check.atLeast, unit)}`
      : typeof expected === "number"
        ? `${valueText(expected, "")} ± ${valueText(toleranceOf(check, expected), unit)}`
        : valueText(expected, unit);
  return `Expected ${wanted}, and got ${valueText(got, unit)}.`;
}
