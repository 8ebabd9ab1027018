import { describe, expect, it } from "vitest";
import { packAttachment } from "../../src/document/attachment";
import { mean } from "../../src/dsp/statistics";
import { run, shipped, simulated, withParams } from "../instruments";
import { matrixModel } from "../onnx-file";
import { expectReference, testSignal } from "../reference/compare";
import reference from "../reference/features.json";
import { noise, sampled, waveOf } from "../signals";
import { refusal, runAlone } from "./alone";

const valuesOf = ({ columns, rows }) => rows.flatMap((row) => columns.slice(1).map(({ key }) => row[key]));

it.each(reference.cases)("at $rate Hz, filter banks, MFCC and deltas equal NumPy", (one) => {
  const signal = waveOf(testSignal(one.length), one.rate);
  expectReference(valuesOf(runAlone("filter-bank", { signal }, one.params).features), one.fbank);
  const { features } = runAlone("mfcc", { signal }, { ...one.params, coefficients: one.coefficients });
  expectReference(valuesOf(runAlone("deltas", { features }, { orders: 2 }).features), one.mfcc);
});

it("silence gives finite features", () =>
  expect(valuesOf(runAlone("mfcc", { signal: sampled(1, () => 0) }).features).every(Number.isFinite)).toBe(true));

it.each([
  [{ highHz: 2500 }, /2,500 Hz.*this signal has 4,000 Hz/],
  [{ lowHz: 900 }, /not below the highest/],
  [{ filters: 200 }, /fewer filters or a longer window/],
  [{ coefficients: 21 }, /20 filters cannot give 21/],
  [{ windowMs: 2000 }, /8,000 samples.*has 4000/],
])("MFCC with %o says what to change", (params, message) =>
  expect(refusal("mfcc", { signal: noise(1, 1) }, params)).toMatch(message),
);

describe("the features instrument", () => {
  const table = async (settings) => {
    const { wave } = await simulated({ seconds: 5 });
    return run(withParams(shipped("features"), settings), { wave });
  };

  it("summarises its own frames, by beat and by recording", async () => {
    const [frames, beats, [whole]] = await Promise.all(
      ["frame", "beat", "recording"].map(async (per) => (await table({ "table.per": per })).indicators.features),
    );
    const inSecondBeat = frames.filter(({ time }) => time >= beats[1].start && time < beats[1].end);
    const spread = Math.sqrt(mean(frames.map(({ d_fbank3 }) => (d_fbank3 - whole.d_fbank3_mean) ** 2)));
    expect([frames.length, Object.keys(frames[0]).length, beats.length]).toEqual([248, 1 + 2 * (13 + 20), 5]);
    expect(beats[1].mfcc2_mean).toBeCloseTo(mean(inSecondBeat.map(({ mfcc2 }) => mfcc2)), 9);
    expect(whole.d_fbank3_std).toBeCloseTo(spread, 9);
  });

  it("does not join tables whose frames differ", async () =>
    expect((await table({ "bank.windowMs": 60 })).errors.join()).toMatch(/frames differ.*same window and hop/));
});

describe("the ONNX node", () => {
  const MATRIX = [
    [1, 0],
    [0, 1],
    [0, 2],
  ];
  const features = {
    kind: "table",
    data: {
      columns: ["time", "a", "b", "c"].map((key) => ({ key, title: key })),
      rows: [
        { time: 0.5, a: 1, b: 2, c: 3 },
        { time: 1.5, a: 5, b: 0, c: 1 },
      ],
    },
  };
  const apply = (file, input = features, classes = "") =>
    runAlone("onnx-model", { input }, { model: packAttachment("mine.onnx", file), classes });

  it.each([["n"], [1]])("takes each row as an example, with a batch size of %s", async (batch) => {
    const result = await apply(matrixModel([batch, 3], MATRIX), features, "normal, murmur");
    expect(result.table.rows).toEqual([
      { time: 0.5, scores_0: 1, scores_1: 8 },
      { time: 1.5, scores_0: 5, scores_1: 2 },
    ]);
    expect([result.values.map(({ data }) => data), result.class]).toEqual([[3, 5], "murmur"]);
  });

  it("turns the table round for a model that takes features before frames", async () => {
    const { values } = await apply(matrixModel([1, 3, 2], [[1], [10]]));
    expect(values.map(({ data }) => data)).toEqual([51, 2, 13]);
  });

  it("takes a waveform", async () => {
    const { values } = await apply(matrixModel([1, 1, 3], MATRIX), { kind: "waveform", data: waveOf([1, 2, 3]) });
    expect(values.map(({ data }) => data)).toEqual([1, 8]);
  });

  it("explains a wrong shape, a file that is no model, and an empty cell", async () => {
    await expect(apply(matrixModel(["n", 2], MATRIX.slice(1)))).rejects.toThrow(
      /mine.onnx takes the shape \[any, 2\], and is wired to 2 rows of 3 features/,
    );
    await expect(apply(Buffer.from("time,a\n1,2\n"))).rejects.toThrow(/could not be opened as an ONNX model.*Export/);
    const gappy = structuredClone(features);
    gappy.data.rows[1].b = null;
    await expect(apply(matrixModel(["n", 3], MATRIX), gappy)).rejects.toThrow(/Row 2 has no value in the column b/);
  });

  it("gives no class if the names do not fit", async () =>
    expect(await apply(matrixModel(["n", 3], MATRIX), features, "a,b,c")).toMatchObject({
      class: null,
      warnings: [expect.stringMatching(/2 values for 3 class names/)],
    }));
});
