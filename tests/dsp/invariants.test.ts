import fc from "fast-check";
import { expect, it } from "vitest";
import { quantile } from "../../src/dsp/quantile";
import { reduceToColumns } from "../../src/dsp/min-max";
import { detectPeaks } from "../../src/dsp/peaks";
import { bandNames, rebuildBands, splitIntoBands } from "../../src/dsp/wavelets/bands";
import { waveletShape } from "../../src/dsp/wavelets/shape";
import { denoise } from "../../src/dsp/wavelets/shrinkage";
import { WAVELET_NAMES, waveletNamed } from "../../src/dsp/wavelets/wavelet";
import { changed, noise, sampled, tone, waveOf } from "../signals";

const SEEDED = { seed: 20, numRuns: 100 };
const samples = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1, maxLength: 300, size: "max" });
const wavelet = fc.constantFrom(...WAVELET_NAMES);
const distance = (a, b) => Math.sqrt(a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0) / a.length);

it("all the bands add up to the signal", () => {
  fc.assert(
    fc.property(samples, wavelet, fc.integer({ min: 1, max: 7 }), (values, name, levels) => {
      const rebuilt = rebuildBands(splitIntoBands(waveOf(values), name, levels), bandNames(levels));
      expect(distance(values, rebuilt.samples)).toBeLessThan(1e-5);
    }),
    SEEDED,
  );
});

it("a threshold of zero denoises nothing, with either transform", () => {
  fc.assert(
    fc.property(samples, wavelet, fc.constantFrom("decimated", "undecimated"), (values, name, transform) => {
      const result = denoise(Float64Array.from(values), waveletNamed(name), {
        transform,
        levels: 3,
        shrink: "soft",
        rule: "manual",
        noise: "one",
        threshold: 0,
      });
      expect(distance(values, result.samples)).toBeLessThan(1e-5);
    }),
    SEEDED,
  );
});

it.each(["universal", "sure", "hybrid", "minimax"].flatMap((rule) => ["soft", "hard"].map((shrink) => [rule, shrink])))(
  "the %s rule with %s thresholds lowers white noise",
  (rule, shrink) => {
    const [clean, hiss] = [tone(20, 1), noise(1, 3)];
    const noisy = changed(clean, (value, t) => value + hiss.samples[Math.round(t * 4000)]);
    const result = denoise(noisy.samples, waveletNamed("sym5"), {
      transform: "undecimated",
      levels: 4,
      shrink,
      rule,
      noise: "level-1",
      threshold: 0,
    });
    expect(distance(clean.samples, result.samples)).toBeLessThan(0.6 * distance(clean.samples, noisy.samples));
  },
);

it("a graph's min/max envelope never loses the extremes, and is exact once the samples fit", () => {
  fc.assert(
    fc.property(samples, fc.integer({ min: 1, max: 200 }), (values, columns) => {
      const drawn = reduceToColumns(waveOf(values), 0, 1, columns).values;
      expect([Math.min(...drawn), Math.max(...drawn), drawn.length]).toEqual([
        Math.min(...values),
        Math.max(...values),
        Math.min(values.length, 2 * columns),
      ]);
    }),
    SEEDED,
  );
});

it.each([3, 4, 11])(
  "a parabola of width %i finds a peak between samples, with its height and second derivative",
  (width) => {
    const found = detectPeaks(
      sampled(0.02, (t) => 2 - 5000 * (t - 0.01037) ** 2),
      { width, polarity: "maxima", threshold: 1 },
    );
    expect([...found.times, ...found.amplitudes, ...found.secondDerivatives]).toEqual([
      expect.closeTo(0.01037, 9),
      expect.closeTo(2, 9),
      expect.closeTo(-10_000, 4),
    ]);
  },
);

it("Haar's wavelet is drawn as one step up and one down", () => {
  expect([...new Set(waveletShape(waveletNamed("haar")).map(Math.sign))]).toEqual([0, 1, -1]);
});

it("a quantile is that of the sorted values, with ties too", () => {
  const values = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 1, maxLength: 400, size: "max" });
  const holds = (list, percent) => {
    const [sorted, rank] = [list.toSorted((a, b) => a - b), (percent / 100) * (list.length - 1)];
    const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
    expect(quantile(list, percent / 100)).toBeCloseTo(below + (rank % 1) * (above - below), 10);
  };
  fc.assert(fc.property(values, fc.integer({ min: 0, max: 100 }), holds), { seed: 1, numRuns: 300 });
});
