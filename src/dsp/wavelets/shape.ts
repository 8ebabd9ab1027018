import type { Wavelet } from "./wavelet";

const REFINEMENTS = 4;
/** Long wavelets trail off for most of their length, which a small picture has no room for. */
const VISIBLE_SHARE = 0.004;

/** The wavelet function ψ that rebuilds signals, by the cascade algorithm. For drawing: its scale is arbitrary. */
export function waveletShape({ synthesisLow, synthesisHigh }: Wavelet): Float64Array {
  let shape = synthesisHigh;
  for (let step = 0; step < REFINEMENTS; step++) {
    const finer = new Float64Array(2 * (shape.length - 1) + synthesisLow.length);
    shape.forEach((value, i) => synthesisLow.forEach((tap, k) => (finer[2 * i + k] += value * tap)));
    shape = finer;
  }
  const floor = VISIBLE_SHARE * Math.max(...shape.map(Math.abs));
  const isVisible = (value: number): boolean => Math.abs(value) > floor;
  return Float64Array.of(0, ...shape.subarray(shape.findIndex(isVisible), shape.findLastIndex(isVisible) + 1), 0);
}
