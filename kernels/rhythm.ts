// The dynamic programme of src/cardio/rhythm-path.ts, in single precision. A vector holds the four links from one
// candidate to a later one: S2 to S1, S1 to S1, S2 to S2 and S1 to S2. Times are whole frames.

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

/** The links' scores for each gap from 0 to `longest`. `links` has four lengths, four precisions and four rewards. */
export function tabulateLinks(table: usize, links: usize, longest: i32, tailWeight: f32): void {
  const precisions = narrowed(links + 32);
  const rewards = narrowed(links + 64);
  const weight = f32x4.splat(tailWeight);
  const one = f32x4.splat(1);
  let misfit = f32x4.neg(narrowed(links));
  for (const last = table + 16 * longest; table <= last; table += 16, misfit = f32x4.add(misfit, one)) {
    const cost = logarithm(f32x4.add(f32x4.mul(f32x4.mul(misfit, misfit), precisions), one));
    v128.store(table, f32x4.sub(rewards, f32x4.mul(weight, cost)));
  }
}

/**
 * State 2i is candidate i as S1, and 2i + 1 is candidate i as S2. `frames` has an integer for each candidate, and
 * `gains` each state's own score. `totals` is room for two doubles a candidate, and `pointers` gets an integer for each
 * state: twice the state before it, plus 1 if it follows that one, or -2 at a start.
 * Returns the best last state, or -1. `outcome` gets that path's score and its length.
 */
export function bestRhythmPath(
  count: i32,
  frames: usize,
  gains: usize,
  table: usize,
  totals: usize,
  pointers: usize,
  outcome: usize,
  shortest: i32,
  longest: i32,
  settling: i32,
  restartCost: f32,
): i32 {
  let settled = 0;
  let farthest = 0;
  let tooNear = 0;
  let restart: f32 = 0;
  let restartFrom = -1;
  let best: f32 = 0;
  let last = -1;
  for (let index = 0; index < count; index++) {
    const frame = load<i32>(frames + 4 * index);
    for (; frame - load<i32>(frames + 4 * settled) > settling; settled++) {
      const first = load<f32>(totals + 16 * settled, 4);
      const second = load<f32>(totals + 16 * settled);
      const score = (second > first ? second : first) - restartCost;
      restartFrom = select(2 * settled + i32(second > first), restartFrom, score > restart);
      restart = select(score, restart, score > restart);
    }
    while (frame - load<i32>(frames + 4 * farthest) > longest) farthest++;
    while (frame - load<i32>(frames + 4 * tooNear) >= shortest) tooNear++;
    let tops = f32x4.splat(restart);
    let froms = i32x4.splat(-1);
    for (let earlier = tooNear - 1; earlier >= farthest; earlier--) {
      const links = v128.load(table + 16 * (frame - load<i32>(frames + 4 * earlier)));
      const scores = f32x4.add(v128.load(totals + 16 * earlier), links);
      froms = v128.bitselect(i32x4.splat(earlier), froms, f32x4.gt(scores, tops));
      tops = f32x4.pmax(tops, scores);
    }
    // Of each pair of links, the first comes from an S2. The lanes become S2, S1, S2, S1, as the links want them.
    const fromS2 = v128.shuffle<f32>(tops, tops, 2, 0, 2, 0);
    const fromS1 = v128.shuffle<f32>(tops, tops, 3, 1, 3, 1);
    const own = f32x4.demote_f64x2_zero(v128.load(gains + 16 * index));
    const scores = f32x4.add(f32x4.pmax(fromS2, fromS1), v128.shuffle<f32>(own, own, 1, 0, 1, 0));
    v128.store(totals + 16 * index, scores);
    const codes = i32x4.add(i32x4.shl(froms, 2), i32x4(3, 1, 3, 1));
    const orRestart = v128.bitselect(i32x4.splat(2 * restartFrom), codes, i32x4.shr_s(froms, 31));
    const chosen = v128.bitselect(
      v128.shuffle<i32>(orRestart, orRestart, 3, 1, 3, 1),
      v128.shuffle<i32>(orRestart, orRestart, 2, 0, 2, 0),
      f32x4.gt(fromS1, fromS2),
    );
    v128.store64_lane(pointers + 8 * index, v128.shuffle<i32>(chosen, chosen, 1, 0, 1, 0), 0);
    const first = f32x4.extract_lane(scores, 1);
    const second = f32x4.extract_lane(scores, 0);
    const score = select(second, first, second > first);
    last = select(2 * index + i32(second > first), last, score > best);
    best = select(score, best, score > best);
  }
  let steps = 0;
  for (let state = last; state >= 0; state = load<i32>(pointers + 4 * state) >> 1) steps++;
  store<f64>(outcome, best);
  store<f64>(outcome, steps, 8);
  return last;
}
