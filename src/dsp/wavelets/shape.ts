import { addScaled, peakOf } from "../statistics";
import type { Wavelet } from "./wavelet";

const REFINEMENTS = 4;
/** Long wavelets trail off for most of their length, which a small picture has no room for. */
const VISIBLE_SHARE = 0.004;

/** The wavelet function ψ that rebuilds signals, by the cascade algorithm. For drawing: its scale is arbitrary. */
export function waveletShape({ synthesisLow, synthesisHigh }: Wavelet): Float64Array {
  let shape = synthesisHigh;
  for (let step = 0; step < REFINEMENTS; step++) {
    const finer = new Float64Array(2 * (shape.length - 1) + synthesisLow.length);
    for (let i = 0; i < shape.length; i++)
      addScaled(finer.subarray(2 * i, 2 * i + synthesisLow.length), synthesisLow, shape[i]);
    shape = finer;
  }
  const floor = VISIBLE_SHARE * peakOf(shape);
  const isVisible = (value: number): boolean => Math.abs(value) > floor;
  return Float64Array.of(0, ...shape.subarray(shape.findIndex(isVisible), shape.findLastIndex(isVisible) + 1), 0);
}
