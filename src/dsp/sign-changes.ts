import { BLOCK, workspace } from "./kernels/wasm-module";

/**
 * Each index at which a − b has another sign than before it. Zero is a sign of its own: that of NaN, and of what comes
 * before the first value.
 */
export function signChanges(a: Float64Array, b: Float64Array): Int32Array {
  const { kernels, arrays } = workspace(BLOCK + 1, BLOCK + 1, BLOCK / 2);
  const [left, right, room] = arrays;
  const found = new Int32Array(room.buffer, room.byteOffset, BLOCK);
  let changes = new Int32Array(BLOCK);
  let total = 0;
  for (let from = 0; from < a.length; from += BLOCK) {
    const count = Math.min(BLOCK, a.length - from);
    left[0] = from > 0 ? a[from - 1] : 0;
    right[0] = from > 0 ? b[from - 1] : 0;
    left.set(a.subarray(from, from + count), 1);
    right.set(b.subarray(from, from + count), 1);
    const more = kernels.signChanges(found.byteOffset, left.byteOffset, right.byteOffset, count, from);
    if (total + more > changes.length) {
      const earlier = changes;
      (changes = new Int32Array(4 * earlier.length)).set(earlier);
    }
    changes.set(found.subarray(0, more), total);
    total += more;
  }
  return changes.subarray(0, total);
}
