import { InputError } from "../../base/input-error";
import type { Cell, Column, Table } from "../../base/table";
import { inputOf, type InputPort } from "../../runtime/ports";
import type { Value } from "../../runtime/values";

const ROW_KINDS = ["table", "intervals", "peaks", "array", "cluster"] as const;

/** Whatever a Table indicator can show. */
export const rowsInput = (title: string): InputPort<Value<(typeof ROW_KINDS)[number]>> => inputOf(ROW_KINDS, title);

/** By its key, or by the title that a Table shows. An empty array has no columns yet, and so has any. */
export function columnNamed({ columns, rows }: Table, typed: string): Column {
  const name = typed.trim();
  if (columns.length + rows.length === 0) return { key: name, title: name };
  const column =
    columns.find(({ key }) => key === name) ??
    columns.find(({ key, title }) => [key, title].some((text) => text.toLowerCase() === name.toLowerCase()));
  if (column) return column;
  throw new InputError(
    `${name ? `There is no column "${name}"` : "No column is named"}. Choose one of: ${columns.map(({ key }) => key).join(", ")}.`,
  );
}

export const isNumeric = ({ rows }: Table, { key }: Column): boolean =>
  rows.every((row) => typeof row[key] !== "string");

/** An empty cell is NaN. */
export function numbersIn(table: Table, column: Column): Float64Array {
  if (!isNumeric(table, column))
    throw new InputError(`The column "${column.key}" holds text. Choose one that holds numbers.`);
  return Float64Array.from(table.rows, (row) => Number(row[column.key] ?? NaN));
}

/** Made when it is first needed, since Intl is slow to start. */
let collator: Intl.Collator | undefined;

/** Numbers by size, and text as in a dictionary, with db4 before db10. */
export const compareCells = (a: NonNullable<Cell>, b: NonNullable<Cell>): number =>
  typeof a === "number" && typeof b === "number"
    ? a - b
    : (collator ??= new Intl.Collator("en", { numeric: true })).compare(String(a), String(b));

/** In the order in which each value first occurs. */
export function groupRows({ rows }: Table, key: string | undefined): Map<Cell, Table["rows"][number][]> {
  const groups = new Map<Cell, Table["rows"][number][]>();
  for (const row of rows) {
    const cell = key === undefined ? null : (row[key] ?? null);
    if (!groups.get(cell)?.push(row)) groups.set(cell, [row]);
  }
  return groups;
}

/** For `captionOptions`, so that a column is chosen from a list. `ifEmpty` says what no name means, where none is needed. */
export const columnOptions = ({ columns }: Table, ifEmpty?: string): Record<string, string> =>
  Object.fromEntries([...(ifEmpty ? [["", ifEmpty]] : []), ...columns.map(({ key }) => [key, key])]) as Record<
    string,
    string
  >;
