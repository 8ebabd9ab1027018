import { describe, expect, test } from "vitest";
import { indexOfLargest, peakOf } from "../../src/dsp/statistics";
import { changed, noise, sampled, tone, waveOf } from "../signals";
import { refusal, runAlone } from "./alone";

const MAPS = ["spectrogram", "scalogram", "wigner-ville"];
const FILTERS = ["iir-filter", "fir-filter", "moving-average", "median-filter", "decimate"];
const STAGES = ["amplifier", "sallen-key", "transfer-function", "adc"];
const ALL = [...FILTERS, ...MAPS, ...STAGES, "fft", "welch", "autocorrelation", "breath-rate", "pulse-counter"];

const numbersIn = (value) =>
  typeof value === "number" ? [value] : typeof value === "object" ? Object.values(value ?? {}).flatMap(numbersIn) : [];

const levelAt = ({ frequenciesHz, values }, hz) => values[indexOfLargest(frequenciesHz.map((f) => -Math.abs(f - hz)))];

describe("hard inputs", () => {
  const inputs = {
    "no samples": waveOf([]),
    "one sample": waveOf([0.3]),
    "three samples": waveOf([0.3, -0.2, 0.1]),
    silence: sampled(0.2, () => 0),
    "a bare offset": sampled(0.2, () => 1.1),
  };

  test.each([
    ...ALL.map((type) => [type, {}]),
    ["iir-filter", { phase: "zero" }],
    ["iir-filter", { phase: "settled" }],
  ])("%s %o gives finite numbers for silence and for very few samples", (type, params) => {
    for (const [name, signal] of Object.entries(inputs))
      expect(numbersIn(runAlone(type, { signal }, params)).every(Number.isFinite), name).toBe(true);
  });

  test.each(["fft", "welch"])("%s finds no peak in silence or in a bare offset", (type) => {
    for (const signal of [inputs.silence, inputs["a bare offset"]])
      expect(runAlone(type, { signal }).peakHz).toBeNull();
  });

  test.each(["iir-filter", "fir-filter", "scalogram"])("%s names both numbers for a corner too high", (type) => {
    const params = { kind: "low-pass", cutoffHz: 1000, highestHz: 1000 };
    expect(refusal(type, { signal: tone(50, 1, 860) }, params)).toMatch(/1,000 Hz .* above 2,000 Hz.* 860 Hz\. Lower/);
  });

  test("a band upside down, an even number of taps and too wide a median are refused with a remedy", () => {
    const signal = tone(50, 1);
    expect(refusal("iir-filter", { signal }, { lowHz: 300, highHz: 200 })).toMatch(/Swap them/);
    expect(refusal("fir-filter", { signal }, { taps: 100 })).toMatch(/odd number, such as 101/);
    expect(refusal("median-filter", { signal }, { windowMs: 60_000 })).toMatch(/Shorten the window/);
  });

  test("too few taps for a corner draw a warning", () => {
    expect(runAlone("fir-filter", { signal: tone(50, 1) }, { taps: 21 }).warnings).toEqual([
      expect.stringMatching(/21 taps cannot make an edge as fine as 20 Hz/),
    ]);
  });

  const long = waveOf(new Float64Array(2 ** 20 + 1).map((_, i) => Math.sin(i / 5)));

  test.each(["spectrogram", "scalogram"])("a very long %s stays small, and says what that cost", (type) => {
    const { map, warnings } = runAlone(type, { signal: long });
    expect(map.values.length).toBeLessThanOrEqual(2 ** 21);
    expect(map.values.length / map.frequenciesHz.length / map.frameRate).toBeCloseTo(262, 0);
    expect(warnings).toEqual([expect.stringMatching(/hop grew to .* Crop the signal/)]);
  });

  test("a signal too long for one transform is refused or cut, with a remedy", () => {
    for (const type of ["wigner-ville", "autocorrelation"])
      expect(refusal(type, { signal: long })).toMatch(/limit is 1,048,576 samples\. Crop/);
    expect(runAlone("fft", { signal: long }).warnings).toEqual([expect.stringMatching(/first 262\.144 s only/)]);
  });
});

describe("readings", () => {
  test("a filter's drawn response is what it does to a tone", () => {
    const lowPass = { kind: "low-pass", cutoffHz: 200 };
    for (const [type, params, db] of [
      ["iir-filter", { phase: "causal" }, -3.01],
      ["iir-filter", { phase: "zero" }, -6.02],
      ["iir-filter", { family: "chebyshev-1", rippleDb: 2 }, -2],
      ["iir-filter", { family: "chebyshev-2", stopDb: 30 }, -30],
      ["iir-filter", { family: "bessel", besselNorm: "mag" }, -3.01],
      ["fir-filter", {}, -6.02],
    ]) {
      const { signal, response } = runAlone(type, { signal: tone(200, 1) }, { ...lowPass, ...params });
      const power = signal.samples.subarray(2000, 3000).reduce((sum, value) => sum + value * value, 0) / 1000;
      expect(10 * Math.log10(power / 0.125)).toBeCloseTo(db, 1);
      expect(levelAt(response, 200)).toBeCloseTo(db, 1);
    }
  });

  test("a flat-top FFT reads a tone's amplitude between two bins", () => {
    const { spectrum, peakHz } = runAlone("fft", { signal: tone(123.4, 1) }, { window: "flat-top" });
    expect(Math.abs(peakHz - 123.4)).toBeLessThan(1);
    expect(peakOf(spectrum.values)).toBeCloseTo(0.5, 2);
  });

  test.each(["scalogram", "wigner-ville"])("%s reads a tone's frequency, and its amplitude squared", (type) => {
    const { map } = runAlone(type, { signal: tone(125, 0.5) }, { scale: "linear" });
    const rows = map.frequenciesHz.length;
    const column = map.values.subarray(50 * rows, 51 * rows);
    expect(Math.abs(map.frequenciesHz[indexOfLargest(column)] - 125)).toBeLessThan(3);
    expect(peakOf(column)).toBeCloseTo(0.25, 2);
  });

  test("autocorrelation finds the period of pulses in noise", () => {
    const signal = changed(noise(6, 1), (value, t) => value + Math.exp(-(((t % 0.8) - 0.4) ** 2) / 0.002));
    expect(runAlone("autocorrelation", { signal }).period).toBeCloseTo(0.8, 2);
  });

  test("decimation aliases only without its filter", () => {
    const halved = (antiAlias) => runAlone("decimate", { signal: tone(1700, 1) }, { antiAlias }).signal;
    expect(runAlone("fft", { signal: halved(false) }).peakHz).toBeCloseTo(300, -0.5);
    expect(peakOf(halved(true).samples.subarray(200, -200))).toBeLessThan(1e-4);
  });
});
