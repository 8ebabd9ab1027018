/** One second-order section, with a0 = 1. */
export interface Section {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

const UNCHANGED: Section = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };
/** Far below any signal, far above the subnormal numbers that make a decaying filter crawl. */
const NEGLIGIBLE = 1e-200;
const SAMPLES_BETWEEN_CHECKS = 256;
/** Each section waits for its own last result, so three take no longer than one. */
const TOGETHER = 3;
const ROW = 7;

/**
 * A row for each section in transposed direct form II: b0, b1 − a1 b0, b2 − a2 b0, a1, a2 and the two delayed values.
 * So written, a delayed value does not wait for the output. They start as if the input had always been `level`.
 */
function settledRows(sections: readonly Section[], level: number): Float64Array {
  const rows = new Float64Array(ROW * TOGETHER * Math.ceil(sections.length / TOGETHER));
  for (let i = 0; ROW * i < rows.length; i++) {
    const { b0, b1, b2, a1, a2 } = sections[i] ?? UNCHANGED;
    const settled = (level * (b0 + b1 + b2)) / (1 + a1 + a2);
    rows.set([b0, b1 - a1 * b0, b2 - a2 * b0, a1, a2, settled - b0 * level, b2 * level - a2 * settled], ROW * i);
    level = settled;
  }
  return rows;
}

/** Runs the three rows at `at` over `count` samples, from `index` in steps of 1 or −1. */
function runThree(rows: Float64Array, at: number, samples: Float64Array, index: number, step: number, count: number) {
  // prettier-ignore
  const p0 = rows[at], p1 = rows[at + 1], p2 = rows[at + 2], p3 = rows[at + 3], p4 = rows[at + 4],
    q0 = rows[at + 7], q1 = rows[at + 8], q2 = rows[at + 9], q3 = rows[at + 10], q4 = rows[at + 11],
    r0 = rows[at + 14], r1 = rows[at + 15], r2 = rows[at + 16], r3 = rows[at + 17], r4 = rows[at + 18];
  // prettier-ignore
  let pFirst = rows[at + 5], pSecond = rows[at + 6],
    qFirst = rows[at + 12], qSecond = rows[at + 13],
    rFirst = rows[at + 19], rSecond = rows[at + 20];
  for (const end = index + step * count; index !== end; index += step) {
    const x = samples[index];
    const p = pFirst;
    const q = qFirst;
    const r = rFirst;
    const y = p0 * x + p;
    const z = q0 * y + q;
    samples[index] = r0 * z + r;
    pFirst = p1 * x + pSecond - p3 * p;
    pSecond = p2 * x - p4 * p;
    qFirst = q1 * y + qSecond - q3 * q;
    qSecond = q2 * y - q4 * q;
    rFirst = r1 * z + rSecond - r3 * r;
    rSecond = r2 * z - r4 * r;
  }
  keepDelayed(rows, at, pFirst, pSecond);
  keepDelayed(rows, at + ROW, qFirst, qSecond);
  keepDelayed(rows, at + 2 * ROW, rFirst, rSecond);
}

function keepDelayed(rows: Float64Array, at: number, first: number, second: number): void {
  const isNegligible = Math.abs(first) + Math.abs(second) < NEGLIGIBLE;
  rows[at + 5] = isNegligible ? 0 : first;
  rows[at + 6] = isNegligible ? 0 : second;
}

function filterInPlace(sections: readonly Section[], samples: Float64Array, restingLevel: number, step: 1 | -1): void {
  const rows = settledRows(sections, restingLevel);
  const { length } = samples;
  for (let done = 0; done < length; done += SAMPLES_BETWEEN_CHECKS) {
    const count = Math.min(SAMPLES_BETWEEN_CHECKS, length - done);
    for (let at = 0; at < rows.length; at += ROW * TOGETHER)
      runThree(rows, at, samples, step > 0 ? done : length - 1 - done, step, count);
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
  allocate = (length: number): Float64Array => new Float64Array(length),
): Float64Array {
  const length = samples.length;
  if (length === 0) return samples;
  const poles = sections.reduce((count, { a2, b2 }) => count + (a2 === 0 && b2 === 0 ? 1 : 2), 0);
  const pad = Math.min(3 * (poles + 1), length - 1);
  const padded = allocate(length + 2 * pad);
  padded.set(samples, pad);
  for (let i = 1; i <= pad; i++) {
    padded[pad - i] = 2 * samples[0] - samples[i];
    padded[pad + length - 1 + i] = 2 * samples[length - 1] - samples[length - 1 - i];
  }
  filterInPlace(sections, padded, padded[0], 1);
  filterInPlace(sections, padded, padded[padded.length - 1], -1);
  return padded.subarray(pad, pad + length);
}
