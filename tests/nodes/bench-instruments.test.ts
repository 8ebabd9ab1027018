import { describe, expect, test } from "vitest";
import { localMaxima } from "../../src/dsp/maxima";
import { resample } from "../../src/dsp/resample";
import { peakOf } from "../../src/dsp/statistics";
import { run, shipped, simulated, withParams } from "../instruments";
import { changed, noise, sampled, tone, waveOf } from "../signals";
import { runAlone } from "./alone";

async function measure(name, settings = {}, wave = null) {
  const result = await run(withParams(shipped(name), settings), { wave });
  expect(result.errors).toEqual([]);
  return {
    ...result.indicators,
    said: result.warnings.join("\n"),
    output: (id, port = "signal") => result.outcomes.get(id).outputs.get(port).data,
  };
}

describe("front-end", () => {
  const withTone = (settings) => measure("front-end", { "useTone.value": true, ...settings });

  test("measures 245.13 Hz, Q 1.138 and gain 1.495 on its band-pass, and nothing clips", async () => {
    const { centreFrequency, q, gain, said } = await measure("front-end");
    expect([centreFrequency.toFixed(2), q.toFixed(3), gain.toFixed(3)]).toEqual(["245.13", "1.138", "1.495"]);
    expect(said).not.toMatch(/clip/);
  });

  test("follows another band-pass", async () => {
    const settings = { "bandPass.numerator": "600, 0", "bandPass.denominator": "1, 200, 1e6" };
    const { centreFrequency, q, gain } = await measure("front-end", settings);
    expect([centreFrequency.toFixed(1), q.toFixed(2), gain.toFixed(2)]).toEqual(["159.2", "5.00", "3.00"]);
  });

  test("amplifies a tone at the centre by 471 × 1.495 × 50", async () => {
    const { output } = await withTone();
    const gain = peakOf(output("amplifier").samples.subarray(-200)) / peakOf(output("microphone", "result").samples);
    expect(gain / (471 * 1.495 * 50)).toBeCloseTo(1, 2);
  });

  test("a loud microphone clips at the rails and at the ADC", async () => {
    const { output, said } = await withTone({ "level.value": 1000 });
    expect(peakOf(output("amplifier").samples)).toBe(4.5);
    expect(said).toMatch(/amplifier: .*±4.5 V rails[^]*adc: .*outside 0 to 5 V/);
  });

  test("a slow ADC aliases the tone", async () => {
    const { output } = await withTone({ "adc.rateHz": 400, "tone.seconds": 1 });
    expect(Math.abs(runAlone("fft", { signal: output("adc") }).peakHz - (400 - 245))).toBeLessThan(1);
  });
});

describe("pulse-monitor", () => {
  test("keeps maxima above mean + 1.5 SD, each more than 0.5 s after the last one kept", () => {
    const heights = { 50: 1, 80: 2, 100: 1, 101: 0.5, 130: 0.1, 150: 1, 201: 1 };
    const signal = sampled(3, (t) => heights[Math.round(100 * t)] ?? 0, 100);
    const { peaks, count, heartRate } = runAlone("pulse-counter", { signal });
    expect([[...peaks.times], count, heartRate]).toEqual([[0.5, 1.5, 2.01], 3, 79.5]);
  });

  test("agrees with the rhythm of a resting heart", async () => {
    const { heartRate, peakCount, agrees, said } = await measure("pulse-monitor");
    expect(Math.abs(heartRate - 75)).toBeLessThan(2);
    expect([peakCount, agrees]).toEqual([10, true]);
    expect(said).not.toMatch(/peak rule/);
  });

  test("warns that it cannot count a fast heart, and its remedy works", async () => {
    const { heartRate, agrees, said } = await measure("pulse-monitor", { "simulator.rateBpm": 150 });
    expect(heartRate).toBeLessThanOrEqual(120);
    expect(agrees).toBe(false);
    expect(said).toMatch(/rhythm of S1 and S2 gives 1(49|50|51) bpm\. It cannot count past 120 bpm: shorten the gap/);
    expect((await measure("pulse-monitor", { "simulator.rateBpm": 150, "pulse.gapSeconds": 0.3 })).agrees).toBe(true);
  });

  test("warns when it counts S2 too", async () => {
    const { said } = await measure("pulse-monitor", { "simulator.rateBpm": 40, "pulse.gapSeconds": 0.25 });
    expect(said).toMatch(/gives 40 bpm\. It is probably counting S2/);
  });
});

describe("stethoscope", () => {
  test("its switch chooses the heart band or the lung band", async () => {
    const both = changed(tone(70, 2), (value, t) => value + 0.5 * Math.sin(2 * Math.PI * 550 * t));
    const heard = async (value) =>
      (await measure("stethoscope", { "lungBand.value": value }, both)).output("fft", "peakHz");
    expect([Math.round(await heard(false)), Math.round(await heard(true))]).toEqual([70, 550]);
  });

  test("says why it gives no breath rate", async () => {
    expect((await measure("stethoscope")).breathing).toBe("No breathing heard");
    expect((await measure("stethoscope", { "simulator.seconds": 4 })).breathing).toBe("Needs 6 s or more");
  });

  test("an Uno's 10 bits on 1 V of offset give the heart rate", async () => {
    const { wave } = await simulated({ rateHz: 2000 });
    const counted = changed(wave, (value) => (Math.round((1 + 0.3 * value) * 204.8) * 5) / 1024);
    const { heartRate, holdsLungBand, said } = await measure("stethoscope", {}, counted);
    expect(Math.abs(heartRate - 75)).toBeLessThan(2);
    expect([holdsLungBand, said]).toEqual([true, ""]);
  });

  test("an ADS1115 gives the heart rate, and is said to be too slow for the lung band", async () => {
    const wave = resample((await simulated()).wave, 860);
    const { heartRate, holdsLungBand, said } = await measure("stethoscope", { "lungBand.value": true }, wave);
    expect(Math.abs(heartRate - 75)).toBeLessThan(2);
    expect(holdsLungBand).toBe(false);
    expect(said).toMatch(/860 Hz is too slow for the lung band.* Sample at 2,000 Hz or more/);
  });
});

describe("time-frequency", () => {
  /** The times of the humps along a map's 110 Hz row that come within 10 dB of the map's peak. */
  function humps({ t0, frameRate, frequenciesHz, values }) {
    const row = frequenciesHz.findIndex((hz) => hz >= 110);
    const levels = values.filter((_, i) => i % frequenciesHz.length === row);
    return localMaxima(levels).flatMap((frame) => (levels[frame] > -10 ? [t0 + frame / frameRate] : []));
  }

  test("each map shows a split S2 as two humps 50 ms apart, and a single S2 as one", async () => {
    const split = await measure("time-frequency", { "beat.part": "s2" });
    const single = await measure("time-frequency", { "beat.part": "s2", "simulator.splitMs": 0 });
    for (const id of ["spectrogram", "scalogram", "wigner"]) {
      const times = humps(split.output(id, "map"));
      expect(times, id).toHaveLength(2);
      expect(times[1] - times[0], id).toBeCloseTo(0.05, 2);
      expect(humps(single.output(id, "map")), id).toHaveLength(1);
    }
  });

  test("a beat past the last, or no beat at all, is said", async () => {
    expect((await measure("time-frequency", { "beat.number": 99 })).said).toMatch(/no beat 99 among \d+ beats/);
    expect((await measure("time-frequency", {}, noise(3, 1))).said).toMatch(/no beat to pick/);
  });
});

test.each(["pulse-monitor", "stethoscope", "front-end", "time-frequency"])(
  "%s runs on silence, noise and a few samples, and finds no rate in them",
  async (name) => {
    for (const wave of [sampled(3, () => 0), noise(3, 2), waveOf([0.1, -0.1, 0.2, 0, 0.1])]) {
      const { heartRate = null, breathRate = null } = await measure(name, {}, wave);
      expect([heartRate, breathRate]).toEqual([null, null]);
    }
  },
);
