/** Columns that are sorted together. They stay in the processor's cache. */
const STRIP = 48;

/** Sorts each column of a matrix. `width` is even, and no value is NaN. */
export function sortColumns(matrix: usize, rows: i32, width: i32): void {
  for (let first = 0; first < width; first += STRIP)
    sortStrip(matrix + 8 * first, rows, 8 * min(STRIP, width - first), 8 * width);
}

/** By Batcher's odd–even merge network. */
function sortStrip(matrix: usize, rows: i32, bytes: i32, stride: i32): void {
  for (let run = 1; run < rows; run *= 2)
    for (let gap = run; gap > 0; gap >>= 1)
      for (let first = gap & (run - 1); first + gap < rows; first += 2 * gap)
        for (let row = first; row < min(first + gap, rows - gap); row++) {
          if ((row ^ (row + gap)) >= 2 * run) continue;
          let upper = matrix + stride * (row + gap);
          for (let lower = matrix + stride * row, end = lower + bytes; lower < end; lower += 16, upper += 16) {
            const a = v128.load(lower);
            const b = v128.load(upper);
            v128.store(lower, f64x2.pmin(a, b));
            v128.store(upper, f64x2.pmax(a, b));
          }
        }
}
