/** One second-order section, with a0 = 1. */
export interface Section {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

/** Far below any signal, far above the subnormal numbers that make a decaying filter crawl. */
const NEGLIGIBLE = 1e-200;

/** Starts as if the input had always been `restingLevel`. */
function filterInPlace(sections: readonly Section[], samples: Float64Array, restingLevel: number): void {
  let level = restingLevel;
  for (const { b0, b1, b2, a1, a2 } of sections) {
    const settled = (level * (b0 + b1 + b2)) / (1 + a1 + a2);
    let first = settled - b0 * level;
    let second = b2 * level - a2 * settled;
    for (let i = 0; i < samples.length; i++) {
      const input = samples[i];
      const output = b0 * input + first;
      first = b1 * input - a1 * output + second;
      second = b2 * input - a2 * output;
      samples[i] = output;
      if ((i & 255) === 0 && Math.abs(first) + Math.abs(second) < NEGLIGIBLE) first = second = 0;
    }
    level = settled;
  }
}

/** Causal filtering: SciPy's `sosfilt`, with `zi = sosfilt_zi(sos) * restingLevel`. */
export function filterSections(sections: readonly Section[], samples: Float64Array, restingLevel = 0): Float64Array {
  const filtered = samples.slice();
  filterInPlace(sections, filtered, restingLevel);
  return filtered;
}

/** Forwards, then backwards: SciPy's `sosfiltfilt`. A signal too short for its padding gets less padding. */
export function filterZeroPhase(sections: readonly Section[], samples: Float64Array): Float64Array {
  const length = samples.length;
  if (length === 0) return samples;
  const poles = sections.reduce((count, { a2, b2 }) => count + (a2 === 0 && b2 === 0 ? 1 : 2), 0);
  const pad = Math.min(3 * (poles + 1), length - 1);
  const padded = new Float64Array(length + 2 * pad);
  padded.set(samples, pad);
  for (let i = 1; i <= pad; i++) {
    padded[pad - i] = 2 * samples[0] - samples[i];
    padded[pad + length - 1 + i] = 2 * samples[length - 1] - samples[length - 1 - i];
  }
  for (let pass = 0; pass < 2; pass++) {
    filterInPlace(sections, padded, padded[0]);
    padded.reverse();
  }
  return padded.subarray(pad, pad + length);
}
