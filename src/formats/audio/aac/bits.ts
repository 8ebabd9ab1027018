import { codebooks } from "./tables.json";

/** For each book, its symbols by code length. The codes are canonical: they count up, shortest first. */
const BOOKS = codebooks.map((book: Readonly<Record<string, number[] | undefined>>) =>
  Array.from({ length: 20 }, (_, length) => book[length] ?? []),
);

export class Bits {
  #position = 0;

  constructor(readonly bytes: Uint8Array) {}

  bit(): number {
    if (this.#position >= 8 * this.bytes.length) throw new RangeError("The frame ends early");
    return (this.bytes[this.#position >> 3] >> (7 - (this.#position++ & 7))) & 1;
  }

  read(count: number): number {
    let value = 0;
    while (count-- > 0) value = 2 * value + this.bit();
    return value;
  }

  skip(count: number): void {
    this.#position += count;
  }

  align(): void {
    this.skip(-this.#position & 7);
  }

  /** The next Huffman-coded symbol. Every book is complete, so some code always matches. */
  symbol(book: number): number {
    for (let length = 1, rank = 0; ; length++) {
      const symbols = BOOKS[book][length];
      rank = 2 * rank + this.bit();
      if (rank < symbols.length) return symbols[rank];
      rank -= symbols.length;
    }
  }
}
