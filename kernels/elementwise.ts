export function subtract(values: usize, count: i32, amount: f64): void {
  const amounts = f64x2.splat(amount);
  for (const end = values + 8 * count; values < end; values += 16)
    v128.store(values, f64x2.sub(v128.load(values), amounts));
}

export function subtractEach(values: usize, count: i32, amounts: usize): void {
  for (const end = values + 8 * count; values < end; values += 16, amounts += 16)
    v128.store(values, f64x2.sub(v128.load(values), v128.load(amounts)));
}

export function rectify(values: usize, count: i32): void {
  for (const end = values + 8 * count; values < end; values += 16) v128.store(values, f64x2.abs(v128.load(values)));
}

export function squareRoots(values: usize, count: i32): void {
  for (const end = values + 8 * count; values < end; values += 16) v128.store(values, f64x2.sqrt(v128.load(values)));
}

/** Reads nothing past the end. */
export function total(values: usize, count: i32): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const end = values + 8 * count;
  for (; values + 64 <= end; values += 64) {
    a = f64x2.add(a, v128.load(values));
    b = f64x2.add(b, v128.load(values, 16));
    c = f64x2.add(c, v128.load(values, 32));
    d = f64x2.add(d, v128.load(values, 48));
  }
  const lanes = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; values < end; values += 8) sum += load<f64>(values);
  return sum;
}

/** Two bits for whether each of two values is below `lows`, and from bit 32 on two for whether it is up to `highs`. */
function placeOf(at: usize, lows: v128, highs: v128): u64 {
  const pair = v128.load(at);
  return u64(i64x2.bitmask(f64x2.lt(pair, lows))) | (u64(i64x2.bitmask(f64x2.le(pair, highs))) << 32);
}

/** Moves the values from `low` to `high` to the front. Stores how many they are, then how many lie below, in `counts`. */
export function keepBetween(values: usize, count: i32, low: f64, high: f64, counts: usize): void {
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let next = values;
  let below = 0;
  for (let at = values; count > 0; at += 128, count -= 16) {
    const places =
      placeOf(at, lows, highs) |
      (placeOf(at + 16, lows, highs) << 2) |
      (placeOf(at + 32, lows, highs) << 4) |
      (placeOf(at + 48, lows, highs) << 6) |
      (placeOf(at + 64, lows, highs) << 8) |
      (placeOf(at + 80, lows, highs) << 10) |
      (placeOf(at + 96, lows, highs) << 12) |
      (placeOf(at + 112, lows, highs) << 14);
    const present = u32((1 << min(16, count)) - 1);
    below += popcnt(u32(places) & present);
    for (let kept = u32(places >> 32) & ~u32(places) & present; kept != 0; kept &= kept - 1, next += 8)
      store<f64>(next, load<f64>(at + 8 * ctz(kept)));
  }
  store<f64>(counts, f64((next - values) / 8));
  store<f64>(counts, f64(below), 8);
}
