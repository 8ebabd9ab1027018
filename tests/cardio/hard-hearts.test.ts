import { describe, expect, it } from "vitest";
import { resample } from "../../src/dsp/resample";
import { run, shipped, simulated } from "../instruments";
import { changed, noise, sampled, tone } from "../signals";
import { agreement, between, expectUnreadable } from "./findings";

describe.each(["murmur-timing", "heart-screen"])("%s", (name) => {
  const analyse = (wave) => run(shipped(name), { wave });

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
    it("digital silence", async () => expectUnreadable(await analyse(sampled(3, () => 0))));
    it.each([1, 2, 5, 40, 300])("%i samples", async (length) =>
      expectUnreadable(await analyse(between(noise(1, 1), 0, length / 4000))),
    );
    it("a constant offset", async () => expectUnreadable(await analyse(sampled(6, () => 0.3))));
    it.each([0.4, 0.6, 0.95])("the first %f s of a heartbeat", async (seconds) =>
      expectUnreadable(await analyse((await simulated({ seconds })).wave)),
    );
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

  it("a clipped heartbeat keeps its sounds, with a warning", async () => {
    const { wave, sounds } = await simulated();
    const { indicators, warnings } = await analyse(changed(wave, (value) => Math.max(-0.25, Math.min(0.25, value))));
    expect(agreement(indicators.sounds, sounds)).toBe(1);
    expect(warnings.join()).toMatch(/clipped/);
  });
});
