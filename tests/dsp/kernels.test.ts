// The kernels take long signals in blocks. The stored references are too short to cross a seam, so here the results are
// held against the plain definitions.
import fc from "fast-check";
import { expect, it } from "vitest";
import { bandPowers } from "../../src/dsp/band-powers";
import { designButterworth } from "../../src/dsp/butterworth";
import { convolve } from "../../src/dsp/convolution";
import { hilbertEnvelope, movingMean } from "../../src/dsp/envelopes";
import { edgeExtension, symmetricExtension } from "../../src/dsp/extension";
import { Fourier } from "../../src/dsp/fourier";
import { framePower } from "../../src/dsp/frames";
import { stepExtremes } from "../../src/dsp/kernels/elementwise";
import { BLOCK } from "../../src/dsp/kernels/wasm-module";
import { loudRamps } from "../../src/dsp/loud-level";
import { reduceToColumns } from "../../src/dsp/min-max";
import { peakEnvelope } from "../../src/dsp/peak-envelope";
import { pulsesAbove, pulseTrain } from "../../src/dsp/pulses";
import { medianMagnitude, quantile } from "../../src/dsp/quantile";
import { samplesOfRamps } from "../../src/dsp/ramps";
import { resample } from "../../src/dsp/resample";
import { filterSections, filterZeroPhase } from "../../src/dsp/sections";
import { signChanges } from "../../src/dsp/sign-changes";
import { peakOf } from "../../src/dsp/statistics";
import { decompose, detailLevels, reconstruct } from "../../src/dsp/wavelets/decimated";
import { paddedLength, shrinkUndecimated, undecimatedDetails } from "../../src/dsp/wavelets/undecimated";
import { asPyWavelets } from "./wavelet-order";
import { WAVELET_NAMES, waveletNamed } from "../../src/dsp/wavelets/wavelet";
import { noise, sampled, waveOf } from "../signals";

const SEEDED = { seed: 10, numRuns: 12 };
const HISS = noise(25, 1).samples;
const signal = fc
  .oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 2 * BLOCK - 40, max: 3 * BLOCK + 40 }))
  .map((length) => HISS.subarray(0, length));
const wavelet = fc.constantFrom(...WAVELET_NAMES).map(waveletNamed);
const levels = fc.integer({ min: 1, max: 5 });

const made = (length, valueAt) => Float64Array.from({ length }, (_, i) => valueAt(i));
const weighted = (taps, valueAt) => taps.reduce((sum, tap, k) => sum + tap * valueAt(k), 0);
function expectNear(found, expected, tolerance = 1e-9) {
  expect(found.length).toBe(expected.length);
  expect(found.reduce((worst, value, i) => Math.max(worst, Math.abs(value - expected[i])), 0)).toBeLessThan(tolerance);
}

it("any number of sections filters as their difference equations do, in both directions", () => {
  const holds = (samples, order) => {
    const sections = designButterworth(order, { kind: "band-pass", lowHz: 200, highHz: 900 }, 4000);
    const inTurn = (input) =>
      sections.reduce((x, { b0, b1, b2, a1, a2 }) => {
        const y = new Float64Array(x.length);
        const back = (values, i) => (i < 0 ? 0 : values[i]);
        for (let i = 0; i < y.length; i++)
          y[i] = b0 * x[i] + b1 * back(x, i - 1) + b2 * back(x, i - 2) - a1 * back(y, i - 1) - a2 * back(y, i - 2);
        return y;
      }, input);
    expectNear(filterSections(sections, samples), inTurn(samples));
    const quietEnds = made(samples.length + 2000, (i) => samples[i - 1000] ?? 0);
    expectNear(filterZeroPhase(sections, quietEnds), inTurn(inTurn(quietEnds).reverse()).reverse());
  };
  const atSeams = fc.integer({ min: BLOCK - 4, max: BLOCK + 1 }).map((length) => HISS.subarray(0, length));
  fc.assert(fc.property(fc.oneof(signal, atSeams), fc.integer({ min: 1, max: 9 }), holds), { ...SEEDED, numRuns: 40 });
});

it("the decimated transform has no seams, and any range of it can be rebuilt", () => {
  const holds = (samples, bank, depth, share) => {
    const coefficients = decompose(samples, bank, depth);
    const [first] = coefficients.details;
    const sampleAt = (i) => samples[symmetricExtension(i, samples.length)];
    expectNear(
      first,
      made(first.length, (i) => weighted(bank.analysisHigh, (k) => sampleAt(2 * i + 1 - k))),
    );
    const from = Math.floor((share * samples.length) / 200);
    const kept = { approximation: true, details: detailLevels(depth) };
    expectNear(reconstruct(coefficients, bank, kept, from, samples.length), samples.subarray(from), 1e-7);
  };
  fc.assert(fc.property(signal, wavelet, levels, fc.nat(100), holds), SEEDED);
});

it("the undecimated transform, shrunk and rebuilt, has no seams", () => {
  const holds = (samples, bank, depth, isSoft) => {
    const length = paddedLength(samples.length, depth);
    const circular = (input, taps, level, lead) =>
      made(length, (i) => weighted(taps, (k) => input.at((i + (taps.length / 2 + lead - k) * 2 ** level) % length)));
    let low = made(length, (i) => samples[symmetricExtension(i, samples.length)]);
    const details = Array.from({ length: depth }, (_, level) => {
      const high = circular(low, bank.analysisHigh, level, 0);
      low = circular(low, bank.analysisLow, level, 0);
      return high;
    });
    const found = undecimatedDetails(samples, bank, depth, depth);
    found.forEach((detail, level) => expectNear(asPyWavelets(detail, bank, level + 1), details[level]));

    const thresholds = details.map((_, level) => 0.3 * (level + 1));
    for (let level = depth - 1; level >= 0; level--) {
      const limit = thresholds[level];
      const shrunk = details[level].map((x) => (Math.abs(x) < limit ? 0 : isSoft ? x - Math.sign(x) * limit : x));
      const high = circular(shrunk, bank.synthesisHigh, level, -1);
      low = circular(low, bank.synthesisLow, level, -1).map((value, i) => (value + high[i]) / 2);
    }
    expectNear(shrinkUndecimated(samples, found[0], bank, thresholds, isSoft), low.subarray(0, samples.length));
  };
  fc.assert(fc.property(signal, wavelet, levels, fc.boolean(), holds), { ...SEEDED, numRuns: 8 });
});

it.each([1, 7, 160, 161])("convolution with %i taps is the plain sum", (count) => {
  const [samples, taps] = [HISS.subarray(0, BLOCK + 300), HISS.subarray(-count)];
  const plain = made(samples.length + count - 1, (i) => weighted(taps, (k) => samples[i - k] ?? 0));
  expectNear(convolve(samples, taps), plain);
});

it.each([44_100, 8000, 3001, 500])("a tone resampled from %i Hz has no seams", (rate) => {
  const toneAt = (t) => Math.sin(2 * Math.PI * 31 * t);
  const { samples } = resample(sampled(3, toneAt, rate), 4000);
  const inner = made(samples.length - 400, (i) => toneAt((i + 200) / 4000));
  expectNear(samples.subarray(200, -200), inner, 3e-3);
});

it.each([4, 8, 16, 32, 512])("the FFT of size %i is the plain sum, and its inverse undoes it", (size) => {
  const [fourier, samples] = [new Fourier(size), HISS.subarray(0, size - 1)];
  const spectrum = fourier.forward(samples);
  const part = (i, n) => (i % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (i >> 1) * n) / size);
  expectNear(
    spectrum,
    made(2 * size, (i) => weighted(samples, (n) => part(i, n))),
  );
  expectNear(
    fourier.inverse(spectrum),
    made(2 * size, (i) => (i % 2 ? 0 : (samples[i / 2] ?? 0))),
  );
});

it("a long signal's columns hold their first lowest and highest samples", () => {
  const wave = waveOf(HISS.map(Math.round), 1);
  const holds = (from, columns) => {
    const count = HISS.length - from;
    const expected = Array.from({ length: columns }, (_, column) => {
      const [first, next] = [column, column + 1].map((edge) => from + Math.floor((edge * count) / columns));
      const part = wave.samples.subarray(first, next);
      const places = [Math.min, Math.max].map((pick) => first + part.indexOf(part.reduce((a, b) => pick(a, b))));
      return places.sort((a, b) => a - b);
    });
    expect([...reduceToColumns(wave, from, HISS.length, columns).times]).toEqual(expected.flat());
  };
  fc.assert(fc.property(fc.nat(5000), fc.integer({ min: 1, max: 600 }), holds), SEEDED);
});

it.each([
  ["noise", HISS],
  ["few different values", HISS.map(Math.round)],
  ["a ramp", HISS.map((_, i) => i)],
  ["mostly silence", HISS.map((value, i) => (i % 10 ? 0 : value))],
])("a quantile of a long stretch of %s is that of the sorted values", (_, values) => {
  const sorted = values.toSorted();
  for (const fraction of [0, 0.01, 0.3, 0.5, 0.96, 1]) {
    const rank = fraction * (values.length - 1);
    const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
    expect(quantile(values, fraction)).toBeCloseTo(below + (rank % 1) * (above - below), 9);
  }
});

it("a quantile of a few values is that of the sorted values, with ties and NaN among them", () => {
  const value = fc.oneof({ arbitrary: fc.integer({ min: -9, max: 9 }), weight: 30 }, fc.constant(NaN));
  const holds = (list, percent) => {
    const [sorted, rank] = [Float64Array.from(list).sort(), (percent / 100) * (list.length - 1)];
    const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
    expect(quantile(list, percent / 100).toFixed(9)).toBe((below + (rank % 1) * (above - below)).toFixed(9));
  };
  const lists = fc.array(value, { minLength: 1, maxLength: 150, size: "max" });
  fc.assert(fc.property(lists, fc.nat(100), holds), { ...SEEDED, numRuns: 1500 });
});

it("the Hilbert envelope of a band in short blocks is that of the whole", () => {
  const band = filterZeroPhase(designButterworth(2, { kind: "band-pass", lowHz: 25, highHz: 170 }, 1000), HISS);
  const [whole, blocks] = [hilbertEnvelope(band), hilbertEnvelope(band, undefined, 4000)];
  expect(peakOf(blocks.map((value, i) => value - whole[i])) / peakOf(whole)).toBeLessThan(2e-3);
});

it("NaN ranks last in a quantile", () => {
  const values = made(101, (i) => (i % 4 ? i : NaN));
  expect([quantile(values, 0.5), quantile(values, 1)]).toEqual([values.toSorted()[50], NaN]);
});

it("an envelope passes through the largest peak and those merged into it, and drops the rest", () => {
  const peaks = { times: Float64Array.of(10, 12, 14, 16, 19), amplitudes: Float64Array.of(3, -4, 1, 1.5, 1) };
  const envelope = peakEnvelope(waveOf(new Float64Array(30), 1), peaks, { withinSeconds: 3, share: 0.5 });
  expect([7, 10, 12, 14, 16, 19, 22].map((i) => envelope[i])).toEqual([0, 3, 4, 2.75, 1.5, 1, 0]);
});

it("an envelope's knots are those of merging the largest peak left, again and again", () => {
  const peak = fc.record({ step: fc.integer({ min: 1, max: 3 }), height: fc.integer({ min: 1, max: 9 }) });
  const holds = (list, withinSeconds) => {
    const times = list.map((_, i) => 20 + list.slice(0, i + 1).reduce((sum, { step }) => sum + step, 0));
    const heights = list.map(({ height }) => height);
    const knots = new Set();
    for (let left = [...list.keys()]; left.length > 0;) {
      const top = left.reduce((best, i) => (heights[i] > heights[best] ? i : best));
      const near = left.filter((i) => Math.abs(times[i] - times[top]) <= withinSeconds);
      const merged = near.filter((i) => heights[i] >= heights[top] / 2);
      for (const i of [merged[0], top, merged.at(-1)]) knots.add(i);
      left = left.filter((i) => !near.includes(i));
    }
    const envelopeOf = (indices, options) => {
      const [t, h] = [times, heights].map((column) => Float64Array.from(indices, (i) => column[i]));
      return peakEnvelope(waveOf(new Float64Array(250), 1), { times: t, amplitudes: h }, options);
    };
    const found = envelopeOf([...list.keys()], { withinSeconds, share: 0.5 });
    const ordered = [...knots].sort((a, b) => a - b);
    ordered.forEach((knot, k) => {
      const next = ordered[k + 1] ?? knot;
      const gap = times[next] - times[knot];
      for (let t = 0; t <= gap && gap <= 3 * withinSeconds; t++)
        expect(found[times[knot] + t]).toBeCloseTo(heights[knot] + ((heights[next] - heights[knot]) * t) / (gap || 1));
    });
  };
  const lists = fc.array(peak, { minLength: 1, maxLength: 60, size: "max" });
  fc.assert(fc.property(lists, fc.integer({ min: 1, max: 8 }), holds), { ...SEEDED, numRuns: 200 });
});

it.each([30, 5000, HISS.length])("band powers of %i samples are those of each band filtered alone", (length) => {
  const wave = waveOf(
    HISS.subarray(0, length).map((value) => value + 50),
    1000,
  );
  const bands = [
    [25, 70],
    [100, 200],
    [150, 400],
  ];
  bandPowers(wave, bands, 3).forEach(({ samples, ...timeBase }, i) => {
    const sections = designButterworth(3, { kind: "band-pass", lowHz: bands[i][0], highHz: bands[i][1] }, 1000);
    const { samples: alone, ...itsTimeBase } = framePower(wave, filterZeroPhase(sections, wave.samples), 1000 / 3);
    expectNear(samples, alone, 1e-5 * peakOf(alone));
    expect(timeBase).toEqual(itsTimeBase);
  });
});

it("halving the rate equals every second sample of the whole filter, and keeps a constant exactly", () => {
  const at = (samples, i) => samples[edgeExtension(i, samples.length)];
  const answers = [0, 1].map(
    (shift) =>
      resample(
        waveOf(
          made(200, (i) => +(i === 100 + shift)),
          2,
        ),
        1,
      ).samples,
  );
  const taps = made(41, (k) => answers[k % 2][50 + Math.ceil((k - 20) / 2)]);
  expect(taps.reduce((sum, tap) => sum + tap)).toBeCloseTo(1, 12);
  const holds = (samples) =>
    expectNear(
      resample(waveOf(samples, 2), 1).samples,
      made(Math.ceil(samples.length / 2), (i) => weighted(taps, (k) => at(samples, 2 * i + 20 - k))),
    );
  fc.assert(fc.property(signal, holds), SEEDED);
  expect(
    new Set(
      resample(
        waveOf(
          made(99, () => 0.1),
          2,
        ),
        1,
      ).samples,
    ),
  ).toEqual(new Set([0.1]));
});

it("a moving mean of any width is the plain mean of its window", () => {
  const holds = (samples, reach) => {
    const heights = samples.map(Math.abs);
    const plain = made(heights.length, (i) => {
      const window = heights.subarray(Math.max(0, i - reach), i + reach + 1);
      return window.reduce((sum, value) => sum + value) / window.length;
    });
    expectNear(movingMean(heights, 2 * reach + 1), plain);
  };
  fc.assert(fc.property(signal, fc.nat(30), holds), { ...SEEDED, numRuns: 24 });
});

it("sign changes are found across blocks, with zero and NaN as a sign of their own", () => {
  const holds = (samples) => {
    const values = samples.map((value, i) => (i % 97 === 5 ? NaN : Math.round(value)));
    const signAt = (i) => Math.sign(values[i]) || 0;
    const expected = [...values.keys()].filter((i) => signAt(i) !== signAt(i - 1));
    expect([...signChanges(values)]).toEqual(expected);
  };
  fc.assert(fc.property(signal, holds), SEEDED);
});

it("sign changes of a difference are those of the subtracted signal", () => {
  const holds = (samples, lag) => {
    const values = samples.map((value) => Math.round(3 * value));
    const differences = made(Math.max(0, values.length - lag), (i) => values[i + lag] - values[i]);
    expect(signChanges(values, lag)).toEqual(signChanges(differences));
  };
  fc.assert(fc.property(signal, fc.integer({ min: 1, max: 3 }), holds), SEEDED);
});

it.each([1, 2, 17, 5000, HISS.length])(
  "the median magnitude of %i values is the median of their magnitudes",
  (count) => {
    const values = HISS.subarray(0, count).map((value) => value - 0.3);
    expect(medianMagnitude(values)).toBe(quantile(values.map(Math.abs), 0.5));
  },
);

it("pulses are the runs above the threshold's own samples, across its pieces", () => {
  const holds = (samples, rate) => {
    const wave = { ...waveOf(samples.map(Math.abs)), sampleRate: rate };
    const ramps = loudRamps(wave, 0.3);
    const line = samplesOfRamps(ramps);
    expect(line).toHaveLength(samples.length);
    expect(pulseTrain(wave, pulsesAbove(wave, ramps)).samples).toEqual(
      wave.samples.map((value, i) => +(value > line[i])),
    );
  };
  fc.assert(fc.property(signal, fc.constantFrom(2, 50, 4000), holds), SEEDED);
});

it("steps of any size give their extremes, the last and shorter one too", () => {
  const holds = (samples, step) => {
    const extremes = (pick) =>
      made(Math.ceil(samples.length / step), (i) => pick(...samples.subarray(i * step, (i + 1) * step)));
    expect(stepExtremes(samples, step)).toEqual({ lows: extremes(Math.min), highs: extremes(Math.max) });
  };
  fc.assert(fc.property(signal, fc.integer({ min: 1, max: BLOCK + 100 }), holds), SEEDED);
});

it("an extension holds or mirrors the ends", () => {
  const around = [-2, -1, 0, 2, 3, 4];
  expect([edgeExtension, symmetricExtension].map((extension) => around.map((i) => extension(i, 3)))).toEqual([
    [0, 0, 0, 2, 2, 2],
    [1, 0, 0, 2, 2, 1],
  ]);
});
