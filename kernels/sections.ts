// Four second-order sections in series. Each waits for its own last result, so they run side by side, each a sample
// behind the one before it: sections 0 and 2 share a vector, and so do 1 and 3.
import { addProduct, flushToZero, SAMPLES_BETWEEN_FLUSHES } from "./lanes";

/**
 * Filters in place, in steps of `step` bytes, and three samples late. `rows` has eight vectors for each pair of sections:
 * b0, b1 − a1 b0, b2 − a2 b0, a1, a2, the two delayed values and the last output. So written, in transposed direct form
 * II, a delayed value does not wait for the output. The last three are kept up to date for the next call.
 */
export function runFourSections(at: usize, count: i32, step: i32, rows: usize): void {
  let evenFirst = v128.load(rows, 80);
  let evenSecond = v128.load(rows, 96);
  let evenOutput = v128.load(rows, 112);
  let oddFirst = v128.load(rows, 208);
  let oddSecond = v128.load(rows, 224);
  let oddOutput = v128.load(rows, 240);
  for (; count > 0; count -= SAMPLES_BETWEEN_FLUSHES) {
    const end = at + step * min(count, SAMPLES_BETWEEN_FLUSHES);
    do {
      const evenInput = v128.shuffle<f64>(v128.load64_splat(at), oddOutput, 0, 2);
      const oddInput = evenOutput;
      const even = evenFirst;
      const odd = oddFirst;
      evenOutput = addProduct(even, v128.load(rows), evenInput);
      oddOutput = addProduct(odd, v128.load(rows, 128), oddInput);
      evenFirst = f64x2.sub(
        addProduct(evenSecond, v128.load(rows, 16), evenInput),
        f64x2.mul(v128.load(rows, 48), even),
      );
      oddFirst = f64x2.sub(addProduct(oddSecond, v128.load(rows, 144), oddInput), f64x2.mul(v128.load(rows, 176), odd));
      evenSecond = f64x2.sub(f64x2.mul(v128.load(rows, 32), evenInput), f64x2.mul(v128.load(rows, 64), even));
      oddSecond = f64x2.sub(f64x2.mul(v128.load(rows, 160), oddInput), f64x2.mul(v128.load(rows, 192), odd));
      v128.store64_lane(at, oddOutput, 1);
      at += step;
    } while (at != end);
    evenFirst = flushToZero(evenFirst);
    evenSecond = flushToZero(evenSecond);
    oddFirst = flushToZero(oddFirst);
    oddSecond = flushToZero(oddSecond);
  }
  v128.store(rows, evenFirst, 80);
  v128.store(rows, evenSecond, 96);
  v128.store(rows, evenOutput, 112);
  v128.store(rows, oddFirst, 208);
  v128.store(rows, oddSecond, 224);
  v128.store(rows, oddOutput, 240);
}

/**
 * As `runFourSections`, for the one pair of sections 0 and 1, and two samples late. With so little else to do while it
 * waits, it moves the delayed values on by two samples at a time. So `count` is rounded up to an even number, and a ninth
 * vector in `rows` has the output before the last.
 */
export function runTwoSections(at: usize, count: i32, step: i32, rows: usize): void {
  const b0 = v128.load(rows);
  const b1 = v128.load(rows, 16);
  const b2 = v128.load(rows, 32);
  const minusA1 = f64x2.neg(v128.load(rows, 48));
  const minusA2 = f64x2.neg(v128.load(rows, 64));
  let first = v128.load(rows, 80);
  let second = v128.load(rows, 96);
  let later = v128.load(rows, 112);
  let earlier = v128.load(rows, 128);
  const twoSteps = addProduct(minusA2, minusA1, minusA1);
  for (; count > 0; count -= SAMPLES_BETWEEN_FLUSHES) {
    const end = at + step * min((count + 1) & ~1, SAMPLES_BETWEEN_FLUSHES);
    do {
      const one = v128.shuffle<f64>(v128.load64_splat(at), earlier, 0, 2);
      const two = v128.shuffle<f64>(v128.load64_splat(at + step), later, 0, 2);
      const ahead = addProduct(second, b1, one);
      const between = addProduct(ahead, minusA1, first);
      earlier = addProduct(first, b0, one);
      later = addProduct(between, b0, two);
      first = addProduct(addProduct(addProduct(f64x2.mul(b2, one), b1, two), twoSteps, first), minusA1, ahead);
      second = addProduct(f64x2.mul(b2, two), minusA2, between);
      v128.store64_lane(at, earlier, 1);
      v128.store64_lane(at + step, later, 1);
      at += 2 * step;
    } while (at != end);
    first = flushToZero(first);
    second = flushToZero(second);
  }
  v128.store(rows, first, 80);
  v128.store(rows, second, 96);
  v128.store(rows, later, 112);
  v128.store(rows, earlier, 128);
}
