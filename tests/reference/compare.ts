import { expect } from "vitest";
import { peakOf } from "../../src/dsp/statistics";

/** The same samples as `test_signal` in cases.py. */
export const testSignal = (length) =>
  Float64Array.from({ length }, (_, i) => ((i * i * 31 + i * 7919 + 13) % 1009) / 504.5 - 0.75);

/** Within 1e-9 of the peak of `scale`, which is the stored values themselves unless given. */
export function expectReference(actual, { length, at, values }, scale = values) {
  expect(actual.length).toBe(length);
  const worst = Math.max(...at.map((index, i) => Math.abs(actual[index] - values[i])));
  expect(worst).toBeLessThan(1e-9 * peakOf(scale));
}
