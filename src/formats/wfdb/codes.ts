import { numberReader, WIDTHS, type NumberType } from "../binary-numbers";
import { viewOf } from "../bytes";

/** The integers of a signal file, in the order in which they are stored. */
export interface Codes {
  readonly count: number;
  /** The lowest code of this many bits marks a missing sample. */
  readonly bits: number;
  at(index: number): number;
}

const PLAIN_FORMATS: Readonly<Record<number, { type: NumberType; zero?: number; isBigEndian?: boolean }>> = {
  8: { type: "int8" },
  16: { type: "int16" },
  24: { type: "int24" },
  32: { type: "int32" },
  61: { type: "int16", isBigEndian: true },
  80: { type: "uint8", zero: 128 },
  160: { type: "uint16", zero: 32768 },
};

const signed = (code: number, bits: number): number => (code << (32 - bits)) >> (32 - bits);

/** Two samples of 12 bits in three bytes; the middle byte holds the top of both. */
function at212(bytes: Uint8Array, index: number): number {
  const start = 3 * (index >> 1);
  return signed(
    index & 1 ? bytes[start + 2] | ((bytes[start + 1] >> 4) << 8) : bytes[start] | (bytes[start + 1] << 8),
    12,
  );
}

/** Three samples of 10 bits in four bytes. Format 310 splits the third between the tops of two 16-bit words. */
function atTenBits(bytes: Uint8Array, index: number, format: number): number {
  const [start, place] = [4 * Math.floor(index / 3), index % 3];
  const word = bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24);
  if (format === 311) return signed(word >> (10 * place), 10);
  return signed(place < 2 ? word >> (1 + 16 * place) : ((word >> 11) & 31) | ((word >>> 27) << 5), 10);
}

export function storedCodes(bytes: Uint8Array, format: number): Codes {
  if (format === 212)
    return { count: Math.floor((bytes.length * 2) / 3), bits: 12, at: (index) => at212(bytes, index) };
  if (format === 310 || format === 311) {
    const inLastWord = Math.max(0, Math.min((bytes.length % 4) - 1, format === 310 ? 1 : 2));
    return { count: 3 * (bytes.length >> 2) + inLastWord, bits: 10, at: (index) => atTenBits(bytes, index, format) };
  }
  const { type, zero = 0, isBigEndian } = PLAIN_FORMATS[format];
  const [read, width] = [numberReader(viewOf(bytes), type, !isBigEndian), WIDTHS[type]];
  return { count: Math.floor(bytes.length / width), bits: 8 * width, at: (index) => read(width * index) - zero };
}
