import { describe, expect, it } from "vitest";
import { packAttachment } from "../../src/document/attachment";
import { siSdrDb } from "../../src/dsp/noise/quality";
import { welch } from "../../src/dsp/spectra";
import { mean, peakOf } from "../../src/dsp/statistics";
import { packInstrument, unpackInstrument } from "../../src/store/sharing";
import { run, shipped, simulated, wavOf, withParams } from "../instruments";
import { changed, noise, sampled, tone, waveOf } from "../signals";
import { refusal, runAlone } from "./alone";

const heart = async (params) => (await simulated({ rateHz: 2000, seconds: 6, noiseDb: -90, ...params })).wave;
const noisy = (signal, params) => runAlone("add-noise", { signal }, params);
const quality = (signal, clean, more = {}) => runAlone("quality", { signal, clean, ...more });
const unet = async (signal) => (await runAlone("unet-denoise", { signal })).signal;

describe("the Noise node", () => {
  const file = packAttachment("room.wav", wavOf(tone(300, 0.5, 8000)));

  it.each(["white", "pink", "brown", "hum", "recording"])("adds %s at the chosen SNR, by its seed", async (kind) => {
    const clean = changed(await heart(), (value) => value + 3);
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => noisy(clean, { kind, seed, file, snrDb: -5 })),
    );
    expect(quality(first.signal, clean).snr).toBeCloseTo(-5, 9);
    expect(again.signal).toEqual(first.signal);
    if (kind !== "recording") expect(other.signal.samples[9]).not.toBe(first.signal.samples[9]);
  });

  it.each([
    ["white", 0],
    ["pink", 3],
    ["brown", 6],
  ])("%s falls by %i dB an octave", async (kind, slope) => {
    const { noise } = await noisy(tone(100, 60, 2000), { kind });
    const { frequenciesHz, values } = welch(noise, { window: "hann", highestHz: 500, segmentSeconds: 1, overlap: 0.5 });
    const level = (low) =>
      10 * Math.log10(mean(values.filter((_, k) => frequenciesHz[k] > low && frequenciesHz[k] < 2 * low)));
    expect(Math.abs((level(12) - level(96)) / 3 - slope)).toBeLessThan(0.3);
  });

  it("asks for a second recording that is missing, and says that silence gets none", async () => {
    await expect(noisy(tone(100, 1), { kind: "recording" })).rejects.toThrow(/Choose its file, or wire one/);
    const { signal, warnings } = await noisy(sampled(1, () => 0));
    expect([peakOf(signal.samples), warnings.length]).toEqual([0, 1]);
  });

  it("keeps its recording out of a share link", () => {
    const shared = unpackInstrument(packInstrument(withParams(shipped("denoise"), { "noise.file": file })));
    expect(shared.nodes.find(({ id }) => id === "noise").params.file).toBe("");
  });
});

describe("the Quality node", () => {
  const clean = tone(100, 1);
  const mixed = (gain, other) =>
    changed(clean, (value, t) => gain * (value + 0.5 * other * Math.sin(2 * Math.PI * 300 * t)));

  it("forgives a change of loudness in SI-SDR only", () => {
    const { snr, sdr, gain } = quality(mixed(0.5, 0.1), clean, { noisy: mixed(1, 1) });
    expect([snr, sdr, gain]).toEqual([-10 * Math.log10(0.2525), 20, 20].map((value) => expect.closeTo(value, 6)));
  });

  it("refuses signals that do not line up", () =>
    expect(refusal("quality", { signal: tone(100, 2), clean })).toMatch(/8,000 samples.*4,000 samples.*Crop/));
});

it("the adaptive filter cancels what a reference explains, and as an enhancer can remove hum", async () => {
  const clean = await heart();
  const reference = waveOf(noise(3, 4).samples, 2000);
  const heard = clean.samples.map((value, i) => value + 3 * (reference.samples[i - 3] ?? 0) - reference.samples[i]);
  const signal = waveOf(heard, 2000);
  const cancelled = await runAlone("adaptive-filter", { signal, reference });
  expect(quality(cancelled.signal, clean, { noisy: signal }).gain).toBeGreaterThan(12);
  const humming = (await noisy(clean, { kind: "hum", snrDb: -10 })).signal;
  const rest = await runAlone(
    "adaptive-filter",
    { signal: humming },
    { keep: "rest", delayMs: 100, step: 0.01, lengthMs: 60 },
  );
  expect(quality(rest.signal, clean, { noisy: humming }).gain).toBeGreaterThan(8);
});

it("a spectral gate that reduces nothing gives its input back", async () => {
  const signal = noise(0.3337, 1);
  const gated = await runAlone("spectral-gate", { signal }, { reductionDb: 0 });
  expect(siSdrDb(signal.samples, gated.signal.samples)).toBeGreaterThan(200);
});

describe("the U-Net", () => {
  it.each([
    [2000, 1],
    [2000, 97],
    [860, 1001],
    [44_100, 50_001],
  ])("keeps a rate of %i Hz and a length of %i", async (sampleRate, length) => {
    const signal = { ...waveOf(testSamples(length), sampleRate), t0: 2 };
    const { samples, ...base } = await unet(signal);
    expect([base, samples.length, samples.every(Number.isFinite)]).toEqual([
      { t0: 2, sampleRate, unit: "" },
      length,
      true,
    ]);
  });
  const testSamples = (length) => noise(length / 4000, 1).samples;

  it("keeps silence silent", async () => expect(peakOf((await unet(sampled(1, () => 0))).samples)).toBe(0));

  it.each([2000, 8000])("passes a clean murmur at %i Hz, however quiet", async (rateHz) => {
    const clean = changed(await heart({ preset: "aortic-stenosis", rateHz }), (value) => value / 1e4);
    expect(quality(await unet(clean), clean).snr).toBeGreaterThan(20);
  });

  it("has no seam where two patches meet", async () => {
    const { signal } = await noisy(await heart({ seconds: 44 }), { snrDb: 0 });
    // Shifted by whole strides of the network, so that only the place of the seam changes.
    const shift = 128 * 300;
    const [whole, late] = [await unet(signal), await unet(waveOf(signal.samples.subarray(shift), 2000))];
    const [from, to] = [60_000, 70_000];
    expect(siSdrDb(whole.samples.subarray(from, to), late.samples.subarray(from - shift, to - shift))).toBeGreaterThan(
      50,
    );
  });

  it("holds back a heartbeat that only masking made, and says so", async () => {
    const screened = async (wave) => (await run(shipped("heart-screen"), { wave })).indicators.heartRate !== null;
    const made = { guarded: 0, unguarded: 0, warned: 0 };
    for (let seed = 1; seed <= 12; seed++) {
      const [rumble, swell] = [noise(1.5, seed, 0.8).samples, noise(1.5, seed + 50, 0.997).samples];
      const signal = waveOf(
        rumble.map((value, i) => value * Math.exp(9 * swell[i])),
        2000,
      );
      if (await screened(signal)) continue;
      const guarded = await runAlone("unet-denoise", { signal });
      made.warned += guarded.warnings.length;
      made.guarded += await screened(guarded.signal);
      made.unguarded += await screened((await runAlone("unet-denoise", { signal }, { guard: false })).signal);
    }
    expect(made.unguarded).toBeGreaterThan(0);
    expect(made).toMatchObject({ guarded: 0, warned: made.unguarded });
  });

  it.each(["white", "pink", "brown"])("does not turn %s noise alone into heartbeats", async (kind) => {
    for (const seconds of [2, 8]) {
      const wave = await unet((await noisy(tone(100, seconds, 2000), { kind })).noise);
      expect((await run(shipped("heart-screen"), { wave })).indicators.murmur).toBe("unreadable");
    }
  });
});

describe("the denoise instrument", () => {
  it("gains with every method, and most with the U-Net", async () => {
    const { unetGain, ...others } = (await run(shipped("denoise"))).indicators;
    expect(Object.keys(others)).toEqual(["gateGain", "waveletGain", "nlmsGain"]);
    expect(Math.min(...Object.values(others))).toBeGreaterThan(1);
    expect(unetGain).toBeGreaterThan(Math.max(...Object.values(others)));
  });

  it("passes a recording through as it is when no noise is chosen", async () => {
    const wave = await heart({ rateHz: 4000, seconds: 2 });
    const instrument = withParams(shipped("denoise"), { "noise.kind": "none" });
    const { probes, indicators, errors } = await run(instrument, { wave, probes: ["noise.signal", "unet.signal"] });
    expect([errors, indicators.unetGain, probes["noise.signal"].samples]).toEqual([[], null, [...wave.samples]]);
    expect(siSdrDb(wave.samples, Float64Array.from(probes["unet.signal"].samples))).toBeGreaterThan(20);
  });
});
