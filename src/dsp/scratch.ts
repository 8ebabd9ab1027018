/** 16 MiB, or nearly nine minutes at 4 kHz. */
const LONGEST_KEPT = 2 ** 21;

let kept = new Float64Array();

/** Room for a result on its way to another, which spares the garbage collector. It holds leftovers, and the next call takes it. */
export function scratch(length: number): Float64Array {
  if (length > LONGEST_KEPT) return new Float64Array(length);
  if (length > kept.length) kept = new Float64Array(length);
  return kept.subarray(0, length);
}
