import { addProduct, laneSums } from "./lanes";

export function subtract(values: usize, count: i32, amount: f64): void {
  const amounts = f64x2.splat(amount);
  for (const end = values + 8 * count; values < end; values += 16)
    v128.store(values, f64x2.sub(v128.load(values), amounts));
}

/**
 * Each output is `offset` plus the dot product of a row of `bank` with the input. There are `up` rows of `width` taps,
 * a multiple of 8. From one output to the next the phase moves on by `down`, and the input by a sample for each `up`.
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
  const zero = f64x2.splat(0);
  const inputStep = 8 * (down / up);
  const phaseStep = down % up;
  for (const end = output + 8 * count; output < end; output += 8) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let at = input;
    let tap = bank + 8 * width * phase;
    const rowEnd = tap + 8 * width;
    do {
      a = addProduct(a, v128.load(tap), v128.load(at));
      b = addProduct(b, v128.load(tap, 16), v128.load(at, 16));
      c = addProduct(c, v128.load(tap, 32), v128.load(at, 32));
      d = addProduct(d, v128.load(tap, 48), v128.load(at, 48));
      at += 64;
      tap += 64;
    } while (tap < rowEnd);
    const sum = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
    store<f64>(output, f64x2.extract_lane(laneSums(sum, sum), 0) + offset);
    input += inputStep;
    phase += phaseStep;
    if (phase >= up) {
      phase -= up;
      input += 8;
    }
  }
}
