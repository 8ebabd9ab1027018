import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { correctionsIn } from "../../src/base/corrections";
import { measureSounds } from "../../src/cardio/measure-sounds";
import { loadRecording } from "../../src/runner/cli/files";
import { membersOf } from "../../src/runner/members";
import { run, shipped, simulated, wavOf } from "../instruments";
import { scratchFolder } from "../scratch-folder";
import { changed, noise, sampled } from "../signals";
import { ABOVE, heart } from "./built-heart";

const near = (value, within = 0.01) =>
  expect.toSatisfy((got) => Math.abs(got - value) <= within, `${value} ± ${within}`);
const values = (table) => table.map(({ value }) => value);

describe.each(["murmur-timing", "heart-screen"])("%s", (name) => {
  const analyse = (wave) => run(shipped(name), { wave });

  it("measures S1, S2 and S3 at 15% of their tops", async () => {
    const { indicators } = await analyse(heart({ s3: 0.35 }));
    const systole = 0.3 - (0.03 * (1 - ABOVE)) / 2;
    expect(values(indicators.timing).slice(0, 5)).toEqual(
      [0.1 * ABOVE, 0.07 * ABOVE, 0.07 * ABOVE, 0.8, systole].map((each) => near(each)),
    );
    expect(indicators).toMatchObject({ extraSound: "S3", rhythm: "regular", reliability: "good", murmurs: [] });
    expect(values(indicators.murmurTable)).toEqual(["none heard"]);
  });

  it("gives no third sound for an S4", async () => {
    const { indicators } = await analyse((await simulated({ s4: true })).wave);
    expect([indicators.extraSound, indicators.timing[2].value]).toEqual(["S4", null]);
  });

  it.each([
    [0, 0.5],
    [0.25, 0.75],
    [0.5, 1],
    [0, 1],
  ])("times a murmur from %f to %f of systole, and leaves S1 and S2 alone", async (from, to) => {
    const { indicators } = await analyse(heart({ murmur: [from, to] }));
    const [starts, , ends] = indicators.murmurTable;
    expect([starts.share, ends.share, starts.beats]).toEqual([near(100 * from, 8), near(100 * to, 8), near(14, 1)]);
    expect(values(indicators.timing).slice(0, 2)).toEqual([near(0.1 * ABOVE, 0.015), near(0.07 * ABOVE, 0.015)]);
    expect(new Set(indicators.murmurs.map(({ label }) => label))).toEqual(new Set(["systolic"]));
  });

  it.each([[[0.6, 1.2]], [[0.55, 1.05]], [[0.8, 0.8, 1.6]]])(
    "counts every period of %j, and gives their range",
    async (periods) => {
      const { indicators } = await analyse(heart({ periods, systole: 0.28 }));
      const rate = (60 * periods.length) / periods.reduce((sum, period) => sum + period);
      expect([indicators.heartRate, indicators.rhythm]).toEqual([near(rate, 3), "irregular"]);
      expect(indicators.timing[3].range).toBe(`${periods[0].toFixed(2)}–${periods.at(-1).toFixed(2)}`);
    },
  );

  it("names automatic gain, if it takes that for a murmur", async () => {
    const { wave, sounds } = await simulated({ noiseDb: -55, seconds: 12 });
    const since = (t) => t - (sounds.findLast(({ start }) => start <= t)?.end ?? 0);
    const { indicators, warnings } = await analyse(
      changed(wave, (value, t) => value * 10 ** (2.2 * Math.max(0, since(t)))),
    );
    expect(indicators.murmur === "none" || /automatic gain/.test(warnings.join())).toBe(true);
  });
});

describe("murmur-timing", () => {
  const analyse = (wave) => run(shipped("murmur-timing"), { wave });

  it.each([120, 130, 150])("counts %i beats a minute with no S2 to be heard, and doubts them", async (rate) => {
    const { indicators } = await analyse(heart({ periods: [60 / rate], s2: 0 }));
    expect([indicators.heartRate, indicators.reliability]).toEqual([near(rate, 1), "doubtful"]);
  });

  it("knows S1 by its longer ring, where a fast heart's gaps are even and S1 is the higher", async () => {
    const burst = (t, length, hz) =>
      t > 0 && t < length ? Math.sin((Math.PI * t) / length) ** 2 * Math.sin(2 * Math.PI * hz * t) : 0;

    const at = (t) => burst((t % 0.44) - 0.05, 0.11, 85) + 0.7 * burst((t % 0.44) - 0.3, 0.05, 70);
    const { indicators } = await analyse(changed(noise(10, 1), (hiss, t) => 0.5 * at(t) + 0.02 * hiss));
    const tops = indicators.sounds
      .filter(({ label }) => label === "S1")
      .map(({ start, end }) => ((start + end) / 2) % 0.44);
    expect(tops.length).toBeGreaterThan(20);
    expect(tops).toEqual(tops.map(() => near(0.105, 0.02)));
  });

  it.each([250, 280])("gives no fraction of %i beats a minute", async (rate) => {
    const { indicators, warnings } = await analyse(
      heart({ periods: [60 / rate], systole: 0.1, lengths: [0.06, 0.04] }),
    );
    expect([indicators.heartRate, indicators.murmur]).toEqual([null, "unreadable"]);
    expect(warnings.join()).toMatch(/faster than the fastest rate/);
  });
});

it("a sound that starts sharply and fades slowly keeps its tail", () => {
  const fading = (t, length, hz) =>
    t > 0 && t < length ? Math.min(t / 0.005, 1 - t / length) * Math.sin(2 * Math.PI * hz * t) : 0;
  const wave = sampled(12, (t) => fading((t % 1) - 0.2, 0.15, 70) + fading((t % 1) - 0.58, 0.06, 110));
  const located = Array.from({ length: 12 }, (_, beat) => [
    { label: "S1", start: beat + 0.19, end: beat + 0.33 },
    { label: "S2", start: beat + 0.57, end: beat + 0.65 },
  ]).flat();
  const [{ start, end }] = measureSounds(wave, located, []).slice(10);
  expect([start, end]).toEqual([near(5.2), near(5.2 + 0.86 * 0.15)]);
});

describe("corrections", () => {
  const labelsOf = (sounds) => sounds.map(({ label }) => label).join(" ");

  it("name S1 whichever way round the segmenter has it", async () => {
    const { wave, sounds } = await simulated({ seconds: 3 });
    const anchors = [{ ...sounds[1], label: "S1 throughout" }];
    const reversed = sounds.map((sound) => ({ ...sound, label: sound.label === "S1" ? "S2" : "S1" }));
    for (const located of [sounds, reversed])
      expect(labelsOf(measureSounds(wave, located, anchors))).toBe(labelsOf(reversed));
  });

  it("are read in any case and spacing", () => {
    const typed = ["Correction:\u00a0Exclude", " correction :s1  Throughout", "S1"].map((label) => ({
      label,
      start: 0,
      end: 1,
    }));
    expect(labelsOf(correctionsIn(typed))).toBe("exclude S1 throughout");
  });

  it("are found beside a recording, along with its labels, and are no recording themselves", async () => {
    const folder = scratchFolder();
    const files = {
      "a.wav": wavOf(heart()),
      "a.txt": "0.2\t0.3\tS1\n",
      "a.corrections.txt": "1\t3\tcorrection: exclude\n",
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const { labels } = await loadRecording(join(folder, "a.wav"));
    expect(labelsOf(labels)).toBe("S1 correction: exclude");
    expect(membersOf(Object.keys(files)).members).toEqual([
      { path: "a.wav", companions: [], labels: ["a.txt", "a.corrections.txt"], truth: [] },
    ]);
  });
});
