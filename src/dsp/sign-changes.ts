import { BLOCK, workspace } from "./kernels/wasm-module";

/**
 * Each index i at which values[i + lag] − values[i] has another sign than before it; with no lag, values[i] itself. Zero
 * is a sign of its own: that of NaN, and of what comes before the first value.
 */
export function signChanges(values: Float64Array, lag = 0): Int32Array {
  const { kernels, arrays } = workspace(BLOCK + 1 + lag, lag > 0 ? 0 : BLOCK + 1, BLOCK / 2);
  const [block, zeros, room] = arrays;
  const [ahead, behind] = [block.byteOffset + 8 * lag, (lag > 0 ? block : zeros.fill(0)).byteOffset];
  const found = new Int32Array(room.buffer, room.byteOffset, BLOCK);
  let changes = new Int32Array(BLOCK);
  let total = 0;
  for (let from = 0; from < values.length - lag; from += BLOCK) {
    const count = Math.min(BLOCK, values.length - lag - from);
    block.set(values.subarray(from, from + count + lag), 1);
    block[0] = from > 0 ? values[from - 1] : NaN;
    const more = kernels.signChanges(found.byteOffset, ahead, behind, count, from);
    if (total + more > changes.length) {
      const earlier = changes;
      (changes = new Int32Array(4 * earlier.length)).set(earlier);
    }
    changes.set(found.subarray(0, more), total);
    total += more;
  }
  return changes.subarray(0, total);
}
