import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { clippingWarning, dropoutWarning } from "../../src/dsp/defects";
import { runInstrument } from "../../src/library/run-instrument";
import { scratchFolder } from "../scratch-folder";
import { pack, rows, tdmsSegment, wav } from "./files";

const folder = scratchFolder(afterAll);

/** Five seconds at 2,000 Hz and 75 beats a minute. */
const HEART = Array.from({ length: 10_000 }, (_, i) => {
  const burst = (at, hz) => Math.exp(-((((i % 1600) - at) / 40) ** 2)) * Math.sin((Math.PI * hz * i) / 1000);
  return Math.round(9000 * burst(200, 50) + 6000 * burst(800, 70) + 30 * Math.sin(i * i));
});

let files = 0;
function run(instrument, content, options) {
  const recording = join(folder, `${files++}.dat`);
  writeFileSync(recording, content);
  return runInstrument(instrument, { recording, ...options });
}

test.each(["murmur-timing", "heart-screen", "pulse-monitor", "remote-heart-rate"])(
  "%s measures no heart in a signal too slow to hold one",
  async (instrument) => {
    const samples = HEART.slice(150, 230).map((value, i) => (i % 2 ? 9000 : 0) + value / 50);
    const { indicators, warnings } = await runInstrument(instrument, { recording: { samples, sampleRate: 2.5 } });
    expect(indicators.heartRate).toBeNull();
    expect(warnings.join()).toMatch(/sampled at 2.5 Hz, too slowly/);
    expect(warnings.join()).not.toMatch(/quiet room/);
  },
);

describe("in stereo", () => {
  const stereo = (leftAt) =>
    wav({
      data: pack(
        "Int16LE",
        HEART.flatMap((x, i) => [leftAt(x, i), x]),
      ),
      channels: 2,
      rate: 2000,
    });

  test.each([
    ["silent", () => 0],
    ["a noise floor", (_, i) => 100 + Math.round(9 * Math.sin(i * i))],
  ])("a left channel that is %s points to the right one", async (_, leftAt) => {
    expect((await run("murmur-timing", stereo(leftAt))).warnings[0]).toMatch(/left channel.*--channel 2/);
  });

  test("a quieter left channel is no fault", async () => {
    expect(
      (
        await run(
          "murmur-timing",
          stereo((x) => x >> 2),
        )
      ).warnings,
    ).toEqual([]);
  });
});

test("the signal beside a TDMS Time channel is the one that runs, and keeps its number", async () => {
  const channels = [
    { name: "Time", count: HEART.length },
    { name: "pcg", count: HEART.length, properties: { wf_increment: 0.0005 } },
  ];
  for (const channel of [undefined, 2]) {
    const { indicators } = await run("murmur-timing", tdmsSegment([...HEART.keys(), ...HEART], channels), { channel });
    expect(indicators.heartRate).toBeCloseTo(75, 0);
  }
});

test("rows that are blocks run once joined", async () => {
  const blocks = rows(100, (row) => HEART.slice(100 * row, 100 * row + 100).join());
  const { indicators } = await run("murmur-timing", blocks, { rate: 2000, joinRows: true });
  expect(indicators.heartRate).toBeCloseTo(75, 0);
});

test("labels with a remark are scored, and those with another name are named", async () => {
  const labels = [0, 1, 2, 3, 4, 5].flatMap((beat) => [
    { label: beat % 2 ? "s1?" : "S1", start: 0.8 * beat + 0.07, end: 0.8 * beat + 0.13 },
    { label: beat % 3 ? "S2" : "S2 split", start: 0.8 * beat + 0.37, end: 0.8 * beat + 0.43 },
    { label: beat ? "systole" : "lub", start: 0.8 * beat + 0.13, end: 0.8 * beat + 0.37 },
  ]);
  const { indicators, warnings } = await runInstrument("heart-screen", {
    recording: { samples: HEART, sampleRate: 2000, labels },
  });
  expect(indicators.scoreF1).toBe(1);
  expect(warnings.join()).toMatch(/"S2 split", "s1\?" were scored.*Labels named "lub" were not/);
});

describe("a flat stretch", () => {
  const wave = (samples) => ({ t0: 0, sampleRate: 2000, samples: Float64Array.from(samples), unit: "" });
  const eightBits = (gain) =>
    wave(HEART.map((x) => Math.max(-128, Math.min(127, Math.round((gain * x) / 9000))) / 128));

  test("is no clipping in quiet 8-bit sound, but is in loud", () => {
    expect([3, 6, 12, 25].map((gain) => clippingWarning(eightBits(gain)))).toEqual([null, null, null, null]);
    expect(clippingWarning(eightBits(200))).toMatch(/clipped/);
  });

  test("between the sounds of a quiet recording asks for more gain", () => {
    expect(dropoutWarning(eightBits(6))).toMatch(/only 1\d steps.*Raise the gain/);
  });

  test("is padding at either end, and a dropout in the middle or when long", () => {
    const silence = (seconds) => Array(2000 * seconds).fill(0);
    expect(dropoutWarning(wave([...silence(0.3), ...HEART, ...silence(0.3)]))).toBeNull();
    expect(dropoutWarning(wave([...HEART, ...silence(0.3), ...HEART]))).toMatch(/flat from 5.000 s/);
    expect(dropoutWarning(wave([...HEART, ...silence(3)]))).toMatch(/flat from 5.000 s.*Crop/);
  });
});
