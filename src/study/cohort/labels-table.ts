import { dsvFormat } from "d3-dsv";
import type { SourceFile } from "../../formats/source-file";
import { decodeText } from "../../formats/text/decode";
import { folderOf, type Cells, type Listing } from "./folder";
import { lettersOf, TRUE_COLUMNS } from "./true-values";

const KNOWN_COLUMNS = ["file", "patient", ...TRUE_COLUMNS];

/** Undoes the apostrophe that keeps a spreadsheet from running a cell. */
const textOf = (cell: string): string => cell.trim().replace(/^'(?=[=+\-@])/, "");

const columnOf = (heading: string): string =>
  KNOWN_COLUMNS.find((known) => lettersOf(known) === lettersOf(heading)) ?? heading;

/** The rows under whichever separator gives a `file` heading. */
function rowsOf(bytes: Uint8Array): string[][] | undefined {
  const text = decodeText(bytes).replace(/^"?sep=."?\s*[\r\n]/i, "");
  return [",", ";", "\t", "|"]
    .map((separator) =>
      dsvFormat(separator)
        .parseRows(text, (row) => row.map(textOf))
        .filter((row) => row.some(Boolean)),
    )
    .find(([headings = []]) => headings.map(columnOf).includes("file"));
}

/** Reads a `labels.csv`, which lies at `path`. Its files are named from its own folder. */
export function readLabelsTable(path: string, { bytes }: SourceFile): Listing {
  const [rows, faults] = [new Map<string, Cells>(), [] as string[]];
  const unread = (fault: string): Listing => ({
    source: path,
    paths: [path],
    rows: new Map(),
    faults: [`${path} ${fault}`],
  });
  const [headings, ...lines] = rowsOf(bytes) ?? [];
  if (!headings) return unread(`has no column "file". Start it with a line of headings, such as file,patient,murmur.`);
  const columns = headings.map(columnOf);
  const twice = columns.find((column, i) => column !== "" && columns.indexOf(column) < i);
  if (twice) return unread(`has two columns "${twice}". Rename one.`);
  const width = columns.findLastIndex(Boolean) + 1;
  for (const line of lines) {
    const file = (line[columns.indexOf("file")] ?? "").replaceAll("\\", "/").replace(/^(\.\/)+/, "");
    const cells = columns.flatMap((column, i): Cells =>
      column === "" || column === "file" ? [] : [[column, line[i]]],
    );
    const key = (folderOf(path) + file).normalize();
    const start = line
      .join(",")
      .split(/[\r\n]/)[0]
      .slice(0, 40);
    // An unclosed quote takes the rows after it into one cell.
    const hasSwallowed = line.some((cell) => /[\r\n][^\r\n,;\t]+\.\w{3,4}[,;\t]/.test(cell));
    if (line.length < width || line.slice(width).some(Boolean) || hasSwallowed)
      faults.push(
        `The row "${start}" of ${path} does not have the ${width} cells of its headings. Check its separators and quotes.`,
      );
    else if (file === "") faults.push(`The row "${start}" of ${path} names no file. Name one, or remove the row.`);
    else if (rows.has(key) && JSON.stringify(rows.get(key)) !== JSON.stringify(cells))
      faults.push(`${path} has two different rows for ${file}. Remove one.`);
    else rows.set(key, cells);
  }
  return { source: path, paths: [path], rows, faults };
}
