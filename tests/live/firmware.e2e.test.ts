import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { compileSketch, FIRMWARE, missingPackages } from "../../scripts/avr.mjs";
import { scratchFolder } from "../scratch-folder";
import { Ads1115 } from "./firmware-ads1115";
import { CLOCK_HZ, Uno } from "./firmware-board";
import { parse } from "./protocols-streams";

const missing = missingPackages();
const NO_TOOLCHAIN = `The AVR toolchain is missing (${missing.join(", ")}): run "node scripts/avr.mjs --install".`;

const images = {};
const folder = scratchFolder(afterAll);

/** Compiles a copy of the sketch after the one-line edit that the docs ask of a student. */
function compileAsText(name) {
  const copy = join(folder, "text", name);
  cpSync(join(FIRMWARE, name), copy, { recursive: true });
  const sketch = join(copy, `${name}.ino`);
  writeFileSync(sketch, readFileSync(sketch, "utf8").replace("SEND_TEXT = false", "SEND_TEXT = true"));
  return compileSketch(copy, folder);
}

beforeAll(() => {
  if (missing.length > 0) {
    if (process.env.CI === "true") throw new Error(NO_TOOLCHAIN);
    console.warn(NO_TOOLCHAIN);
    return;
  }
  for (const name of ["uno_adc", "ads1115"]) {
    const binary = readFileSync(compileSketch(join(FIRMWARE, name), folder));
    images[name] = { binary, text: readFileSync(compileAsText(name)) };
  }
  images.portable = readFileSync(compileSketch(join(FIRMWARE, "portable"), folder));
});

beforeEach(({ skip }) => skip(missing.length > 0, NO_TOOLCHAIN));

const received = (uno, protocol = "auto") =>
  parse(protocol, uno.sent, { startsMidLine: true, pieces: [64], ends: false });

/** The places at which a sample that arrived is not the one converted at that place. */
const misplaced = (samples, counts) =>
  samples.flatMap((sample, i) => (isNaN(sample) || sample === counts[i] ? [] : [i]));

it("both sketches carry the same copy of the sender", () => {
  const [first, second] = ["uno_adc", "ads1115"].map((name) => readFileSync(join(FIRMWARE, name, "sample_stream.h")));
  expect(first.toString()).toBe(second.toString());
});

describe.each([
  { format: "binary", rateHz: 4000 },
  { format: "text", rateHz: 2000 },
])("the Uno's own ADC, as $format", ({ format, rateHz }) => {
  const tone = (seconds) => 2.5 + 2.4 * Math.sin(2 * Math.PI * 47 * seconds);

  function sampling(voltsAt, run) {
    const uno = new Uno(images.uno_adc[format]);
    const all = uno.drivePins(voltsAt);
    run(uno);
    // The sketch throws the first conversion away.
    const conversions = all.slice(1);
    return { uno, conversions, counts: conversions.map(({ volts }) => Math.floor((volts / 5) * 1024)) };
  }

  it("delivers every conversion of A0, evenly spaced at the rate that it states", () => {
    const { uno, conversions, counts } = sampling(tone, (uno) => uno.run(0.4));
    const result = received(uno, format);
    expect(result).toMatchObject({ lost: 0, garbage: 0, restarts: 0, channels: 1, statedRateHz: rateHz });
    expect(result.samples).toEqual(counts.slice(0, result.samples.length));
    expect(result.samples.length).toBeGreaterThan(counts.length - 100);
    expect(received(uno, "auto")).toEqual(result);
    expect(Math.abs(uno.uart.baudRate / 115200 - 1)).toBeLessThan(0.025);

    const offsets = conversions.map(({ cycle }, i) => cycle / CLOCK_HZ - i / rateHz);
    const jitterSeconds = Math.max(...offsets) - Math.min(...offsets);
    expect(jitterSeconds).toBeLessThan(15e-6);
  });

  it("keeps up at full scale, where its lines are longest", () => {
    const { uno, counts } = sampling(
      () => 4.999,
      (uno) => uno.run(0.5),
    );
    const { samples, lost } = received(uno);
    expect(lost).toBe(0);
    expect(new Set(samples)).toEqual(new Set([1023]));
    expect(samples.length).toBeGreaterThan(counts.length - 70);
  });

  it("shows an overrun as lost samples, and keeps the later ones in their place", () => {
    const { uno, counts } = sampling(tone, (uno) => {
      uno.run(0.05);
      uno.runChoked(0.25);
      uno.run(0.25);
    });
    const { samples, lost, garbage } = received(uno);
    expect(lost).toBeGreaterThan(100);
    expect(garbage).toBe(0);
    expect(samples.slice(-50)).not.toContain(NaN);
    expect(misplaced(samples, counts)).toEqual([]);
  });
});

describe("the portable sketch", () => {
  const tones = (seconds, pin) => 2.5 + 2.4 * Math.sin(2 * Math.PI * (pin === 0 ? 47 : 3) * seconds);
  const channelOf = (uno, channel) =>
    parse("auto", uno.sent, { channel, startsMidLine: true, pieces: [64], ends: false });

  it("delivers the sound and the ECG by name, each sample within 100 µs of its time", () => {
    const uno = new Uno(images.portable);
    const all = uno.drivePins(tones);
    uno.run(1);
    for (const pin of [0, 1]) {
      const conversions = all.filter((each) => each.pin === pin);
      const { samples, ...result } = channelOf(uno, pin + 1);
      expect(result).toMatchObject({ names: ["Sound", "ECG"], statedRateHz: 2000, lost: 0, garbage: 0 });
      expect(samples.length).toBeGreaterThan(1850);
      expect(samples).toEqual(conversions.slice(0, samples.length).map(({ volts }) => Math.floor((volts / 5) * 1024)));
      const offsets = conversions.slice(2).map(({ cycle }, i) => cycle / CLOCK_HZ - i / 2000);
      expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(200e-6);
    }
  });

  it("shows a slow line as lost samples, and keeps the later ones in their place", () => {
    const uno = new Uno(images.portable);
    uno.drivePins((seconds) => 4 * seconds);
    uno.run(0.1);
    uno.runChoked(0.3);
    uno.run(0.5);
    const { samples, lost } = channelOf(uno, 1);
    expect(lost).toBeGreaterThan(100);
    expect(samples.slice(-50)).not.toContain(NaN);
    expect(samples.filter((count, i) => Math.abs(count - (((4 * i) / 2000) * 1024) / 5) > 2)).toEqual([]);
  });
});

describe("the ADS1115", () => {
  const VOLTS_PER_COUNT = 125e-6;
  // A ramp, through zero, names each conversion by its value.
  const ramp = (seconds) => 4 * seconds - 1.5;

  function countsFromFirst(chip, samples) {
    const counts = chip.converted.map((volts) => Math.round(volts / VOLTS_PER_COUNT) + 0);
    return counts.slice(counts.indexOf(samples[0]));
  }

  it.each([
    { format: "binary", speed: 0.93, idlesHigh: true },
    { format: "text", speed: 1.07, idlesHigh: false },
  ])("delivers every conversion as $format, and states the rate that the chip really has", ({ format, ...options }) => {
    const uno = new Uno(images.ads1115[format]);
    const chip = new Ads1115(uno, ramp, options);
    uno.run(0.6);
    const { samples, ...result } = received(uno, format);
    expect(result).toMatchObject({ lost: 0, garbage: 0, statedRateHz: Math.round(860 * options.speed) });
    expect(samples.length).toBeGreaterThan(150);
    expect(samples[0]).toBeLessThan(0);
    expect(samples).toEqual(countsFromFirst(chip, samples).slice(0, samples.length));
  });

  it("shows failed reads as lost samples, and starts again after the chip loses power", () => {
    const uno = new Uno(images.ads1115.binary);
    const chip = new Ads1115(uno, ramp);
    uno.run(0.35);
    chip.answers = false;
    uno.run(10 / 860);
    chip.answers = true;
    uno.run(0.06);
    const before = received(uno);
    expect(before.lost).toBe(10);
    expect(misplaced(before.samples, countsFromFirst(chip, before.samples))).toEqual([]);

    chip.losePower();
    uno.run(0.4);
    const after = received(uno);
    expect(after).toMatchObject({ lost: 10, garbage: 0, restarts: 1 });
    expect(after.samples.length).toBeGreaterThan(before.samples.length);
  });

  it.each([
    { fault: "the chip does not answer", answers: false, readyWired: true, advice: "Check SDA, SCL" },
    { fault: "the ready pin is not wired", answers: true, readyWired: false, advice: "ALERT/RDY to D2" },
  ])("says what to check, and sends no samples, when $fault", ({ answers, readyWired, advice }) => {
    const uno = new Uno(images.ads1115.binary);
    new Ads1115(uno, ramp, { readyWired }).answers = answers;
    uno.run(0.05);
    expect(String.fromCharCode(...uno.sent)).toContain(advice);
    expect(received(uno).samples).toEqual([]);
  });
});
