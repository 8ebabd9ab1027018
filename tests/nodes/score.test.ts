import { expect, it } from "vitest";
import { runAlone } from "./alone";

const at = (label, ...centres) => centres.map((centre) => ({ label, start: centre - 0.04, end: centre + 0.04 }));
const score = (sounds, labels, params) => runAlone("score", { sounds, labels }, params);

it("a miss, a false sound and a swapped label each count, and are marked", () => {
  const labels = [...at("S1", 1, 2, 3, 4), ...at("S2", 1.3, 2.3, 3.3, 4.3)];
  const result = score([...at("S1", 1.05, 2.6, 3, 3.3, 4), ...at("S2", 1.3, 2.3, 4.3)], labels);
  expect(result).toMatchObject({ f1: 0.75, sensitivity: 0.75, precision: 0.75 });
  expect(result.misses.map(({ label, start }) => `${label} ${(start + 0.04).toFixed(1)}`).sort()).toEqual([
    "false 2.6",
    "false 3.3",
    "missed 2.0",
    "missed 3.3",
  ]);
});

it("two sounds cannot share a label", () =>
  expect(score(at("S1", 0.98, 1.02), at("S1", 1))).toMatchObject({ sensitivity: 1, precision: 0.5 }));

it("sounds in unlabelled stretches, and of a kind that has no labels, do not count", () => {
  const sounds = [...at("S1", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10), ...at("S2", 1.3)];
  expect(score(sounds, at(" s1", 1, 2, 3, 8, 9)).f1).toBe(1);
});

it("points can be compared with onsets", () => {
  const [sounds, labels] = [[{ label: "S1", start: 1, end: 1.15 }], [{ label: "S1", start: 1, end: 1 }]];
  expect([score(sounds, labels).f1, score(sounds, labels, { compare: "onsets" }).f1]).toEqual([0, 1]);
});

it("without labels there is no figure, and labels of other names are explained", () => {
  expect(score(at("S1", 1), [])).toMatchObject({ f1: null, misses: [], warnings: [] });
  expect(score(at("S1", 1), at("cough", 1))).toMatchObject({ f1: null, warnings: [expect.stringMatching(/Rename/)] });
});
