/** 32 MiB, or over an hour at the rate that heart sounds are measured at. */
const LONGEST_KEPT = 2 ** 22;

let kept = new Float64Array();

/**
 * A shared, uninitialised buffer for an intermediate result, which spares the garbage collector. The next call reuses
 * it.
 */
export function scratch(length: number): Float64Array {
  if (length > LONGEST_KEPT) return new Float64Array(length);
  if (length > kept.length) kept = new Float64Array(length);
  return kept.subarray(0, length);
}
