/** The least and the greatest value of each block of `size` values, a multiple of 4. NaN counts as neither. */
export function blockExtremes(lows: usize, highs: usize, blocks: i32, input: usize, size: i32): void {
  for (let block = 0; block < blocks; block++) {
    let low = f64x2.splat(Infinity);
    let high = f64x2.neg(low);
    let otherLow = low;
    let otherHigh = high;
    for (const end = input + 8 * size; input < end; input += 32) {
      low = f64x2.pmin(low, v128.load(input));
      high = f64x2.pmax(high, v128.load(input));
      otherLow = f64x2.pmin(otherLow, v128.load(input, 16));
      otherHigh = f64x2.pmax(otherHigh, v128.load(input, 16));
    }
    low = f64x2.pmin(low, otherLow);
    high = f64x2.pmax(high, otherHigh);
    store<f64>(lows + 8 * block, min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1)));
    store<f64>(highs + 8 * block, max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1)));
  }
}
