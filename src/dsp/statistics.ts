/** A loop that has met several kinds of array is two or three times slower on all of them. */
const asSamples = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values);

/** NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** The mean of a long signal, in four running sums, since each addition must wait for the one before it. */
export function unrolledMean(samples: Float64Array): number {
  const { length } = samples;
  // prettier-ignore
  let a = 0, b = 0, c = 0, d = 0, i = 0;
  for (; i + 3 < length; i += 4) {
    a += samples[i];
    b += samples[i + 1];
    c += samples[i + 2];
    d += samples[i + 3];
  }
  for (; i < length; i++) a += samples[i];
  return (a + b + (c + d)) / length;
}

/** The largest magnitude; 0 for no values. */
export function peakOf(list: ArrayLike<number>): number {
  const values = asSamples(list);
  let peak = 0;
  for (let i = 0; i < values.length; i++)
    if (!(Math.abs(values[i]) <= peak)) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}

export function indexOfLargest(list: ArrayLike<number>): number {
  const values = asSamples(list);
  let [best, largest] = [0, values[0]];
  for (let i = 1; i < values.length; i++) {
    if (!(values[i] > largest)) continue;
    best = i;
    largest = values[i];
  }
  return best;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** x − mean(x). A constant gives exact zeros: rounding in the mean would otherwise pass for a signal. */
export function lessMean(samples: Float64Array): Float64Array {
  const offset = mean(samples);
  const changes = mapSamples(samples, (value) => value - offset);
  return peakOf(changes) <= 1e-10 * Math.abs(offset) ? changes.fill(0) : changes;
}

/** Typed arrays' own `map` is several times slower than a loop. */
export function mapSamples(samples: Float64Array, change: (value: number, index: number) => number): Float64Array {
  const changed = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) changed[i] = change(samples[i], i);
  return changed;
}

export function addScaled(sums: Float64Array, values: Float64Array, scale: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += scale * values[i];
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** At most `count`, spread evenly. */
export const subsample = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
