import { expect, it } from "vitest";
import { distributionOf, groupColumns, numberColumns } from "../../src/study/batch/distribution";
import { assess } from "../../src/study/score/assess";
import { ownValue } from "../../src/study/score/marks";
import { scoreboardOf } from "../../src/study/score/scoreboard";

const valuesOf = (truth, found) =>
  Object.fromEntries(
    Object.entries(assess(truth, (id) => found[id]).marks).map(([name, mark]) => [name, ownValue(mark)]),
  );
const sound = (label, start, length = 0.1) => ({ label, start, end: start + length });
const SECONDS = [1, 2, 3, 4];
const states = SECONDS.flatMap((at) => [
  [at, at + 0.1, 1],
  [at + 0.1, at + 0.3, 2],
  [at + 0.3, at + 0.4, 3],
  [at + 0.4, at + 1, 4],
]);
const sounds = SECONDS.flatMap((at) => [sound("S1", at), sound("S2", at + 0.3)]);

it("pairs sounds by their centres, and ignores those in unlabelled stretches", () => {
  const found = [sound("S1", 0.2), sound("S1", 1.05), sound("S2", 1.37), ...sounds.slice(2)];
  expect(valuesOf({ states }, { sounds: found, heartRate: 65 })).toEqual({ soundF1: 14 / 16, heartRateRight: 1 });
  expect(valuesOf({ states }, { sounds, heartRate: 67, reliability: "good" })).toEqual({
    soundF1: 1,
    heartRateRight: 0,
    rightCalledGood: 1,
  });
  expect(valuesOf({ rPeaks: SECONDS }, { sounds: sounds.slice(2) }).s1AgainstEcgF1).toBe(6 / 7);
});

it("counts a recording with no result as wrong in every figure", () => {
  const truth = {
    states,
    murmur: "none",
    timing: "holosystolic",
    extra: "none",
    class: "normal",
    breathRate: 2,
    edges: sounds,
  };
  const { wrongCalledDoubtful, ...rest } = valuesOf(truth, {});
  expect([wrongCalledDoubtful, Object.keys(rest).length, new Set(Object.values(rest))]).toEqual([1, 9, new Set([0])]);
});

it("holds the timing table and the murmur's spans against known edges", () => {
  const edges = [...sounds, sound("murmur", 1.1, 0.2)];
  const found = (third) => ({
    timing: [0.11, 0.09, third, 1, 0.3].map((value) => ({ value })),
    murmurs: [sound("systolic", 1.2, 0.2)],
  });
  expect(valuesOf({ edges }, found(null))).toEqual({ tableRightWithMurmur: 1, murmurOverlap: expect.closeTo(1 / 3) });
  expect(valuesOf({ edges }, found(0.05)).tableRightWithMurmur).toBe(0);
});

it("measures variability only between normal beats", () => {
  const beats = Array.from({ length: 401 }, (_, i) => ({
    time: i + (i % 2) * 0.02 - (i === 200 ? 0.4 : 0),
    isNormal: i !== 200,
  }));
  expect(valuesOf({ beats }, { rPeaks: beats, sdnn: 20, rmssd: 40 })).toEqual({ rPeakF1: 1, variabilityRight: 1 });
  expect(valuesOf({ beats }, { rPeaks: beats, sdnn: 35, rmssd: 40 }).variabilityRight).toBe(0);
});

const rowsOf = (pairs, patientOf) =>
  pairs.map(([extra, answer], i) => ({
    input: `${i}.wav`,
    patient: patientOf?.(i),
    assessment: assess({ extra }, () => answer),
  }));

it("weighs each class alike, and counts the confusions", () => {
  const { figures, confusion } = scoreboardOf(rowsOf([...Array(8).fill(["none", "none"]), ["S3", "S3"], ["S3", null]]));
  expect(figures).toMatchObject({ extraSoundBalanced: { value: 0.75, count: 10 } });
  expect(confusion.extra).toEqual({ none: { none: 8, S3: 0, "no answer": 0 }, S3: { none: 0, S3: 1, "no answer": 1 } });
});

it("gives intervals that follow the number of patients, and never claim certainty", () => {
  const pairs = Array.from({ length: 100 }, (_, i) => ["S3", i < 50 ? "S3" : "none"]);
  const figure = (rows) => scoreboardOf(rows).figures.extraSoundBalanced;
  // 0.5 ± 1.96 √(0.25 / n)
  expect(figure(rowsOf(pairs))).toMatchObject({ low: expect.closeTo(0.4, 1), high: expect.closeTo(0.6, 1) });
  expect(figure(rowsOf(pairs, (i) => `P${Math.floor(i / 10)}`))).toMatchObject({
    low: expect.closeTo(0.2, 1),
    high: expect.closeTo(0.8, 1),
  });
  expect(figure(rowsOf(pairs.slice(0, 10)))).toMatchObject({ value: 1, low: 0.722, high: 1 });
});

it("groups a cohort by a column or by a number's quarters, and finds the outliers of each group", () => {
  const rows = Array.from({ length: 40 }, (_, i) => ({
    input: `${i}.wav`,
    rate: i === 3 ? 200 : 60 + (i % 5),
    ward: i % 2 ? "B" : "A",
    age: i,
  }));
  const table = { columns: Object.keys(rows[0]).map((key) => ({ key, title: key })), rows };
  expect([numberColumns(table), groupColumns(table)].map((some) => some.map(({ key }) => key).join())).toEqual([
    "rate,age",
    "rate,ward,age",
  ]);
  const outliers = ({ name, dots }) => [name, ...dots.filter(({ isOutlier }) => isOutlier).map(({ input }) => input)];
  expect(distributionOf(table, "rate", "ward").map(outliers)).toEqual([["A"], ["B", "3.wav"]]);
  expect(distributionOf(table, "rate", "age").map(({ dots }) => dots.length)).toEqual([10, 10, 10, 10]);
});
