import { addProduct, laneSums } from "./lanes";

/**
 * Each output is `offset` plus the dot product of a row of `bank` with the input. There are `up` rows of `width` taps,
 * a multiple of 8. From one output to the next the phase moves on by `down`, and the input by a sample for each `up`.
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
        const at = row + step;
        const one = from + step;
        const two = second + step;
        const three = third + step;
        const four = fourth + step;
        let taps = v128.load(at);
        a = addProduct(a, taps, v128.load(one));
        b = addProduct(b, taps, v128.load(two));
        c = addProduct(c, taps, v128.load(three));
        d = addProduct(d, taps, v128.load(four));
        taps = v128.load(at, 16);
        e = addProduct(e, taps, v128.load(one, 16));
        f = addProduct(f, taps, v128.load(two, 16));
        g = addProduct(g, taps, v128.load(three, 16));
        h = addProduct(h, taps, v128.load(four, 16));
        taps = v128.load(at, 32);
        a = addProduct(a, taps, v128.load(one, 32));
        b = addProduct(b, taps, v128.load(two, 32));
        c = addProduct(c, taps, v128.load(three, 32));
        d = addProduct(d, taps, v128.load(four, 32));
        taps = v128.load(at, 48);
        e = addProduct(e, taps, v128.load(one, 48));
        f = addProduct(f, taps, v128.load(two, 48));
        g = addProduct(g, taps, v128.load(three, 48));
        h = addProduct(h, taps, v128.load(four, 48));
        step += 64;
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

/**
 * Halves the rate with a half-band filter, in which every second tap but the centre is zero. `taps` has the centre,
 * then `reach` others from it outwards. Output i is centred on input 2 (i + reach) − 1. `evens` is room for a copy.
 */
export function halve(output: usize, count: i32, input: usize, taps: usize, reach: i32, evens: usize): void {
  for (let i = 0; i < count + 2 * reach; i += 2)
    v128.store(evens + 8 * i, v128.shuffle<f64>(v128.load(input + 16 * i), v128.load(input + 16 * i, 16), 0, 2));
  const centre = v128.load64_splat(taps);
  input += 16 * reach - 8;
  for (const end = output + 8 * count; output < end; output += 64, input += 128, evens += 64) {
    let a = f64x2.mul(centre, v128.shuffle<f64>(v128.load(input), v128.load(input, 16), 0, 2));
    let b = f64x2.mul(centre, v128.shuffle<f64>(v128.load(input, 32), v128.load(input, 48), 0, 2));
    let c = f64x2.mul(centre, v128.shuffle<f64>(v128.load(input, 64), v128.load(input, 80), 0, 2));
    let d = f64x2.mul(centre, v128.shuffle<f64>(v128.load(input, 96), v128.load(input, 112), 0, 2));
    let later = evens + 8 * reach;
    for (let earlier = later, tap = taps; earlier > evens; later += 8) {
      earlier -= 8;
      tap += 8;
      const weight = v128.load64_splat(tap);
      a = addProduct(a, weight, f64x2.add(v128.load(earlier), v128.load(later)));
      b = addProduct(b, weight, f64x2.add(v128.load(earlier, 16), v128.load(later, 16)));
      c = addProduct(c, weight, f64x2.add(v128.load(earlier, 32), v128.load(later, 32)));
      d = addProduct(d, weight, f64x2.add(v128.load(earlier, 48), v128.load(later, 48)));
    }
    v128.store(output, a);
    v128.store(output, b, 16);
    v128.store(output, c, 32);
    v128.store(output, d, 48);
  }
}
