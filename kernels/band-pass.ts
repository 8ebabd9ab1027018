// Two band-pass filters side by side, one in each lane. Each has three sections, (1 − z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²).
import { addProduct, flushToZero, SAMPLES_BETWEEN_FLUSHES } from "./lanes";

/** Filters vectors in place, in steps of `step` bytes, as if the first had always been the input. */
function runSections(at: usize, count: i32, step: i32, poles: usize): void {
  let x1 = v128.load(at);
  let x2 = x1;
  let a1 = f64x2.splat(0);
  let a2 = a1;
  let b1 = a1;
  let b2 = a1;
  let c1 = a1;
  let c2 = a1;
  for (; count > 0; count -= SAMPLES_BETWEEN_FLUSHES) {
    const end = at + step * min(count, SAMPLES_BETWEEN_FLUSHES);
    do {
      const x = v128.load(at);
      const a = addProduct(addProduct(f64x2.sub(x, x2), v128.load(poles, 16), a2), v128.load(poles), a1);
      const b = addProduct(addProduct(f64x2.sub(a, a2), v128.load(poles, 48), b2), v128.load(poles, 32), b1);
      const c = addProduct(addProduct(f64x2.sub(b, b2), v128.load(poles, 80), c2), v128.load(poles, 64), c1);
      v128.store(at, c);
      x2 = x1;
      x1 = x;
      a2 = a1;
      a1 = a;
      b2 = b1;
      b1 = b;
      c2 = c1;
      c1 = c;
      at += step;
    } while (at != end);
    a1 = flushToZero(a1);
    a2 = flushToZero(a2);
    b1 = flushToZero(b1);
    b2 = flushToZero(b2);
    c1 = flushToZero(c1);
    c2 = flushToZero(c2);
  }
}

/** Filters forwards and backwards, into `count` vectors. `poles` has −a1 and −a2 of each section, as vectors. */
export function bandPassPair(pairs: usize, input: usize, count: i32, poles: usize): void {
  for (let i = 0; i < count; i++) v128.store(pairs + 16 * i, v128.load64_splat(input + 8 * i));
  runSections(pairs, count, 16, poles);
  runSections(pairs + 16 * (count - 1), count, -16, poles);
}

/** The sum of squares of each frame of `size` vectors, times the vector at `scales`. Each lane has its own output. */
export function pairPowers(first: usize, second: usize, frames: i32, pairs: usize, size: i32, scales: usize): void {
  const scale = v128.load(scales);
  for (let frame = 0; frame < frames; frame++) {
    let sum = f64x2.splat(0);
    for (const end = pairs + 16 * size; pairs < end; pairs += 16)
      sum = addProduct(sum, v128.load(pairs), v128.load(pairs));
    sum = f64x2.mul(sum, scale);
    v128.store64_lane(first + 8 * frame, sum, 0);
    v128.store64_lane(second + 8 * frame, sum, 1);
  }
}
