import { describe, expect, it } from "vitest";
import { designButterworth } from "../../src/dsp/butterworth";
import { detectPeaks } from "../../src/dsp/peaks";
import { filterSections } from "../../src/dsp/sections";
import { indexOfLargest, peakOf } from "../../src/dsp/statistics";
import { run, shipped, withParams } from "../instruments";
import { noise, sampled, tone, waveOf } from "../signals";
import { between, expectUnreadable } from "./findings";

const STAGES = ["resample", "notch", "detrend", "denoise", "mra", "envelope"].map((id) => `${id}.signal`);

const analyse = (wave, settings = {}, probes = []) =>
  run(withParams(shipped("murmur-timing"), settings), { wave, probes });

it.each([4001, 4097, 5555])("a length of %i comes out the same length, and aligned", async (length) => {
  const centre = 3001;
  const burst = waveOf(
    Array.from(
      { length },
      (_, i) => Math.exp(-(((i - centre) / 40) ** 2)) * Math.cos((2 * Math.PI * 100 * (i - centre)) / 4000),
    ),
  );
  const { probes } = await analyse(burst, {}, STAGES);
  for (const [name, { samples, t0 }] of Object.entries(probes)) {
    expect([samples.length, t0], name).toEqual([length, 0]);
    expect(Math.abs(indexOfLargest(samples) - centre), name).toBeLessThanOrEqual(2);
  }
});

it.each([1, 2, 5, 40, 300])("%i samples give a result, and a warning that says what is usable", async (length) => {
  const result = await analyse(between(noise(1, 1), 0, length / 4000), {}, STAGES);
  expectUnreadable(result);
  expect(
    Object.values(result.probes).every(({ samples }) => samples.length === length && samples.every(Number.isFinite)),
  ).toBe(true);
  expect(result.warnings.join()).toMatch(
    /mra: db6 needs 704 samples for 6 levels\. This signal's \d+ samples? allow \d levels?/,
  );
});

describe("digital silence gives zeros, no heart rate and unreadable", () => {
  const settings = [
    { "threshold.percent": 0 },
    { "threshold.mode": "absolute", "threshold.level": 0 },
    ...["sure", "hybrid", "minimax", "manual"].map((rule) => ({
      "denoise.rule": rule,
      "denoise.threshold": 0,
      "denoise.noise": "per-level",
    })),
    ...["hilbert", "shannon", "homomorphic", "rms", "squared"].map((method) => ({ "envelope.method": method })),
  ];
  it.each([{}, ...settings])("with %o", async (setting) => {
    const result = await analyse(
      sampled(3, () => 0),
      setting,
      [...STAGES, "threshold.train"],
    );
    expectUnreadable(result);
    expect(Object.values(result.probes).map(({ samples }) => samples.every((value) => value === 0))).toEqual(
      Array(7).fill(true),
    );
  });
});

it("an order-5 band-pass from 49 to 51 Hz is stable at 44.1 kHz", () => {
  const sections = designButterworth(5, { kind: "band-pass", lowHz: 49, highHz: 51 }, 44_100);
  const settledPeak = (hz) => peakOf(filterSections(sections, tone(hz, 12, 44_100).samples).subarray(-44_100));
  expect(sections.every(({ a1, a2 }) => Math.abs(a2) < 1 && Math.abs(a1) < 1 + a2)).toBe(true);
  expect(settledPeak(50)).toBeCloseTo(0.5, 3);
  expect(settledPeak(60)).toBeLessThan(1e-4);
});

it.each([1999.5, 2500])("a notch at %f Hz in a 4 kHz signal names both numbers", async (hz) => {
  const { errors, indicators } = await analyse(noise(1, 1), { "notch.frequencyHz": hz });
  expect(errors).toEqual([
    expect.stringMatching(/^notch: .*corner at 2,(000|500\.5) Hz.*this signal has 4,000 Hz\. Lower/),
  ]);
  expect(indicators.heartRate).toBeNull();
});

it.each([3, 9])("a flat top is one peak at its centre for a width of %i, with a clipping warning", async (width) => {
  const clipped = sampled(1, (t) => Math.min(0.5, Math.exp(-(((t - 0.5) / 0.01) ** 2))));
  const { times, amplitudes } = detectPeaks(clipped, { width, polarity: "maxima", threshold: 0.1 });
  expect([[...times], [...amplitudes]]).toEqual([[0.5], [0.5]]);
  expect((await analyse(clipped)).warnings.join()).toMatch(/input: The signal is clipped.*0\.49\d s/);
});
