export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** The sum of a's two lanes, then that of b's. */
export function laneSums(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Far below any signal, far above the subnormal numbers that make a decaying filter crawl. */
const NEGLIGIBLE = 1e-200;
export const SAMPLES_BETWEEN_FLUSHES = 256;

export function flushToZero(values: v128): v128 {
  return v128.andnot(values, f64x2.lt(f64x2.abs(values), f64x2.splat(NEGLIGIBLE)));
}
