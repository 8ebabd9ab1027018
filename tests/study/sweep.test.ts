import { expect, it } from "vitest";
import { REGISTRY } from "../../src/nodes/registry";
import { findVariable, variablesOf, withoutEffect, withSetting } from "../../src/runner/variables";
import { markOf, ownValue } from "../../src/study/score/marks";
import { foldsOf } from "../../src/study/sweep/folds";
import { gridOf, groupsOf, parseValues } from "../../src/study/sweep/grid";
import { judgesOf } from "../../src/study/sweep/judges";
import { rank } from "../../src/study/sweep/ranking";
import { suggestedValues } from "../../src/study/sweep/suggestions";
import { Trials } from "../../src/study/trial";
import { node, run, shipped, simulated, sourceOf, wires } from "../instruments";

const instrument = shipped("murmur-timing");
const variables = variablesOf(instrument);
const values = (address, text) => parseValues(findVariable(variables, address).param, text);
const plan = { instrument, choices: {}, probes: [], judge: "labelF1" };

it("reads lists, families, ranges and sets, and counts a repeated value once", () => {
  expect(values("mra.wavelet", " db4, sym8,db4,")).toEqual(["db4", "sym8"]);
  expect(values("mra.wavelet", "db*,sym*")).toHaveLength(39);
  expect(values("peaks.threshold", "0..0.4:0.1, 7")).toEqual([0, 0.1, 0.2, 0.3, 0.4, 7]);
  expect(values("threshold.level", "-0.3..0:0.1")).toEqual([-0.3, -0.2, -0.1, 0]);
  expect(values("mra.levels", "4..6")).toEqual([4, 5, 6]);
  expect(values("mra.bands", "D4+D5,A")).toEqual([["D4", "D5"], ["A"]]);
  expect(values("simulator.s3", "*")).toEqual([false, true]);
});

it.each([
  ["mra.wavelet", "db4,db99", /cannot be "db99"/],
  ["mra.wavelet", " , ", /no values/],
  ["mra.levels", "1..2:0.5", /whole number/],
  ["threshold.percent", "20..2", /not a range/],
  ["threshold.percent", "1...5", /not a range/],
  ["threshold.percent", "0..100:1e-9", /larger step/],
  ["threshold.percent", "90..110:10", /from 0 to 100/],
])("refuses %s=%s with the reason", (address, text, reason) => {
  expect(() => values(address, text)).toThrow(reason);
});

it("suggests values that every parameter of the instrument takes", () => {
  for (const variable of variables.filter(({ param }) => param.kind !== "text"))
    expect(values(variable.address, suggestedValues(variable)).length, variable.address).toBeGreaterThan(0);
});

it("says when varying a parameter would change nothing", () => {
  const threshold = findVariable(variables, "denoise.threshold");
  expect(withoutEffect(threshold, [])).toMatch(/only while denoise.rule is manual/);
  expect(withoutEffect(threshold, [{ address: "denoise.rule", values: ["sure", "manual"] }])).toBeNull();
});

it("computes each upstream result once, whatever the order of the parameters, even with no room in the cache", async () => {
  const counts = {};
  const counting = new Map(
    [...REGISTRY].map(([type, definition]) => [
      type,
      { ...definition, run: (...args) => ((counts[type] = (counts[type] ?? 0) + 1), definition.run(...args)) },
    ]),
  );
  const axes = [
    { address: "threshold.percent", values: [4, 8, 12] },
    { address: "mra.wavelet", values: ["db4", "sym8"] },
  ];
  const short = withSetting(instrument, { "simulator.seconds": 3 });
  const [settings, trials] = [
    gridOf(axes),
    new Trials({ ...plan, instrument: short }, async () => null, { registry: counting }),
  ];
  const order = groupsOf(axes, variables).flat();
  expect(order.toSorted()).toEqual([...settings.keys()]);
  for (const index of order) expect(ownValue((await trials.run(settings[index])).score)).toBe(1);
  expect(counts).toMatchObject({ simulator: 1, "wavelet-denoise": 1, "wavelet-mra": 2, envelope: 2, threshold: 6 });
});

it("judges by the F1 that a wired Score node gives, and by nothing where there are no labels", async () => {
  const { wave, sounds } = await simulated({ seconds: 4 });
  const recording = { ...sourceOf(wave).recording, labels: sounds.filter((_, i) => i !== 3) };
  const wired = {
    ...instrument,
    nodes: [...instrument.nodes, node("mine", "score")],
    wires: [...instrument.wires, ...wires("label.sounds > mine.sounds, input.labels > mine.labels")],
  };
  expect(judgesOf(wired, true).map(({ id }) => id)).toEqual(
    expect.arrayContaining(["labelF1", "heartRate", "mine.f1"]),
  );
  const { score } = await new Trials(plan, async () => recording).run();
  expect(ownValue(score)).toBeLessThan(1);
  expect(
    (await new Trials({ ...plan, instrument: wired, judge: "mine.f1" }, async () => recording).run()).score,
  ).toEqual(score);
  expect((await new Trials(plan, async () => sourceOf(wave).recording).run()).score).toBeNull();
});

it("varies a parameter inside a sub-instrument", async () => {
  const outer = shipped("example-sub-instrument");
  const inner = variablesOf(outer).find(({ address, param }) => address.includes("/") && param.isWavelet);
  const changed = withSetting(outer, { [inner.address]: "haar" });
  expect(findVariable(variablesOf(changed), inner.address).value).toBe("haar");
  expect(findVariable(variablesOf(outer), inner.address).value).toBe(inner.value);
  expect((await run(changed)).errors).toEqual([]);
});

it("does not let a setting win by giving no number on a hard recording", () => {
  const scores = [
    [1, null, null],
    [0.9, 0.5, null],
    [0.5, 0.9, null],
    [0.2, 0.2, null],
  ].map((row) => row.map((value) => value && markOf(value)));
  expect(rank(scores, false)).toMatchObject({
    usable: 2,
    tied: 2,
    standings: [{ index: 1, place: 1, mean: 0.7 }, { index: 2, place: 1 }, { index: 3, place: 3 }, { index: 0 }],
  });
  expect(rank(scores, false, 2).standings[0].index).toBe(2);
  expect(rank(scores, true).standings[0].index).toBe(3);
  expect(rank([[null], [null]], false).tied).toBe(0);
});

it("holds out whole patients, the same ones in any order, and never all", () => {
  const patients = Array.from({ length: 18 }, (_, i) => `${100 + (i >> 1)}`);
  const [held, folds] = [foldsOf(patients, {}), foldsOf(patients, { folds: 3 })];
  expect(held.filter(Boolean)).toHaveLength(6);
  expect([1, 2, 3].map((fold) => folds.filter((each) => each === fold).length)).toEqual([6, 6, 6]);
  for (const split of [held, folds]) expect(split.every((fold, i) => fold === split[i ^ 1])).toBe(true);
  expect(foldsOf(patients.toReversed(), {}).reverse()).toEqual(held);
  expect(foldsOf(["a", "b"], { holdOut: 99 }).toSorted()).toEqual([0, 1]);
  expect([...foldsOf(["a"], { holdOut: 50 }), ...foldsOf(patients, { holdOut: 0 })]).not.toContain(1);
  expect(() => foldsOf(["a", "a", "b"], { folds: 3 })).toThrow(/are of 2 patients/);
});
