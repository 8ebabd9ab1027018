import { numberReader, WIDTHS, type NumberType } from "../binary-numbers";
import { viewOf } from "../bytes";
import { Cursor } from "../cursor";
import { damaged } from "../faults";
import type { SourceFile } from "../source-file";
import { decodeNarrow } from "../text/decode";
import type { Workspace } from "./variable";

const TYPES: readonly NumberType[] = ["float64", "float32", "int32", "int16", "uint16", "uint8"];
const [TEXT, SPARSE] = [1, 2];

/** Each matrix starts with a decimal code: its digits give byte order, zero, number type and kind. */
export function readLevel4(file: SourceFile): Workspace {
  const cursor = new Cursor(file, viewOf(file.bytes).getUint32(0, true) < 1000);
  const workspace: Workspace = { variables: [], skipped: [] };
  while (cursor.remaining > 0) {
    const [code, rows, columns, isComplex, nameBytes] = Array.from({ length: 5 }, () => cursor.next());
    const path = decodeNarrow(cursor.take(nameBytes)).split("\0")[0];
    const type = TYPES.at(Math.floor((code % 1000) / 10));
    if (!type || path === "") throw damaged(file.name, "a variable has no name or no known type");
    const width = WIDTHS[type];
    const read = numberReader(
      viewOf(cursor.take(rows * columns * width * (isComplex ? 2 : 1))),
      type,
      cursor.littleEndian,
    );
    if (isComplex || code % 10 === SPARSE) workspace.skipped.push(path);
    else
      workspace.variables.push({ path, isText: code % 10 === TEXT, rows, columns, at: (index) => read(width * index) });
  }
  return workspace;
}
