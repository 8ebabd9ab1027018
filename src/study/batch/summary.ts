import type { Cell, Column, Table } from "../../base/table";
import type { Instrument } from "../../document/instrument";
import { REGISTRY } from "../../nodes/registry";
import { checkProgram } from "../../runtime/check";
import { summarise, tableOf } from "../../runtime/plain";
import type { Value } from "../../runtime/values";
import type { Case } from "../cohort/cases";
import { withLabelColumns } from "../cohort/label-columns";
import type { Assessment } from "../score/assess";
import { ownValue } from "../score/marks";
import { LABEL_F1 } from "../sweep/judges";
import type { Trial } from "../trial";

/** One cell of a row. `part` tells apart the cells that come from one table. */
export interface Entry {
  readonly id: string;
  readonly part?: string;
  readonly unit?: string;
  readonly cell: Cell;
}

/** What a batch keeps of one recording. It is plain JSON. */
export interface Row extends Case {
  readonly assessment?: Assessment;
  readonly entries: readonly Entry[];
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** A table of `parameter` and `value` gives a cell for each row. Any other list gives its length. */
function entriesOf(id: string, value: Value | null): Entry[] {
  const table = tableOf(value ?? undefined);
  if (!table) {
    const isBare = value?.kind === "number" || value?.kind === "text";
    return [{ id, cell: isBare ? value.data : value && value.data !== null ? summarise(value) : null }];
  }
  const keys = table.columns.map(({ key }) => key);
  const names = new Set(table.rows.map(({ parameter }) => parameter));
  if (!keys.includes("parameter") || !keys.includes("value") || names.size < table.rows.length)
    return [{ id, part: "rows", cell: table.rows.length }];
  return table.rows.map((row) => ({
    id,
    part: String(row.parameter),
    unit: typeof row.unit === "string" ? row.unit : undefined,
    cell: row.value ?? null,
  }));
}

export function rowOf(input: string, { reading, score }: Trial): Row {
  const { indicators, probes, warnings, errors } = reading;
  const entries = [...indicators, ...probes].flatMap(([id, value]) => entriesOf(id, value));
  const isScored = score !== null && !indicators.has(LABEL_F1);
  return {
    input,
    entries: isScored ? [...entries, { id: LABEL_F1, cell: ownValue(score) }] : entries,
    warnings,
    errors,
  };
}

const keyOf = ({ id, part, unit }: Entry): string => JSON.stringify([id, part, unit]);

/** The single values come first. A table that no recording gave is one empty column. */
function columnEntries(rows: readonly Row[]): Entry[] {
  const seen = new Map<string, Entry>();
  for (const { entries } of rows) for (const entry of entries) seen.set(keyOf(entry), entry);
  const all = [...seen.values()];
  const parts = all.filter(({ part }) => part !== undefined);
  const ids = [...new Set(all.map(({ id }) => id))];
  return [
    ...all.filter(({ id }) => !parts.some((entry) => entry.id === id)),
    ...parts.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
  ];
}

const byId = ({ id, part, unit }: Entry): Omit<Column, "key"> => ({
  title: part === undefined ? id : `${id}.${part}`,
  unit,
});

/** One row for each recording, in the order given. */
export function summaryTable(rows: readonly Row[], heading = byId): Table {
  const results: Table = {
    columns: [
      { key: "input", title: "input" },
      ...columnEntries(rows).map((entry) => ({ key: keyOf(entry), ...heading(entry) })),
      { key: "warnings", title: "warnings" },
      { key: "errors", title: "errors" },
    ],
    rows: rows.map(({ input, entries, warnings, errors }) => ({
      ...Object.fromEntries(entries.map((entry) => [keyOf(entry), entry.cell])),
      input,
      warnings: oneCell(warnings),
      errors: oneCell(errors),
    })),
  };
  return withLabelColumns(results, rows);
}

/** On one line, so that a row of the file is a recording. */
const oneCell = (texts: readonly string[]): string => texts.join(" | ").replace(/\s+/g, " ");

const F1_DECIMALS = 3;

/** Under the panel's titles and units. A column also has its indicator's `decimals`. */
export function titledSummary(instrument: Instrument, rows: readonly Row[]): Table {
  const { nodes } = checkProgram(instrument, instrument, REGISTRY);
  return summaryTable(rows, ({ id, part, unit }) => {
    const { title = id === LABEL_F1 ? "F1 against labels" : id, params } = nodes.get(id) ?? {};
    return {
      title: part === undefined ? title : part === "rows" ? `${title}, rows` : part,
      unit: unit ?? (params?.unit as string | undefined),
      decimals: id === LABEL_F1 && !params ? F1_DECIMALS : params?.decimals,
    };
  });
}
