import { keepBetween } from "./kernels/elementwise";

const SORTED_WHOLE = 8;
/** The values that are ranked in the kept buffers. Longer arrays are first narrowed down by a sample. */
const BUFFER_LENGTH = 2 ** 15;
const SAMPLE_LENGTH = 4096;
/** Four standard errors of the share of the values that lie below one of the sample. */
const SAMPLE_MARGIN = 2 / Math.sqrt(SAMPLE_LENGTH);

let sharedBuffers: Float64Array[] | undefined;

/** For a few values, an array's own `sort` takes longer to start than this does to finish. NaN goes last. */
function insertionSort(values: Float64Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let at = i;
    for (; at > from && !Number.isNaN(value) && !(values[at - 1] <= value); at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/**
 * The value at a rank, which may lie between two, by quickselect. NaN ranks last. Each round writes every value to both
 * ends of the other buffer and moves on only the end that it belongs to, which spares a branch that no processor guesses.
 */
function valueAtRank(values: ArrayLike<number>, rank: number): number {
  const whole = Math.floor(rank);
  const buffers =
    values.length <= BUFFER_LENGTH
      ? (sharedBuffers ??= [new Float64Array(BUFFER_LENGTH), new Float64Array(BUFFER_LENGTH)])
      : [new Float64Array(values.length), new Float64Array(values.length)];
  let source = buffers[0];
  let target = buffers[1];
  source.set(values);
  let from = 0;
  let to = values.length;
  /** The value that ranks next after those from `from` up to `to`. */
  let next = NaN;
  let found: number | undefined;
  // Bad pivots end in a sort.
  for (let rounds = 3 * Math.log2(to); to - from > SORTED_WHOLE && rounds > 0; rounds--) {
    const a = source[from + ((to - from) >> 2)];
    const b = source[(from + to) >> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), source[to - 1]));
    if (Number.isNaN(pivot)) break;
    let low = from;
    let high = to - 1;
    for (let i = from; i < to; i++) {
      const value = source[i];
      target[low] = target[high] = value;
      low += +(value < pivot);
      high += +(value <= pivot) - 1;
    }
    const written = target;
    target = source;
    source = written;
    if (whole < low) {
      to = low;
      next = pivot;
    } else if (whole > high) from = high + 1;
    else if (rank <= high) return pivot;
    else {
      found = pivot;
      from = high + 1;
      break;
    }
  }
  if (found === undefined) {
    if (to - from > SORTED_WHOLE) source.subarray(from, to).sort();
    else insertionSort(source, from, to);
    found = source[whole];
    if (rank === whole) return found;
    if (whole + 1 < to) next = source[whole + 1];
  } else for (let i = from; i < to; i++) if (source[i] < next || Number.isNaN(next)) next = source[i];
  return found + (rank - whole) * (next - found);
}

/** Ranks only what lies between two bounds, which a sample puts on either side of the answer. Null if it misled. */
function narrowedValueAtRank(values: Float64Array, rank: number): number | null {
  const { length } = values;
  const sample = new Float64Array(SAMPLE_LENGTH);
  // Steps of the golden ratio fall in with no period of the signal's.
  for (let i = 0; i < SAMPLE_LENGTH; i++) sample[i] = values[Math.floor(((i * 0.6180339887498949) % 1) * length)];
  const [lowShare, highShare] = [rank / length - SAMPLE_MARGIN, rank / length + SAMPLE_MARGIN];
  const low = lowShare > 0 ? quantile(sample, lowShare) : -Infinity;
  const high = highShare < 1 ? quantile(sample, highShare) : Infinity;
  const between = new Float64Array(Math.ceil(3 * SAMPLE_MARGIN * length));
  const found = keepBetween(between, values, low, high);
  const isInside = found && rank >= found.below && rank <= found.below + found.count - 1;
  return isInside ? valueAtRank(between.subarray(0, found.count), rank - found.below) : null;
}

/** Linear interpolation at the rank `fraction` × (n − 1), as NumPy's `quantile` by default. NaN for no values. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  if (values.length === 0) return NaN;
  const rank = fraction * (values.length - 1);
  const isLong = values instanceof Float64Array && values.length > BUFFER_LENGTH;
  return (isLong ? narrowedValueAtRank(values, rank) : null) ?? valueAtRank(values, rank);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);
