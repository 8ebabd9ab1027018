import type { Cell, Table } from "../../base/table";
import type { Setting } from "../../runner/variables";
import type { Swept } from "./design";
import type { Judge } from "./judges";
import type { Ranking } from "./ranking";
import { wordingOf } from "./wording";

/** Each value as `--set` takes it. */
export const settingCells = (setting: Setting): Record<string, Cell> =>
  Object.fromEntries(
    Object.entries(setting).map(([address, value]) => [
      address,
      typeof value === "number" ? value : typeof value === "object" ? value.join("+") : String(value),
    ]),
  );

/** A row for each setting, best first. Its `index` in the grid is in the row, but is no column. */
export const standingsTable = (settings: readonly Setting[], { standings }: Ranking, judge: Judge): Table => ({
  columns: [
    { key: "rank", title: "Rank" },
    ...Object.keys(settings[0]).map((key) => ({ key, title: key })),
    { key: "mean", title: `Mean ${judge.id}`, unit: judge.unit },
    { key: "spread", title: "SD" },
    { key: "count", title: "Recordings" },
  ],
  rows: standings.map((standing) => ({
    ...settingCells(settings[standing.index]),
    ...standing,
    rank: standing.count > 0 ? standing.place : null,
  })),
});

/** The same in the user's words, with numbers that line up. */
export function shownStandings(swept: Swept, ranking: Ranking): Table {
  const [{ axes, settings, judge }, wording] = [swept, wordingOf(swept, ranking)];
  const { columns, rows } = standingsTable(settings, ranking, judge);
  const titles = new Map(axes.map((axis) => [axis.address, wording.axisWithUnit(axis)]));
  const number = (cell: Cell): Cell => (typeof cell === "number" ? wording.number(cell) : null);
  return {
    columns: columns.map((column) => ({
      ...column,
      title: titles.get(column.key) ?? (column.key === "mean" ? judge.title : column.title),
    })),
    rows: rows.map((row) => ({
      ...row,
      ...Object.fromEntries(
        axes.map((axis) => [axis.address, wording.bare(axis, settings[Number(row.index)][axis.address])]),
      ),
      mean: number(row.mean),
      spread: number(row.spread),
    })),
  };
}
