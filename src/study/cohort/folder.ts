import type { SourceFile } from "../../formats/source-file";

/** A folder on disk or in the page. Paths start from it, and have forward slashes. */
export interface Folder {
  readonly paths: readonly string[];
  readonly read: (path: string) => Promise<SourceFile>;
  /** The SHA-256 in hexadecimal, or null if the file cannot be read. */
  readonly digest: (path: string) => Promise<string | null>;
}

/** A recording's labels, as column and text, in the order of its table. */
export type Cells = readonly (readonly [column: string, text: string])[];

/** What one table says of the recordings that it names, by their paths. */
export interface Listing {
  /** How messages name it. */
  readonly source: string;
  /** The files that it was read from. */
  readonly paths: readonly string[];
  readonly rows: ReadonlyMap<string, Cells>;
  readonly faults: readonly string[];
}

/** With its last slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export const cellOf = (cells: Cells, column: string): string => cells.find(([name]) => name === column)?.[1] ?? "";
