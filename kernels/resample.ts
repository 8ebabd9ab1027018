import { addProduct, laneSums } from "./lanes";

/**
 * Each output is `offset` plus the dot product of its taps with the input. From one output to the next the phase moves
 * on by `down`, and the input by a sample for each `up`, which is even. Loading costs more than multiplying, so two
 * neighbours share their input, and four such pairs that lie `up` apart share their taps. `count` is a multiple of
 * 4 × up. For each pair, `bank` has `width` taps of each, an even number: two of the first's, then two of the second's.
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
  for (let first = 0; first < up; first += 2, bank += 16 * width) {
    const bankEnd = bank + 16 * width;
    for (let out = output + 8 * first, from = input; out < end; out += 32 * up, from += 32 * down) {
      let a = zero;
      let b = zero;
      let c = zero;
      let d = zero;
      let e = zero;
      let f = zero;
      let g = zero;
      let h = zero;
      let taps = bank;
      let one = from;
      let two = from + 8 * down;
      let three = from + 16 * down;
      let four = from + 24 * down;
      do {
        const earlier = v128.load(taps);
        const later = v128.load(taps, 16);
        let pair = v128.load(one);
        a = addProduct(a, earlier, pair);
        b = addProduct(b, later, pair);
        pair = v128.load(two);
        c = addProduct(c, earlier, pair);
        d = addProduct(d, later, pair);
        pair = v128.load(three);
        e = addProduct(e, earlier, pair);
        f = addProduct(f, later, pair);
        pair = v128.load(four);
        g = addProduct(g, earlier, pair);
        h = addProduct(h, later, pair);
        taps += 32;
        one += 16;
        two += 16;
        three += 16;
        four += 16;
      } while (taps < bankEnd);
      v128.store(out, f64x2.add(offsets, laneSums(a, b)));
      v128.store(out + 8 * up, f64x2.add(offsets, laneSums(c, d)));
      v128.store(out + 16 * up, f64x2.add(offsets, laneSums(e, f)));
      v128.store(out + 24 * up, f64x2.add(offsets, laneSums(g, h)));
    }
    input += 8 * ((phase + 2 * down) / up);
    phase = (phase + 2 * down) % up;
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
