import { describe, expect, it } from "vitest";
import { designButterworth } from "../../src/dsp/butterworth";
import { detectPeaks } from "../../src/dsp/peaks";
import { resample } from "../../src/dsp/resample";
import { filterSections } from "../../src/dsp/sections";
import { indexOfLargest, peakOf } from "../../src/dsp/statistics";
import { run, shipped, simulated, withParams } from "../instruments";
import { changed, noise, sampled, tone, waveOf } from "../signals";

const STAGES = ["resample", "notch", "detrend", "denoise", "mra", "envelope"].map((id) => `${id}.signal`);

const analyse = (wave, settings = {}, probes = []) =>
  run(withParams(shipped("murmur-timing"), settings), { wave, probes });

/** The share of the true sounds found, and of the found sounds that are true, whichever is lower. */
function agreement(found, truth, tolerance = 0.02) {
  const hits = truth.filter((sound) =>
    found.some(({ label, start }) => label === sound.label && Math.abs(start - sound.start) <= tolerance),
  ).length;
  return hits / Math.max(found.length, truth.length);
}

function expectUnreadable({ indicators, errors }) {
  expect(errors).toEqual([]);
  expect(indicators).toMatchObject({ heartRate: null, murmur: "unreadable", murmurTiming: null, sounds: [] });
  expect(indicators.timing.slice(0, 6).map(({ value }) => value)).toEqual(Array(6).fill(null));
}

const between = (wave, start, end) => waveOf(wave.samples.subarray(start * wave.sampleRate, end * wave.sampleRate));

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

describe("there is no heart rate in", () => {
  it.each([0, 0.95, 0.999].flatMap((memory) => [1, 3, 12].map((seconds) => [memory, seconds])))(
    "noise with memory %f, %i s long",
    async (memory, seconds) => {
      for (const seed of [1, 2, 3]) expectUnreadable(await analyse(noise(seconds, seed, memory)));
    },
  );
  it.each([20, 50, 62, 100, 124, 249, 440, 1000])("a steady tone of %i Hz", async (hz) =>
    expectUnreadable(await analyse(tone(hz, 6))),
  );
  it("a constant offset", async () => expectUnreadable(await analyse(sampled(6, () => 0.3))));
  it.each([0.4, 0.6, 0.95])("the first %f s of a heartbeat", async (seconds) =>
    expectUnreadable(await analyse((await simulated({ seconds })).wave)),
  );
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

it("one NaN is repaired, with a warning that says where", async () => {
  const { wave, sounds } = await simulated();
  const { warnings, indicators } = await analyse(changed(wave, (value, t) => (t === 2.5 ? NaN : value)));
  expect(warnings).toEqual(["input: Filled in 1 missing sample by interpolation, at 2.500 s."]);
  expect(agreement(indicators.sounds, sounds)).toBe(1);
});

describe("the rest is analysed as if it were not there, around", () => {
  it.each([
    ["a long dropout", 6, 14, () => 0],
    ["a dropout at an offset", 6, 14, () => 0.2],
    ["one loud knock", 7.1, 7.2, (t) => 30 * Math.exp(-(t - 7.1) * 60) * Math.sin(2 * Math.PI * 80 * (t - 7.1))],
  ])("%s", async (_, from, to, instead) => {
    const { wave, sounds } = await simulated({ seconds: 20 });
    const { indicators } = await analyse(changed(wave, (value, t) => (t >= from && t < to ? instead(t) : value)));
    const clear = (list) => list.filter(({ start, end }) => end < from - 0.5 || start > to + 0.5);
    expect(agreement(clear(indicators.sounds), clear(sounds))).toBe(1);
    expect(indicators.sounds.filter(({ start, end }) => start > from + 0.1 && end < to - 0.1)).toEqual([]);
    expect(Math.abs(indicators.heartRate - 75.3)).toBeLessThan(1);
    expect(indicators.murmur).toBe("none");
  });
});

it.each([
  ["1,000 times quieter", (wave) => changed(wave, (value) => value / 1000)],
  ["inverted", (wave) => changed(wave, (value) => -value)],
  ["offset", (wave) => changed(wave, (value) => value + 5)],
  ["at 44.1 kHz", (wave) => resample(wave, 44_100)],
  ["at 2 kHz", (wave) => resample(wave, 2000)],
])("the recording %s gives the same sounds and heart rate", async (_, alter) => {
  const { wave } = await simulated({ preset: "aortic-stenosis" });
  const [plain, altered] = [(await analyse(wave)).indicators, (await analyse(alter(wave))).indicators];
  expect(agreement(altered.sounds, plain.sounds, 0.002)).toBe(1);
  expect([altered.heartRate, altered.murmur]).toEqual([plain.heartRate, "systolic"]);
});

it("labels are right when S2 is louder than S1", async () => {
  const { wave, sounds } = await simulated({ s2Db: 10 });
  expect(agreement((await analyse(wave)).indicators.sounds, sounds)).toBe(1);
});

it("labels are right when the recording starts at S2", async () => {
  const { wave, sounds } = await simulated();
  const truth = sounds.slice(1).map((sound) => ({ ...sound, start: sound.start - 0.42 }));
  expect(agreement((await analyse(between(wave, 0.42, 8))).indicators.sounds, truth)).toBe(1);
});

it.each([
  { rateBpm: 35 },
  { rateBpm: 180 },
  { rateBpm: 80, variationPercent: 22 },
  { rateBpm: 110, variationPercent: 15 },
  { rateBpm: 65, seconds: 75 },
])("%o is neither doubled nor halved", async (params) => {
  const { wave, sounds } = await simulated({ seconds: 15, ...params });
  const { indicators } = await analyse(wave);
  expect(Math.abs(indicators.heartRate / params.rateBpm - 1)).toBeLessThan(0.04);
  expect(agreement(indicators.sounds, sounds)).toBeGreaterThan(0.95);
});
