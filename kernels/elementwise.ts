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

/** Moves the values from `low` to `high` to the front. Stores how many they are, then how many lie below, in `counts`. */
export function keepBetween(values: usize, count: i32, low: f64, high: f64, counts: usize): void {
  let next = values;
  let below = 0;
  for (let at = values, end = values + 8 * count; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(next, value);
    below += i32(value < low);
    next += 8 * (i32(value >= low) & i32(value <= high));
  }
  store<f64>(counts, f64((next - values) / 8));
  store<f64>(counts, f64(below), 8);
}
