// The dynamic programme of src/cardio/rhythm-path.ts, in single precision. A vector holds the four links from one
// candidate to a later one: S2 to S1, S1 to S1, S2 to S2 and S1 to S2.

/** ln x for x ≥ 1, within 1e-5: the exponent, and a polynomial in the mantissa. */
function logarithm(x: v128): v128 {
  const exponent = f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_u(x, 23), i32x4.splat(127)));
  const m = f32x4.sub(v128.or(v128.and(x, i32x4.splat(0x007fffff)), f32x4.splat(1)), f32x4.splat(1));
  // Abramowitz and Stegun, 4.1.43.
  let sum = f32x4.add(f32x4.mul(m, f32x4.splat(0.03215845)), f32x4.splat(-0.13606275));
  sum = f32x4.add(f32x4.mul(m, sum), f32x4.splat(0.28947478));
  sum = f32x4.add(f32x4.mul(m, sum), f32x4.splat(-0.49190896));
  sum = f32x4.add(f32x4.mul(m, sum), f32x4.splat(0.99949556));
  return f32x4.add(f32x4.mul(m, sum), f32x4.mul(exponent, f32x4.splat(Mathf.LN2)));
}

/** Four doubles as one vector. */
function narrowed(at: usize): v128 {
  return v128.shuffle<f32>(
    f32x4.demote_f64x2_zero(v128.load(at)),
    f32x4.demote_f64x2_zero(v128.load(at, 16)),
    0,
    1,
    4,
    5,
  );
}

/**
 * State 2i is candidate i as S1, and 2i + 1 is candidate i as S2. `gains` has each state's own score. `links` has four
 * lengths, four precisions and four rewards. `totals` is room for two doubles a candidate, and `pointers` gets an
 * integer for each state: twice the state before it, plus 1 if it follows that one, or -2 at a start.
 * Returns the best last state, or -1, and stores its score in `links`.
 */
export function bestRhythmPath(
  count: i32,
  times: usize,
  gains: usize,
  links: usize,
  totals: usize,
  pointers: usize,
  shortest: f64,
  longest: f64,
  settling: f64,
  restartCost: f32,
  tailWeight: f32,
): i32 {
  const lengths = narrowed(links);
  const precisions = narrowed(links + 32);
  const rewards = narrowed(links + 64);
  const weight = f32x4.splat(tailWeight);
  let settled = 0;
  let farthest = 0;
  let tooNear = 0;
  let restart: f32 = 0;
  let restartFrom = -1;
  let best: f32 = 0;
  let last = -1;
  for (let index = 0; index < count; index++) {
    const time = load<f64>(times + 8 * index);
    for (; load<f64>(times + 8 * (settled >> 1)) < time - settling; settled++) {
      const score = load<f32>(totals + 16 * (settled >> 1) + 4 * (1 - (settled & 1))) - restartCost;
      if (score <= restart) continue;
      restart = score;
      restartFrom = settled;
    }
    while (time - load<f64>(times + 8 * farthest) > longest) farthest++;
    while (time - load<f64>(times + 8 * tooNear) >= shortest) tooNear++;
    let tops = f32x4.splat(restart);
    let froms = i32x4.splat(-1);
    for (let earlier = tooNear - 1; earlier >= farthest; earlier--) {
      const misfit = f32x4.sub(f32x4.splat(f32(time - load<f64>(times + 8 * earlier))), lengths);
      const cost = logarithm(f32x4.add(f32x4.mul(f32x4.mul(misfit, misfit), precisions), f32x4.splat(1)));
      const scores = f32x4.sub(f32x4.add(v128.load(totals + 16 * earlier), rewards), f32x4.mul(weight, cost));
      froms = v128.bitselect(i32x4.splat(earlier), froms, f32x4.gt(scores, tops));
      tops = f32x4.pmax(tops, scores);
    }
    const at = totals + 16 * index;
    v128.store(at, tops);
    v128.store(links + 96, froms);
    for (let sound = 0; sound < 2; sound++) {
      // Of each pair of links, the first comes from an S2.
      const lane = 2 * sound + i32(load<f32>(at + 8 * sound, 4) > load<f32>(at + 8 * sound));
      const from = load<i32>(links + 96 + 4 * lane);
      const state = 2 * index + sound;
      const score = load<f32>(at + 4 * lane) + f32(load<f64>(gains + 8 * state));
      store<i32>(pointers + 4 * state, from < 0 ? 2 * restartFrom : 2 * (2 * from + 1 - (lane & 1)) + 1);
      store<f32>(links + 112 + 4 * sound, score);
      if (score <= best) continue;
      best = score;
      last = state;
    }
    const both = v128.load64_zero(links + 112);
    v128.store(at, v128.shuffle<f32>(both, both, 1, 0, 1, 0));
  }
  store<f64>(links, best);
  return last;
}
