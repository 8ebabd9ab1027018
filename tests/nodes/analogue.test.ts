import { expect, test } from "vitest";
import { peakOf } from "../../src/dsp/statistics";
import { tone, waveOf } from "../signals";
import { refusal, runAlone } from "./alone";

const signal = tone(100, 0.1);

test("an amplifier's gain follows its resistors, and it clips at its rails with a warning", () => {
  const amplified = (params, ...volts) => runAlone("amplifier", { signal: waveOf(volts) }, params);
  expect(amplified({ rfKiloOhms: 470 }, 0.001).signal.samples[0]).toBeCloseTo(0.471, 12);
  const { signal, warnings } = amplified({ kind: "inverting", rfKiloOhms: 50 }, 0.01, 1, -1, -0.02);
  expect([...signal.samples]).toEqual([-0.5, -4.5, 4.5, 1]);
  expect(warnings).toEqual([expect.stringMatching(/±4.5 V rails for 50% of the time/)]);
});

test.each([
  ["low-pass", "highHz"],
  ["high-pass", "lowHz"],
])("a Butterworth Sallen–Key %s is 3 dB down at 1 / (2πRC)", (kind, corner) => {
  const stage = runAlone("sallen-key", { signal }, { kind, kiloOhms: 10, nanofarads: 100, gain: 3 - Math.SQRT2 });
  expect(stage.cornerHz).toBeCloseTo(159.155, 3);
  expect(stage.q).toBeCloseTo(Math.SQRT1_2, 12);
  const measured = runAlone("bandwidth", stage);
  expect(measured[corner]).toBeCloseTo(159.155, 2);
  expect(measured.gain).toBeCloseTo(3 - Math.SQRT2, 4);
  expect(measured.q).toBeNull();
});

test("stages in a chain multiply, in gain, phase and step response", () => {
  const first = runAlone("amplifier", { signal }, { rfKiloOhms: 9 });
  const { gain, phase, step } = runAlone("bode", runAlone("transfer-function", first));
  gain.frequenciesHz.forEach((hz, i) => {
    const ratio = (2 * Math.PI * hz) / 1000;
    expect(gain.values[i]).toBeCloseTo(20 - 10 * Math.log10(1 + ratio ** 2), 9);
    expect(phase.values[i]).toBeCloseTo((-180 / Math.PI) * Math.atan(ratio), 9);
  });
  const errors = step.samples.map((value, i) => value - 10 * (1 - Math.exp((-1000 * i) / step.sampleRate)));
  expect(peakOf(errors)).toBeLessThan(1e-9);
});

test.each([
  ["sallen-key", { gain: 3 }, /oscillates.* Keep K below 3/],
  ["transfer-function", { denominator: "1, -5, 100" }, /unstable/],
  ["transfer-function", { denominator: "1, 0, 100" }, /unstable/],
  ["transfer-function", { denominator: "0, 0" }, /denominator is zero/],
  ["transfer-function", { numerator: "1, 0, 0" }, /order 2 and the denominator of order 1/],
  ["transfer-function", { numerator: "5s" }, /numerator holds "5s"\. Give only its coefficients/],
  ["transfer-function", { numerator: "" }, /numerator is empty/],
  ["adc", { lowVolts: 5, highVolts: 0 }, /Put its top above its bottom/],
])("%s refuses %o", (type, params, message) => {
  expect(refusal(type, { signal }, params)).toMatch(message);
});

test("an ADC rounds to the nearest count, and warns of readings outside its range", () => {
  const { counts, stepVolts, warnings } = runAlone("adc", { signal: waveOf([-1, 0.002, 0.003, 2.5, 6], 2000) });
  expect([...counts.samples]).toEqual([0, 0, 1, 512, 1023]);
  expect(stepVolts).toBe(5 / 1024);
  expect(warnings).toEqual([expect.stringMatching(/40% of the readings lie outside 0 to 5 V/)]);
});

test("an ADC folds 1,700 Hz down to 300 Hz, unless it has anti-aliasing", () => {
  const read = (antiAlias) => runAlone("adc", { signal: tone(1700, 1, 16_000) }, { antiAlias, lowVolts: -5, bits: 16 });
  const { spectrum, peakHz } = runAlone("fft", read(false), { window: "flat-top" });
  expect(Math.abs(peakHz - 300)).toBeLessThan(1);
  expect(peakOf(spectrum.values)).toBeCloseTo(0.5, 2);
  expect(peakOf(runAlone("fft", read(true)).spectrum.values)).toBeLessThan(0.005);
});
