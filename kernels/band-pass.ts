// A band-pass filter of three sections, (1 − z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²), in single precision. A recursive filter waits
// for its own last result, so four stretches of one signal go through it side by side, one in each lane.
import { SAMPLES_BETWEEN_FLUSHES } from "./lanes";

/** Of a signal whose range is 1. */
const NEGLIGIBLE: f32 = 1e-20;

function flushToZero(values: v128): v128 {
  return v128.andnot(values, f32x4.lt(f32x4.abs(values), f32x4.splat(NEGLIGIBLE)));
}

function section(change: v128, a1: v128, a2: v128, last: v128, beforeLast: v128): v128 {
  return f32x4.add(f32x4.add(change, f32x4.mul(a2, beforeLast)), f32x4.mul(a1, last));
}

function coefficient(poles: usize, index: i32): v128 {
  return f32x4.splat(f32(load<f64>(poles + 8 * index)));
}

/** Filters vectors in steps of `step` bytes, as if the first had always been the input. `poles` has each −a1 and −a2. */
export function bandPassLanes(output: usize, input: usize, count: i32, step: i32, poles: usize): void {
  const p1 = coefficient(poles, 0);
  const p2 = coefficient(poles, 1);
  const q1 = coefficient(poles, 2);
  const q2 = coefficient(poles, 3);
  const r1 = coefficient(poles, 4);
  const r2 = coefficient(poles, 5);
  let x1 = v128.load(input);
  let x2 = x1;
  let a1 = f32x4.splat(0);
  let a2 = a1;
  let b1 = a1;
  let b2 = a1;
  let c1 = a1;
  let c2 = a1;
  for (; count > 0; count -= SAMPLES_BETWEEN_FLUSHES) {
    const end = input + step * min(count, SAMPLES_BETWEEN_FLUSHES);
    do {
      const x = v128.load(input);
      const a = section(f32x4.sub(x, x2), p1, p2, a1, a2);
      const b = section(f32x4.sub(a, a2), q1, q2, b1, b2);
      const c = section(f32x4.sub(b, b2), r1, r2, c1, c2);
      v128.store(output, c);
      x2 = x1;
      x1 = x;
      a2 = a1;
      a1 = a;
      b2 = b1;
      b1 = b;
      c2 = c1;
      c1 = c;
      input += step;
      output += step;
    } while (input != end);
    a1 = flushToZero(a1);
    a2 = flushToZero(a2);
    b1 = flushToZero(b1);
    b2 = flushToZero(b2);
    c1 = flushToZero(c1);
    c2 = flushToZero(c2);
  }
}

function narrowedPair(at: usize, offset: v128, scale: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(at), offset), scale));
}

/** Makes `count` vectors of (input − offset) × scale. Each lane starts `stride` values after the one before. */
export function intoLanes(vectors: usize, input: usize, count: i32, stride: i32, offset: f64, scale: f64): void {
  const offsets = f64x2.splat(offset);
  const scales = f64x2.splat(scale);
  for (const end = vectors + 16 * count; vectors < end; vectors += 32, input += 16) {
    const first = narrowedPair(input, offsets, scales);
    const second = narrowedPair(input + 8 * stride, offsets, scales);
    const third = narrowedPair(input + 16 * stride, offsets, scales);
    const fourth = narrowedPair(input + 24 * stride, offsets, scales);
    const early = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
    const late = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
    v128.store(vectors, v128.shuffle<f64>(early, late, 0, 2));
    v128.store(vectors, v128.shuffle<f64>(early, late, 1, 3), 16);
  }
}

/**
 * The sum of squares of each frame of `size` vectors, times `scale`. Each lane's sums start `stride` after those of the
 * one before. Where two lanes overlap, the earlier has the frames up to `settled`, counted from the later one's start.
 */
export function lanePowers(
  output: usize,
  frames: i32,
  vectors: usize,
  size: i32,
  stride: i32,
  settled: i32,
  scale: f64,
): void {
  const scales = f64x2.splat(scale);
  for (let frame = 0; frame < frames; frame++, output += 8) {
    let sum = f32x4.splat(0);
    for (const end = vectors + 16 * size; vectors < end; vectors += 16)
      sum = f32x4.add(sum, f32x4.mul(v128.load(vectors), v128.load(vectors)));
    const early = f64x2.mul(f64x2.promote_low_f32x4(sum), scales);
    const late = f64x2.mul(f64x2.promote_low_f32x4(v128.shuffle<f64>(sum, sum, 1, 1)), scales);
    if (frame >= settled) v128.store64_lane(output + 24 * stride, late, 1);
    if (frame >= settled + stride) continue;
    v128.store64_lane(output, early, 0);
    if (frame < settled) continue;
    v128.store64_lane(output + 8 * stride, early, 1);
    v128.store64_lane(output + 16 * stride, late, 0);
  }
}
