import { csvFormatRow } from "d3-dsv";
import type { Cell, Table } from "../../base/table";
import { timeAt, type Waveform } from "../../base/waveform";
import { encodeLines, LINE_END, oneLine } from "./lines";

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
const asText = (text: string): string => (/^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text);

const cellText = (cell: Cell | undefined): string =>
  typeof cell === "string" ? asText(cell) : Number.isFinite(cell) ? String(cell) : "";

const heading = (title: string, unit?: string): string => asText(unit ? `${title} (${unit})` : title);

/** An empty line would be no row at all. */
const rowText = (cells: string[]): string => csvFormatRow(cells) || '""';

/** Excel takes a file for UTF-8 only after a byte-order mark, which plain ASCII is better without. */
const markFor = (lines: readonly string[]): string => (lines.some((line) => /\P{ASCII}/u.test(line)) ? "\ufeff" : "");

export function tableCsv({ columns, rows }: Table): Uint8Array {
  const first = rowText(columns.map(({ title, unit }) => heading(title, unit)));
  const lines = rows.map((row) => rowText(columns.map(({ key }) => cellText(row[key]))));
  return encodeLines([markFor([first, ...lines]) + first], lines.length, (i) => lines[i]);
}

/** For a table that is written a part at a time. */
export const csvLines = (rows: readonly (readonly (Cell | undefined)[])[]): string =>
  rows.map((cells) => rowText(cells.map(cellText)) + LINE_END).join("");

export function waveformCsv(wave: Waveform, name: string): Uint8Array {
  const first = rowText(["Time (s)", oneLine(heading(name || "Signal", wave.unit))]);
  return encodeLines([markFor([first]) + first], wave.samples.length, (i) => `${timeAt(wave, i)},${wave.samples[i]}`);
}
