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
