import { expect, it } from "vitest";
import { seededRandom } from "../../src/dsp/random";
import { markOf } from "../../src/study/score/marks";
import { conclusionOf } from "../../src/study/sweep/conclusion";
import { designOf } from "../../src/study/sweep/design";
import { foldsOf } from "../../src/study/sweep/folds";
import { judgesOf } from "../../src/study/sweep/judges";
import { verdictOf } from "../../src/study/sweep/verdict";
import { shipped } from "../instruments";

const instrument = shipped("murmur-timing");
const judge = judgesOf(instrument, true).find(({ id }) => id === "labelF1");
const PERCENTS = [{ address: "threshold.percent", values: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20] }];
const DESIGN = designOf(instrument, PERCENTS);

/** Each patient has two recordings. */
function sweptWith(scoreOf, { patients = 15, split = {}, axes = PERCENTS, design = DESIGN, ...more } = {}) {
  const cases = Array.from({ length: 2 * patients }, (_, i) => ({ input: `${i}.wav`, patient: `P${i >> 1}` }));
  const folds = foldsOf(
    cases.map(({ patient }) => patient),
    split,
  );
  const scores = design.tried.map((_, setting) =>
    cases.map((_, i) => scoreOf(setting, i >> 1, folds[i])).map((value) => (value === null ? null : markOf(value))),
  );
  return {
    ...design,
    instrument,
    axes,
    judge,
    isLowestBest: false,
    split,
    cases,
    folds,
    scores,
    patientsNote: "",
    ...more,
  };
}

/** A patient's recordings share most of their noise, so they are no independent evidence. */
function shareOfGains(gain, options, runs) {
  const { normal } = seededRandom(7);
  const found = Array.from({ length: runs }, () => {
    const [ease, ...luck] = Array.from({ length: 11 }, () => Array.from({ length: options.patients }, normal));
    const scoreOf = (setting, patient) =>
      3 * ease[patient] + luck[setting][patient] + 0.3 * normal() + (setting === 7 ? gain : 0);
    return verdictOf(sweptWith(scoreOf, options)).finding === "gain";
  });
  return found.filter(Boolean).length / runs;
}

it.each([
  [{ patients: 15, split: {} }],
  [{ patients: 6, split: { folds: 3 } }],
  [{ patients: 15, split: { folds: 5 } }],
])("among settings that differ only by noise, at most one sweep in twenty claims a gain: %j", (options) => {
  expect(shareOfGains(0, options, 300)).toBeLessThanOrEqual(0.05);
});

it.each([[{ patients: 45, split: {} }], [{ patients: 15, split: { folds: 5 } }]])(
  "a real gain is found: %j",
  (options) => {
    expect(shareOfGains(2.2, options, 40)).toBeGreaterThanOrEqual(0.9);
  },
);

const concluded = (swept) => conclusionOf(swept, verdictOf(swept));

it("sets a winner that fails on the held-out patients beside the present setting", () => {
  const scoreOf = (setting, patient, fold) => (setting > 0 ? 0.8 : fold > 0 ? 0.6 + patient / 1000 : 0.9);
  const { table, finding } = concluded(sweptWith(scoreOf));
  expect(table.rows).toMatchObject([
    { winner: "0.900", present: "0.800" },
    { winner: expect.stringMatching(/^0\.60/), present: "0.800" },
  ]);
  expect(finding).toMatch(/^No evidence of a gain.*−0\.19\d \(95% interval −0\.\d+ to −0\.\d+\)\. It is worse/);
});

it("claims no gain from few patients, from no held-out ones, or by leaving out a hard recording", () => {
  const better = (setting, patient) => (setting === 0 ? 0.9 + patient / 1000 : 0.5);
  expect(verdictOf(sweptWith(better)).finding).toBe("gain");
  expect(verdictOf(sweptWith((...run) => -better(...run), { isLowestBest: true })).finding).toBe("gain");
  expect(concluded(sweptWith(better, { patients: 12 })).finding).toMatch(/^No evidence.*at least 5 held-out/);
  expect(concluded(sweptWith(better, { split: { holdOut: 0 } })).finding).toMatch(/^No evidence.*nothing was held out/);
  const swept = sweptWith(better, { patients: 30 });
  swept.scores[0][swept.folds.indexOf(1)] = null;
  expect(concluded(swept)).toMatchObject({
    finding: expect.stringMatching(/^No evidence/),
    notes: expect.arrayContaining([expect.stringMatching(/only the winner gave none/)]),
  });
});

it("says why settings tie, and then keeps the present one", () => {
  const axes = [
    { address: "heartRate.decimals", values: [1, 0] },
    { address: "denoise.wavelet", values: ["db4", "sym5"] },
    { address: "denoise.threshold", values: [2, 3] },
  ];
  const { finding, notes } = concluded(sweptWith(() => 0.7, { axes, design: designOf(instrument, axes) }));
  expect(finding).toMatch(/no setting did better than the present one/);
  expect(notes.join("\n")).toMatch(
    /Decimals cannot affect F1.*no wire.*\n.*Wavelet does not affect.*\n.*only while denoise.rule is manual.*\n8 settings tie/,
  );
  expect(concluded(sweptWith((setting) => setting)).notes.join()).not.toMatch(/affect|tie/);
});
