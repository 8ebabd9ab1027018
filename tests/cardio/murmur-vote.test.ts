import { expect, it } from "vitest";
import { modelSignal } from "../../src/cardio/learned/filter-bank";
import { learnedMurmur } from "../../src/cardio/learned/murmur-model";
import { simulated } from "../instruments";

const { wave, sounds } = await simulated({ seconds: 3 });
const NONE = { phase: "none", timing: null };

/** The network's log odds are of three phases, then of early, mid, late and holo in systole and in diastole. */
const found = (logits, opinion) =>
  learnedMurmur(modelSignal(wave), sounds, async () => Float32Array.from(logits), 0.3, opinion);

it("the rule's vote settles a systolic murmur, and its timing, only where the network is unsure", async () => {
  const rule = { phase: "systolic", timing: "mid-systolic" };
  const unsure = [-1, -9, -9, 0, 0, 0, 0.5, 0, 0, 0, 0];
  expect(await found(unsure, NONE)).toMatchObject(NONE);
  expect(await found(unsure, rule)).toMatchObject(rule);
  expect(await found(unsure.with(0, -4), rule)).toMatchObject(NONE);
  expect(await found(unsure.with(0, 4).with(6, 3), rule)).toMatchObject({ timing: "holosystolic" });
});

it("the rule has no vote on whether diastole has a murmur", async () => {
  const unsure = [-9, 0, -9, 0, 0, 0, 0, 0, 0, 0, 0];
  expect(await found(unsure, { phase: "diastolic", timing: "early-diastolic" })).toEqual(await found(unsure, NONE));
});

it("a murmur that the rule hears in both phases is named by its systolic part, whichever is the louder", async () => {
  const diastolic = [-2, 5, -9, 3, 0, 0, 0, 3, 0, 0, 0];
  const rule = { phase: "both", timing: null };
  expect(await found(diastolic, NONE)).toMatchObject({ phase: "diastolic", timing: "early-diastolic" });
  expect(await found(diastolic, rule)).toMatchObject({ phase: "both", timing: "early-systolic" });
  expect(await found(diastolic.with(0, -9).with(1, -9), rule)).toMatchObject(NONE);
});

it("a loud systolic murmur is called continuous only if the network is sure of that", async () => {
  const loud = [3, -9, 1.4, 0, 0, 0, 3, 0, 0, 0, 0];
  expect(await found(loud, NONE)).toMatchObject({ phase: "systolic", timing: "holosystolic" });
  expect(await found(loud.with(2, 3), NONE)).toMatchObject({ phase: "continuous" });
});
