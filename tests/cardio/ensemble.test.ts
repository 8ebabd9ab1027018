import { expect, it } from "vitest";
import { ensembleMean, ensembleQuantile, ensembleTrimmedMean } from "../../src/cardio/ensemble";
import { quantile } from "../../src/dsp/quantile";
import { noise } from "../signals";

const epochsOf = (...rows) => rows.map((row) => Float64Array.from(row));

it.each([1, 2, 7, 60])("a quantile across %i epochs is that of each column", (count) => {
  const { samples } = noise(2, 1);
  const epochs = Array.from({ length: count }, (_, row) => samples.subarray(101 * row, 101 * (row + 1)));
  const columns = Array.from({ length: 101 }, (_, i) => epochs.map((epoch) => epoch[i]));
  expect([...ensembleQuantile(epochs, 0.3)]).toEqual(
    columns.map((column) => expect.closeTo(quantile(column, 0.3), 12)),
  );
});

it("a knock counts for no more than a beat in the mean", () => {
  expect([...ensembleMean(epochsOf([0, 3, 0], [0, 3, 0], [0, 0, -300]))]).toEqual([0, 2, expect.closeTo(-1)]);
});

it("a trimmed mean leaves out the lowest and highest of each column", () => {
  const epochs = epochsOf([100, 1, 5], [2, -50, 5], [4, 3, 5], [0, 9, 5]);
  expect([...ensembleTrimmedMean(epochs, [0.25, 0.75])]).toEqual([3, 2, 5]);
});

it("no epochs give nothing", () => {
  expect([ensembleQuantile([]).length, ensembleTrimmedMean([], [0, 1]).length]).toEqual([0, 0]);
});
