import { addProduct, laneSums } from "./lanes";

export function subtract(values: usize, count: i32, amount: f64): void {
  const amounts = f64x2.splat(amount);
  for (const end = values + 8 * count; values < end; values += 16)
    v128.store(values, f64x2.sub(v128.load(values), amounts));
}

/**
 * Each output is `offset` plus the dot product of a row of `bank` with the input. There are `up` rows of `width` taps,
 * a multiple of 4. From one output to the next the phase moves on by `down`, and the input by a sample for each `up`.
 * Outputs that lie `up` apart share a row, and four are summed at once, so `count` is a multiple of 4 × up.
 */
export function polyphase(
  output: usize,
  count: i32,
  input: usize,
  bank: usize,
  width: i32,
  phase: i32,
  up: i32,
  down: i32,
  offset: f64,
): void {
  const offsets = f64x2.splat(offset);
  const zero = f64x2.splat(0);
  const end = output + 8 * count;
  for (let first = 0; first < up; first++) {
    const row = bank + 8 * width * phase;
    for (let out = output + 8 * first, from = input; out < end; out += 32 * up, from += 32 * down) {
      let a = zero;
      let b = zero;
      let c = zero;
      let d = zero;
      let e = zero;
      let f = zero;
      let g = zero;
      let h = zero;
      const second = from + 8 * down;
      const third = from + 16 * down;
      const fourth = from + 24 * down;
      let step: usize = 0;
      do {
        const early = v128.load(row + step);
        const late = v128.load(row + step, 16);
        a = addProduct(a, early, v128.load(from + step));
        e = addProduct(e, late, v128.load(from + step, 16));
        b = addProduct(b, early, v128.load(second + step));
        f = addProduct(f, late, v128.load(second + step, 16));
        c = addProduct(c, early, v128.load(third + step));
        g = addProduct(g, late, v128.load(third + step, 16));
        d = addProduct(d, early, v128.load(fourth + step));
        h = addProduct(h, late, v128.load(fourth + step, 16));
        step += 32;
      } while (step < usize(8 * width));
      const firstTwo = f64x2.add(offsets, laneSums(f64x2.add(a, e), f64x2.add(b, f)));
      const lastTwo = f64x2.add(offsets, laneSums(f64x2.add(c, g), f64x2.add(d, h)));
      v128.store64_lane(out, firstTwo, 0);
      v128.store64_lane(out + 8 * up, firstTwo, 1);
      v128.store64_lane(out + 16 * up, lastTwo, 0);
      v128.store64_lane(out + 24 * up, lastTwo, 1);
    }
    input += 8 * ((phase + down) / up);
    phase = (phase + down) % up;
  }
}
