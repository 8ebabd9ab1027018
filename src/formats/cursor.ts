import { numberReader, WIDTHS, type NumberType } from "./binary-numbers";
import { viewOf } from "./bytes";
import { damaged } from "./faults";
import type { SourceFile } from "./source-file";

/** Reads fields in order. No size that a file claims can take it past the end. */
export class Cursor {
  offset = 0;
  readonly #view: DataView;

  constructor(
    readonly file: SourceFile,
    readonly littleEndian: boolean,
  ) {
    this.#view = viewOf(file.bytes);
  }

  get remaining(): number {
    return this.file.bytes.length - this.offset;
  }

  /** Returns where the skipped bytes start. */
  skip(count: number): number {
    if (!(count >= 0 && count <= this.remaining))
      throw damaged(this.file.name, "a header claims more than the file holds");
    this.offset += count;
    return this.offset - count;
  }

  take(count: number): Uint8Array {
    return this.file.bytes.subarray(this.skip(count), this.offset);
  }

  next(type: NumberType = "uint32"): number {
    return numberReader(this.#view, type, this.littleEndian)(this.skip(WIDTHS[type]));
  }
}
