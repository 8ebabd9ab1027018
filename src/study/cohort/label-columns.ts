import type { Table } from "../../base/table";
import type { Case } from "./cases";
import { TRUE_COLUMNS } from "./true-values";

const KEY_START = "label:";

/** A spreadsheet must get a negative number as a number, and an id such as 007 as it was written. */
const cellOf = (text: string): string | number | null =>
  text === "" ? null : String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;

/** Adds each row's patient and labels at its end. `cases` has one for each row. */
export function withLabelColumns({ columns, rows }: Table, cases: readonly Case[]): Table {
  const labelsOf = ({ patient, cells = [] }: Case): (readonly [string, string])[] => [
    ...(patient ? [["patient", patient] as const] : []),
    ...cells.filter(([name]) => name !== "patient"),
  ];
  const names = new Set([...new Set(cases)].flatMap((each) => labelsOf(each).map(([name]) => name)));
  const titleOf = (name: string): string =>
    TRUE_COLUMNS.includes(name) ? `true.${name}` : columns.some(({ title }) => title === name) ? `label.${name}` : name;
  return {
    columns: [...columns, ...[...names].map((name) => ({ key: KEY_START + name, title: titleOf(name) }))],
    rows: rows.map((row, i) => ({
      ...row,
      ...Object.fromEntries(
        labelsOf(cases[i]).map(([name, text]) => [KEY_START + name, name === "patient" ? text : cellOf(text)]),
      ),
    })),
  };
}
