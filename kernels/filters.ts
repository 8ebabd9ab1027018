// Six sums run side by side in each loop, since an addition must otherwise wait for the one before it. V8 loads all
// their inputs first, so with more it runs out of registers and keeps a sum in memory.
import { addProduct, laneSums } from "./lanes";

/** output[i] = Σ taps[k] × input[i + k × spacing], or that added to what is there. */
export function correlate(
  output: usize,
  count: i32,
  input: usize,
  taps: usize,
  tapCount: i32,
  spacing: i32,
  isAdded: bool,
): void {
  const zero = f64x2.splat(0);
  for (const end = output + 8 * count; output < end; output += 96, input += 96) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    if (isAdded) {
      a = v128.load(output);
      b = v128.load(output, 16);
      c = v128.load(output, 32);
      d = v128.load(output, 48);
      e = v128.load(output, 64);
      f = v128.load(output, 80);
    }
    let at = input;
    let tap = taps;
    do {
      const weight = v128.load64_splat(tap);
      a = addProduct(a, weight, v128.load(at));
      b = addProduct(b, weight, v128.load(at, 16));
      c = addProduct(c, weight, v128.load(at, 32));
      d = addProduct(d, weight, v128.load(at, 48));
      e = addProduct(e, weight, v128.load(at, 64));
      f = addProduct(f, weight, v128.load(at, 80));
      at += 8 * spacing;
      tap += 8;
    } while (tap < taps + 8 * tapCount);
    v128.store(output, a);
    v128.store(output, b, 16);
    v128.store(output, c, 32);
    v128.store(output, d, 48);
    v128.store(output, e, 64);
    v128.store(output, f, 80);
  }
}

/** output[i] = Σ taps[k] × input[2i + k], for an even number of taps. */
export function analyse(output: usize, count: i32, input: usize, taps: usize, tapCount: i32): void {
  const zero = f64x2.splat(0);
  for (const end = output + 8 * count; output < end; output += 48, input += 96) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    let step: usize = 0;
    do {
      const weights = v128.load(taps + step);
      const at = input + step;
      a = addProduct(a, weights, v128.load(at));
      b = addProduct(b, weights, v128.load(at, 16));
      c = addProduct(c, weights, v128.load(at, 32));
      d = addProduct(d, weights, v128.load(at, 48));
      e = addProduct(e, weights, v128.load(at, 64));
      f = addProduct(f, weights, v128.load(at, 80));
      step += 16;
    } while (step < usize(8 * tapCount));
    v128.store(output, laneSums(a, b));
    v128.store(output, laneSums(c, d), 16);
    v128.store(output, laneSums(e, f), 32);
  }
}

/** Upsamples by two and filters: output[2i + r] = Σ taps[2k + r] × input[i + tapCount / 2 − 1 − k], or that added. */
export function synthesise(output: usize, count: i32, input: usize, taps: usize, tapCount: i32, isAdded: bool): void {
  const zero = f64x2.splat(0);
  for (const end = output + 8 * count; output < end; output += 96, input += 48) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    if (isAdded) {
      a = v128.load(output);
      b = v128.load(output, 16);
      c = v128.load(output, 32);
      d = v128.load(output, 48);
      e = v128.load(output, 64);
      f = v128.load(output, 80);
    }
    let at = input;
    let tap = taps + 8 * tapCount;
    do {
      tap -= 16;
      const weights = v128.load(tap);
      a = addProduct(a, weights, v128.load64_splat(at));
      b = addProduct(b, weights, v128.load64_splat(at, 8));
      c = addProduct(c, weights, v128.load64_splat(at, 16));
      d = addProduct(d, weights, v128.load64_splat(at, 24));
      e = addProduct(e, weights, v128.load64_splat(at, 32));
      f = addProduct(f, weights, v128.load64_splat(at, 40));
      at += 8;
    } while (tap > taps);
    v128.store(output, a);
    v128.store(output, b, 16);
    v128.store(output, c, 32);
    v128.store(output, d, 48);
    v128.store(output, e, 64);
    v128.store(output, f, 80);
  }
}

/** Leaves what thresholding takes away: the values that are smaller than the threshold and, if soft, as much of the others. */
export function shrinkage(values: usize, count: i32, threshold: f64, isSoft: bool): void {
  const above = f64x2.splat(threshold);
  const below = f64x2.neg(above);
  for (const end = values + 8 * count; values < end; values += 16) {
    const value = v128.load(values);
    v128.store(
      values,
      isSoft ? f64x2.pmin(f64x2.pmax(value, below), above) : v128.and(value, f64x2.lt(f64x2.abs(value), above)),
    );
  }
}
