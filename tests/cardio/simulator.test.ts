import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { simulator } from "../../src/nodes/sources/simulator";
import { newEntry } from "../../src/runtime/new-entry";
import { run, shipped, simulated, withParams } from "../instruments";

const spans = (sounds, label) => sounds.filter((sound) => sound.label === label);
const spread = (values) => Math.max(...values) / Math.min(...values);

it("a file with no choice of sounds keeps the sound that it had, and a new node is natural", async () => {
  const { wave } = await simulated({ preset: "aortic-stenosis", splitMs: 30, s3: true, s4: true });
  const rounded = Int32Array.from(wave.samples, (sample) => Math.round(1e6 * sample));
  expect(createHash("sha256").update(rounded).digest("hex").slice(0, 16)).toBe("18f497d5aeba5355");
  expect(newEntry(simulator, { x: 0, y: 0 }).params.model).toBe("natural");
});

it("natural sounds vary in loudness and split with the breath", async () => {
  const { wave, sounds } = await simulated({ model: "natural", splitMs: 40, noiseDb: -90 });
  const peakOf = ({ start, end }) => Math.max(...wave.samples.slice(start * 4000, end * 4000).map(Math.abs));
  expect(spread(spans(sounds, "S1").map(peakOf))).toBeGreaterThan(1.15);
  expect(spread(spans(sounds, "S2").map(({ start, end }) => end - start))).toBeGreaterThan(1.15);
});

it.each([
  ["regular", "regular"],
  ["bigeminy", "irregular"],
  ["ectopic", "irregular"],
  ["fibrillation", "irregular"],
])("the rhythm %s is read as %s", async (rhythm, expected) => {
  const instrument = withParams(shipped("murmur-timing"), { "simulator.rhythm": rhythm, "simulator.seconds": 15 });
  const { indicators, probes } = await run(instrument, { probes: ["simulator.sounds"] });
  expect(indicators.rhythm).toBe(expected);
  expect(indicators.sounds.map(({ label }) => label)).toEqual(probes["simulator.sounds"].map(({ label }) => label));
});
