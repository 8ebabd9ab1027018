import type { Cell, Column } from "../../base/table";
import { printable, tableLines } from "../../runner/cli/print";
import type { Setting } from "../../runner/variables";
import { conclusionOf } from "../sweep/conclusion";
import type { Swept } from "../sweep/design";
import { settingCells, standingsTable } from "../sweep/standings";
import type { Verdict } from "../sweep/verdict";
import type { SweepResult } from "../tasks";

const MOST_ERRORS_LISTED = 5;

/** Quoted if a shell would split it or expand it. */
const shellWord = (text: string): string =>
  /^[\p{L}\p{N}_./+=-]*$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** One recording's single values, with a row for each setting. */
export function linesText(name: string | null, settings: readonly Setting[], results: readonly SweepResult[]): string {
  const rows = results.map(({ line, error }, i): Record<string, Cell> => {
    const values = Object.entries({ ...(line?.indicators as object), ...(line?.probes as object) })
      .filter(([, value]) => value !== null && typeof value !== "object")
      .map(([id, value]): [string, Cell] => [`:${id}`, typeof value === "number" ? value : String(value)]);
    return { ...settingCells(settings[i]), ...Object.fromEntries(values), ...(error !== null && { error }) };
  });
  const columns = [...new Set(rows.flatMap(Object.keys))].map((key): Column => ({ key, title: key.replace(/^:/, "") }));
  const warnings = new Set(results.flatMap(({ line }) => line?.warnings as string[]));
  return [
    `== ${printable(name ?? "Built-in source")}`,
    ...[...warnings].map((warning) => `Warning: ${printable(warning)}`),
    ...tableLines({ columns, rows }),
    "",
  ].join("\n");
}

/** The settings from best to worst, then the winner beside the present setting. `warnings` are by setting. */
export function rankingText(
  swept: Swept,
  verdict: Verdict,
  errors: readonly string[],
  warnings: ReadonlyMap<number, string>,
): string {
  const [{ judge, settings }, { ranking }] = [swept, verdict];
  const faults = [
    ...errors.slice(0, MOST_ERRORS_LISTED).map((error) => `Error: ${error}`),
    ...(errors.length > MOST_ERRORS_LISTED ? ["More runs failed. --json gives every error."] : []),
  ];
  if (ranking.tied === 0) {
    const remedy =
      errors.length > 0 || judge.kind === "indicator" || judge.kind === "output"
        ? "Look at one with lubdub run."
        : judge.kind === "labels"
          ? "Put S1 and S2 labels beside each recording, under its name."
          : "lubdub score lists the figures that these labels allow.";
    return [...faults, `No run gave a number for ${judge.id}. ${remedy}`].map(printable).join("\n");
  }
  const [{ index }] = ranking.standings;
  const flags = Object.entries(settingCells(settings[index])).map(
    ([address, cell]) => `--set ${shellWord(`${address}=${cell}`)}`,
  );
  const { table, finding, notes } = conclusionOf(swept, verdict);
  const lines = [
    ...tableLines(standingsTable(settings, ranking, judge)),
    "",
    ...faults,
    `Best: ${flags.join(" ")}`,
    ...tableLines(table),
    finding,
    ...notes,
    ...(warnings.has(index) ? [`Warning: ${warnings.get(index)}`] : []),
  ];
  return lines.map(printable).join("\n");
}
