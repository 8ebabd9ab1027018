import type { Table } from "../../base/table";
import { csvLines } from "../../formats/writers/csv";
import type { Reading } from "../../runner/reading";
import { tableOf } from "../../runtime/plain";

/** Every table of one recording. It is text, so that it can wait on disk until the cohort's columns are known. */
export const tablesJson = ({ indicators, probes }: Reading): string =>
  JSON.stringify([...indicators, ...probes].flatMap(([id, value]) => (tableOf(value) ? [[id, tableOf(value)]] : [])));

/** Reads back one recording's `tablesJson`. */
export type TableStore = (input: string) => Promise<string>;

export interface CohortTable {
  readonly id: string;
  /** By column, for those that have one. */
  readonly units: Readonly<Record<string, string>>;
  /** Its CSV, a recording at a time. */
  readonly chunks: () => AsyncGenerator<string>;
}

/** Each table for the whole cohort, with an `input` column. Only one recording's rows are held at a time. */
export async function cohortTables(inputs: readonly string[], store: TableStore): Promise<CohortTable[]> {
  const tablesOf = async (input: string): Promise<[string, Table][]> =>
    JSON.parse(await store(input)) as [string, Table][];
  const found = new Map<string, { units: Map<string, string | undefined>; isAscii: boolean }>();
  for (const input of inputs)
    for (const [id, table] of await tablesOf(input)) {
      const { units = new Map<string, string | undefined>(), isAscii = true } = found.get(id) ?? {};
      for (const { key, unit } of table.columns) units.set(key, units.get(key) ?? unit);
      const texts = [input, ...units.keys(), ...table.rows.flatMap((row) => Object.values(row).filter(isText))];
      found.set(id, { units, isAscii: isAscii && !/\P{ASCII}/u.test(texts.join("")) });
    }
  return [...found].map(([id, { units, isAscii }]) => ({
    id,
    units: Object.fromEntries([...units].flatMap(([key, unit]) => (unit ? [[key, unit]] : []))),
    async *chunks() {
      const keys = [...units.keys()];
      yield (
        (isAscii ? "" : "\ufeff") + csvLines([["input", ...keys.map((key) => (key === "input" ? `${id}.input` : key))]])
      );
      for (const input of inputs) {
        const rows = new Map(await tablesOf(input)).get(id)?.rows ?? [];
        yield csvLines(rows.map((row) => [input, ...keys.map((key) => row[key])]));
      }
    },
  }));
}

const isText = (cell: unknown): cell is string => typeof cell === "string";
