import { expect, test } from "vitest";
import { PRESETS } from "../../src/cardio/presets";
import { resample } from "../../src/dsp/resample";
import { run, shipped, simulated } from "../instruments";
import { refusal, runAlone } from "../nodes/alone";
import { changed, noise, sampled, tone } from "../signals";
import { breathing } from "./breathing";

const heard = async (wave) => (await run(shipped("stethoscope"), { wave })).indicators.breathRate;
const rateOf = (signal, heartRate = null) => runAlone("breath-rate", { signal, heartRate }).breathRate;
const mixed = (a, b) => ({ ...a, samples: a.samples.map((value, i) => value + b.samples[i]) });
const expectRate = (rate, perMinute) => expect(Math.abs(rate - perMinute)).toBeLessThan(2);

test.each([10, 15, 28])("the stethoscope hears %i breaths a minute under a heart", async (perMinute) => {
  const { wave } = await simulated({ seconds: 20 });
  expectRate(await heard(mixed(breathing(perMinute, 20), wave)), perMinute);
});

test("a loud breath out does not double the rate", () => expectRate(rateOf(breathing(14, 20, 0.6)), 14));

test("a quieter, inverted or resampled copy gives the same rate", () => {
  const wave = breathing(20, 20);
  for (const copy of [changed(wave, (value) => -value / 1000), resample(wave, 860), resample(wave, 11_025)])
    expect(rateOf(copy)).toBeCloseTo(rateOf(wave), 0);
});

test("a loud voice in the last quarter does not outweigh the breaths", () => {
  const voice = (t) => (t > 15 && Math.sin(t * t) > -0.3 ? 5 * Math.sign(Math.sin(2 * Math.PI * 170 * t)) : 0);
  expectRate(rateOf(changed(breathing(30, 20), (value, t) => value + voice(t))), 30);
});

test("breathing that was taken for a slow heart is still heard", () => expectRate(rateOf(breathing(32, 20), 32), 32));

test("a long recording is judged in pieces", () => expectRate(rateOf(breathing(16, 95)), 16));

test.each(Object.keys(PRESETS))("a %s heart alone gives no breath rate, slow or fast", async (preset) => {
  for (const rateBpm of [40, 75, 130]) {
    const { wave } = await simulated({ preset, rateBpm, seconds: 16 });
    expect(await heard(wave), `${rateBpm} bpm`).toBeNull();
  }
});

test("silence, a tone, noise and too short a clip give no breath rate", () => {
  const noises = [0, 0.9, 0.999].map((memory) => noise(20, 1, memory));
  for (const wave of [sampled(20, () => 0), tone(400, 20), ...noises, breathing(40, 5)])
    expect(rateOf(wave)).toBeNull();
});

test("too slow a sample rate is refused with a remedy", () => {
  expect(refusal("breath-rate", { signal: tone(50, 10, 500) })).toMatch(/above 600 Hz.* 500 Hz\. Sample faster/);
});
