/** So few values are ranked by counting, which takes no branch that a processor could guess wrongly. */
const FEW = 16;

/** Each value's rank is the number below it, so the value at a rank is the largest that has no more below it. */
function countedValueAtRank(values: usize, count: i32, rank: f64, next: f64): f64 {
  const whole = i64x2.splat(i64(rank));
  const none = f64x2.splat(-Infinity);
  const end = values + 8 * count;
  let at = none;
  let after = none;
  store<f64>(end, -Infinity);
  for (let pair = values; pair < end; pair += 16) {
    const two = v128.load(pair);
    let spare = whole;
    for (let other = values; other < end; other += 8) spare = i64x2.add(spare, f64x2.lt(v128.load64_splat(other), two));
    at = f64x2.pmax(at, v128.bitselect(none, two, i64x2.lt_s(spare, i64x2.splat(0))));
    after = f64x2.pmax(after, v128.bitselect(none, two, i64x2.lt_s(spare, i64x2.splat(-1))));
  }
  const low = max(f64x2.extract_lane(at, 0), f64x2.extract_lane(at, 1));
  const high = i32(rank) + 1 < count ? max(f64x2.extract_lane(after, 0), f64x2.extract_lane(after, 1)) : next;
  return between(low, high, rank);
}

function between(low: f64, high: f64, rank: f64): f64 {
  return rank == floor(rank) ? low : low + (rank - floor(rank)) * (high - low);
}

/** Moves all but NaN to the front, and counts them. */
function withoutNaN(values: usize, count: i32): i32 {
  let next = values;
  for (let at = values, end = values + 8 * count; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(next, value);
    next += 8 * i32(value == value);
  }
  return i32(next - values) / 8;
}

/**
 * The value at a rank, which may lie between two, by quickselect. NaN ranks last. It overwrites `values`, and as many
 * at `spare`: each round writes every value to both ends of the other, and moves on only the end that it belongs to.
 */
export function valueAtRank(values: usize, spare: usize, count: i32, rank: f64): f64 {
  count = withoutNaN(values, count);
  if (rank > f64(count - 1)) return NaN;
  /** The value that ranks next after those that are left. */
  let next: f64 = NaN;
  let seed: u32 = 1;
  while (count > FEW) {
    // Chance picks the pivot, since any fixed places fall in with some signal's period.
    seed = seed * 1664525 + 1013904223;
    const third = count / 3;
    const first = values + 8 * usize((u64(seed) * u64(third)) >> 32);
    const a = v128.load64_splat(first);
    const b = v128.load64_splat(first + 8 * third);
    const c = v128.load64_splat(first + 16 * third);
    const pivots = f64x2.pmax(f64x2.pmin(a, b), f64x2.pmin(f64x2.pmax(a, b), c));
    const pivot = f64x2.extract_lane(pivots, 0);
    let low = spare;
    let high = spare + 8 * (count - 1);
    for (let at = values, end = values + 8 * count; at < end; at += 8) {
      const value = v128.load64_splat(at);
      v128.store64_lane(low, value, 0);
      v128.store64_lane(high, value, 0);
      low += 8 & i32x4.extract_lane(f64x2.lt(value, pivots), 0);
      high -= 8 & i32x4.extract_lane(f64x2.gt(value, pivots), 0);
    }
    const below = i32(low - spare) / 8;
    const notAbove = i32(high - spare) / 8 + 1;
    const written = spare;
    spare = values;
    if (rank < f64(below)) {
      values = written;
      count = below;
      next = pivot;
    } else if (rank <= f64(notAbove - 1)) return pivot;
    else {
      values = high + 8;
      count -= notAbove;
      if (rank < f64(notAbove)) return between(pivot, count > 0 ? least(values, count) : next, rank);
      rank -= f64(notAbove);
    }
  }
  return countedValueAtRank(values, count, rank, next);
}

function least(values: usize, count: i32): f64 {
  let lowest = f64x2.splat(Infinity);
  for (const end = values + 8 * count; values < end; values += 8)
    lowest = f64x2.pmin(lowest, v128.load64_splat(values));
  return f64x2.extract_lane(lowest, 0);
}
