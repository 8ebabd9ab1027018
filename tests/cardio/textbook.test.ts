import { describe, expect, it } from "vitest";
import { measureSounds } from "../../src/cardio/measure-sounds";
import { timingTable } from "../../src/cardio/timing";
import { designButterworth } from "../../src/dsp/butterworth";
import { filterZeroPhase } from "../../src/dsp/sections";
import { run, shipped, simulated, withParams } from "../instruments";
import { noise, sampled } from "../signals";

const [FIRST, PERIOD, SYSTOLE] = [0.4, 0.9, 0.33];
const hiss = noise(12, 1).samples;
const at = (samples, time) => samples[Math.min(samples.length - 1, Math.round(time * 4000))];
const rmsOf = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);

/** Each part is a function of the time since the top of S1, and of the time itself. */
const tone = (top, length, hz, height) => (t) =>
  Math.abs(t - top) < length / 2
    ? height * Math.cos((Math.PI * (t - top)) / length) ** 2 * Math.sin(2 * Math.PI * hz * (t - top))
    : 0;

function flow(from, to, [lowHz, highHz], rms, taper = 0.01) {
  const band = filterZeroPhase(designButterworth(2, { kind: "band-pass", lowHz, highHz }, 4000), hiss);
  const scale = rms / rmsOf(band);
  return (t, time) => scale * Math.max(0, Math.min(1, (t - from) / taper, (to - t) / taper)) * at(band, time);
}

const S1 = tone(0, 0.08, 80, 1);
const S2 = tone(SYSTOLE, 0.07, 90, 0.8);
const clip = (...parts) =>
  sampled(11, (time) => {
    const t = ((time - FIRST + 0.2 + PERIOD) % PERIOD) - 0.2;
    return 0.25 * parts.reduce((sum, part) => sum + part(t, time), 0) + 2e-4 * at(hiss, 11 - time);
  });

/** The distance of each sound's centre from where it was put. */
const misplacements = (sounds, label, top) =>
  sounds
    .filter((sound) => sound.label === label)
    .map(({ start, end }) => Math.abs((((start + end) / 2 - FIRST - top + 1.5 * PERIOD) % PERIOD) - PERIOD / 2));

describe.each(["murmur-timing", "heart-screen"])("%s keeps S1 and S2 in place, and hears", (name) => {
  it.each([
    ["an S4 as loud as S1 and close to it", [S1, tone(-0.08, 0.09, 48, 1)], { murmur: "none", extraSound: "S4" }],
    ["no murmur in a click", [S1, flow(0.12, 0.155, [120, 300], 0.15)], { murmur: "none", extraSound: "none" }],
    ["nothing in an ejection click", [S1, tone(0.07, 0.03, 170, 0.8)], { murmur: "none", extraSound: "none" }],
    ["nothing in an opening snap", [S1, tone(SYSTOLE + 0.09, 0.035, 150, 0.5)], { murmur: "none", extraSound: "none" }],
    ["a level murmur that stops short", [S1, flow(0.03, 0.21, [80, 350], 0.08)], { murmurTiming: "early-systolic" }],
    [
      "an ejection murmur far louder than S1",
      [tone(0, 0.06, 110, 0.7), flow(0.06, 0.27, [140, 400], 1, 0.04)],
      { murmur: "systolic", extraSound: "none" },
    ],
    [
      "a faint diastolic murmur beside a loud systolic one",
      [S1, flow(0.04, 0.29, [100, 300], 0.15, 0.1), flow(SYSTOLE + 0.05, 0.69, [250, 650], 0.025)],
      { murmur: "both" },
    ],
  ])("%s", async (_, parts, expected) => {
    const { indicators } = await run(shipped(name), { wave: clip(S2, ...parts) });
    expect(indicators).toMatchObject({ ...expected, heartRate: expect.closeTo(60 / PERIOD, 0) });
    expect(Math.max(...misplacements(indicators.sounds, "S1", 0))).toBeLessThan(0.04);
    expect(Math.max(...misplacements(indicators.sounds, "S2", SYSTOLE))).toBeLessThan(0.04);
  });
});

it("heart-screen calls an ejection murmur mid-systolic, though it covers S1 and peaks early", async () => {
  const turbulence = flow(-1, 1, [80, 350], 0.7);
  const murmur = (t, time) => turbulence(t, time) * Math.max(0, Math.min((t - 0.03) / 0.08, (0.26 - t) / 0.15));
  const { indicators } = await run(shipped("heart-screen"), { wave: clip(tone(0, 0.06, 110, 0.4), S2, murmur) });
  expect(indicators).toMatchObject({ murmurTiming: "mid-systolic", murmurShape: "diamond", reliability: "doubtful" });
});

it("heart-screen gives no probability of a murmur that it has taken for a click", async () => {
  const eager = withParams(shipped("heart-screen"), { "findMurmur.threshold": 0.01 });
  const { indicators } = await run(eager, { wave: clip(S1, S2, flow(0.12, 0.155, [120, 300], 0.15)) });
  expect(indicators).toMatchObject({ murmur: "none", murmurProbability: null });
});

it("the rule does not overrule heart-screen's network in fewer than five beats", async () => {
  const eager = withParams(shipped("heart-screen"), { "findMurmur.threshold": 0.01 });
  const wave = clip(S1, S2, flow(0.12, 0.155, [120, 300], 0.15));
  const { indicators } = await run(eager, { wave: { ...wave, samples: wave.samples.slice(0, 3.8 * 4000) } });
  expect(indicators.murmur).toBe("systolic");
});

it.each([1, 3, 5])("the attack of a level murmur is no crescendo, with seed %i", async (seed) => {
  const { wave } = await simulated({ preset: "mitral-regurgitation", seed });
  expect((await run(shipped("heart-screen"), { wave })).indicators.murmurShape).toBe("plateau");
});

it("murmur-timing finds no beats in the ripples of a long, loud diastolic murmur", async () => {
  const turbulence = flow(SYSTOLE - 0.02, 0.69, [90, 300], 0.45);
  // A teaching clip may loop one beat, so that the ripples repeat too.
  const murmur = (t) => turbulence(t, t + 1);
  const { indicators } = await run(shipped("murmur-timing"), { wave: clip(tone(0, 0.06, 130, 0.2), S2, murmur) });
  expect(indicators).toMatchObject({ murmur: "diastolic", heartRate: expect.closeTo(60 / PERIOD, 0) });
});

const LOCATED = Array.from({ length: 11 }, (_, beat) => FIRST + beat * PERIOD).flatMap((top) => [
  { label: "S1", start: top - 0.04, end: top + 0.04 },
  { label: "S2", start: top + SYSTOLE - 0.04, end: top + SYSTOLE + 0.04 },
]);

it.each([
  ["a murmur as loud as it", flow(0.12, SYSTOLE, [60, 250], 0.5)],
  ["a murmur half as loud", flow(0.12, SYSTOLE, [60, 250], 0.25)],
])("S2 does not start in %s", (_, masker) => {
  const systole = (...parts) => timingTable(measureSounds(clip(S1, S2, ...parts), LOCATED, []), null).rows[4].value;
  expect(Math.abs(systole(masker) - systole())).toBeLessThan(0.01);
});

it.each([
  ["ends at the trough before the murmur rises", flow(0.04, 0.32, [80, 350], 1, 0.15), 0.075],
  ["keeps its span if that only ripples", (t) => tone(0.13, 0.5, 110, 2 + 0.3 * Math.cos(40 * Math.PI * t))(t), 0.14],
])("an S1 whose span runs on into a louder murmur %s", (_, murmur, duration) => {
  const wave = clip(tone(0, 0.07, 110, 0.3), S2, murmur);
  const located = LOCATED.map((sound) => (sound.label === "S1" ? { ...sound, end: sound.start + 0.14 } : sound));
  const measured = timingTable(measureSounds(wave, located, []), null).rows[0].value;
  expect(Math.abs(measured - duration)).toBeLessThan(0.01);
});

it("a tail that hovers at the edge's level moves the edge by degrees, not in one jump", () => {
  const durations = Array.from({ length: 21 }, (_, i) => {
    const sounds = [flow(-0.03, 0.03, [50, 200], 1, 0.03), flow(0.02, 0.09, [50, 200], 0.06 + 0.008 * i)];
    return timingTable(measureSounds(clip(S2, ...sounds), LOCATED, []), null).rows[0].value;
  });
  expect(durations.at(-1) - durations[0]).toBeGreaterThan(0.035);
  expect(Math.max(...durations.slice(1).map((each, i) => Math.abs(each - durations[i])))).toBeLessThan(0.015);
});
