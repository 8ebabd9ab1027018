/** The least and the greatest value of each block of `size` values. The last may be shorter. NaN counts as neither. */
export function blockExtremes(lows: usize, highs: usize, input: usize, count: i32, size: i32): void {
  for (let block = 0; count > 0; block++, count -= size) {
    let low = f64x2.splat(Infinity);
    let high = f64x2.neg(low);
    let otherLow = low;
    let otherHigh = high;
    const end = input + 8 * min(size, count);
    for (; input + 32 <= end; input += 32) {
      low = f64x2.pmin(low, v128.load(input));
      high = f64x2.pmax(high, v128.load(input));
      otherLow = f64x2.pmin(otherLow, v128.load(input, 16));
      otherHigh = f64x2.pmax(otherHigh, v128.load(input, 16));
    }
    for (; input < end; input += 8) {
      low = f64x2.pmin(low, v128.load64_splat(input));
      high = f64x2.pmax(high, v128.load64_splat(input));
    }
    low = f64x2.pmin(low, otherLow);
    high = f64x2.pmax(high, otherHigh);
    store<f64>(lows + 8 * block, min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1)));
    store<f64>(highs + 8 * block, max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1)));
  }
}

/** Two bits for whether each of two values of a is above b's, and from bit 32 on two for whether it is below. */
function comparison(a: usize, b: usize): u64 {
  const left = v128.load(a);
  const right = v128.load(b);
  return u64(i64x2.bitmask(f64x2.gt(left, right))) | (u64(i64x2.bitmask(f64x2.lt(left, right))) << 32);
}

/**
 * Lists, as integers from `first` on, which of `count` values of a − b differ in sign from the one before. Both arrays
 * start one value early. Gives how many there are.
 */
export function signChanges(found: usize, a: usize, b: usize, count: i32, first: i32): i32 {
  const start = found;
  let before = comparison(a, b) & 0x100000001;
  for (let at = 0; at < count; at += 16) {
    const left = a + 8 * at + 8;
    const right = b + 8 * at + 8;
    const signs =
      comparison(left, right) |
      (comparison(left + 16, right + 16) << 2) |
      (comparison(left + 32, right + 32) << 4) |
      (comparison(left + 48, right + 48) << 6) |
      (comparison(left + 64, right + 64) << 8) |
      (comparison(left + 80, right + 80) << 10) |
      (comparison(left + 96, right + 96) << 12) |
      (comparison(left + 112, right + 112) << 14);
    const differences = signs ^ ((signs << 1) | before);
    before = (signs >> 15) & 0x100000001;
    let changes = u32(differences | (differences >> 32)) & ((1 << min(16, count - at)) - 1);
    for (; changes != 0; changes &= changes - 1, found += 4) store<i32>(found, first + at + ctz(changes));
  }
  return i32(found - start) / 4;
}
