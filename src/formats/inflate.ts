import type { Inflate, Unzlib } from "fflate";
import { orDamaged } from "./faults";

/** Deflate can expand a thousandfold, so pieces are small and the caller checks its limit between them. */
const PIECE_BYTES = 2 ** 14;

export function* inflatedPieces(
  name: string,
  bytes: Uint8Array,
  Stream: typeof Inflate | typeof Unzlib,
): Generator<{ piece: Uint8Array; fraction: number }> {
  const pieces: Uint8Array[] = [];
  const stream = new Stream((piece) => pieces.push(piece));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const end = Math.min(bytes.length, start + PIECE_BYTES);
    orDamaged(name, "its compressed data cannot be unpacked", () =>
      stream.push(bytes.subarray(start, end), end === bytes.length),
    );
    for (const piece of pieces.splice(0)) yield { piece, fraction: end / bytes.length };
  }
}

/** The checksum that ends a zlib stream, which fflate does not verify. */
export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
