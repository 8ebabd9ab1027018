import { newSamples } from "../base/sample-pool";
import { copyOddlyExtended } from "./extension";
import { BLOCK, workspace } from "./kernels/wasm-module";

/** A second-order section (biquad): (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). */
export interface Section {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

const IDENTITY: Section = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };
/** A kernel runs one pair of sections at once, or two. Its output is a few samples late. */
const SECTIONS_PER_KERNEL = 4;
const ROW = 8;

/** Lays sections out as the kernels want them, as if the input had always been `level`. Gives the output's level. */
function loadSteadyState(rows: Float64Array, sections: readonly Section[], pairs: number, level: number): number {
  for (let i = 0; i < 2 * pairs; i++) {
    const { b0, b1, b2, a1, a2 } = sections[i] ?? IDENTITY;
    const steadyOutput = (level * (b0 + b1 + b2)) / (1 + a1 + a2);
    const row = [
      b0,
      b1 - a1 * b0,
      b2 - a2 * b0,
      a1,
      a2,
      steadyOutput - b0 * level,
      b2 * level - a2 * steadyOutput,
      steadyOutput,
    ];
    for (let k = 0; k < ROW; k++) rows[2 * (ROW * (i % pairs) + k) + Math.floor(i / pairs)] = row[k];
    level = steadyOutput;
  }
  return level;
}

function filterInPlace(sections: readonly Section[], samples: Float64Array, level: number, step: 1 | -1): void {
  const { kernels, arrays } = workspace(ROW * SECTIONS_PER_KERNEL, BLOCK);
  const [rows, block] = arrays;
  const { length } = samples;
  /** A stretch of an array, counted from the end that the filter starts at. */
  const part = (array: Float64Array, from: number, to: number): Float64Array =>
    step > 0 ? array.subarray(from, to) : array.subarray(array.length - to, array.length - from);
  for (let first = 0; first < sections.length; first += SECTIONS_PER_KERNEL) {
    const pairs = sections.length - first > 2 ? 2 : 1;
    const delay = pairs + 1;
    level = loadSteadyState(rows, sections.slice(first), pairs, level);
    if (pairs === 1) rows.copyWithin(2 * ROW, 2 * ROW - 2, 2 * ROW);
    for (let from = 0; from < length + delay; from += BLOCK) {
      const to = Math.min(from + BLOCK, length + delay);
      // Stale values stand in past the end, where they only push the last results out.
      if (from < length) part(block, 0, Math.min(to, length) - from).set(part(samples, from, Math.min(to, length)));
      kernels[pairs === 2 ? "runFourSections" : "runTwoSections"](
        part(block, 0, 1).byteOffset,
        to - from,
        8 * step,
        rows.byteOffset,
      );
      const early = from === 0 ? delay : 0;
      part(samples, from + early - delay, to - delay).set(part(block, early, to - from));
    }
  }
}

/** Causal filtering: SciPy's `sosfilt`, with `zi = sosfilt_zi(sos) * restingLevel`. */
export function filterSections(sections: readonly Section[], samples: Float64Array, restingLevel = 0): Float64Array {
  const filtered = samples.slice();
  filterInPlace(sections, filtered, restingLevel, 1);
  return filtered;
}

/** Forwards, then backwards: SciPy's `sosfiltfilt`. A signal too short for its padding gets less padding. */
export function filterZeroPhase(
  sections: readonly Section[],
  samples: Float64Array,
  allocate = newSamples,
): Float64Array {
  const length = samples.length;
  if (length === 0) return samples;
  const poles = sections.reduce((count, { a2, b2 }) => count + (a2 === 0 && b2 === 0 ? 1 : 2), 0);
  const pad = Math.min(3 * (poles + 1), length - 1);
  const padded = allocate(length + 2 * pad);
  copyOddlyExtended(padded, samples, pad);
  filterInPlace(sections, padded, padded[0], 1);
  filterInPlace(sections, padded, padded[padded.length - 1], -1);
  return padded.subarray(pad, pad + length);
}
