/** NaN for no values, as are `quantile` and `median`. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

const SORTED_WHOLE = 24;

/** Quickselect: moves to `rank` what sorting would, with nothing larger before it. Bad pivots and NaN end in a sort. */
function placeRank(values: Float64Array, rank: number): void {
  let [low, high] = [0, values.length - 1];
  let rounds = Number.isNaN(mean(values)) ? 0 : 3 * Math.log2(values.length);
  for (; high - low > SORTED_WHOLE && rounds > 0; rounds--) {
    const [a, b, c] = [values[low], values[(low + high) >> 1], values[high]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else return;
  }
  values.subarray(low, high + 1).sort();
}

/** Interpolates between neighbouring ranks, as NumPy's default does. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  if (values.length === 0) return NaN;
  const ranked = new Float64Array(values);
  const rank = fraction * (ranked.length - 1);
  const below = Math.floor(rank);
  placeRank(ranked, below);
  if (below < rank) placeRank(ranked.subarray(below + 1), 0);
  return below === rank ? ranked[below] : ranked[below] + (rank - below) * (ranked[below + 1] - ranked[below]);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The largest magnitude; 0 for no values. */
export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}

export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** A constant gives exact zeros: rounding in the mean would otherwise pass for a signal. */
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

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** At most `count`, spread evenly. */
export const someOf = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
