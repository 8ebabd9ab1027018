import { describe, expect, it } from "vitest";
import { instrumentOf, node, number, run, valueAt } from "../instruments";

const formula = (id, expression) => node(id, "formula", { expression });
const ramp = (id, start, count) => node(id, "ramp", { start, count });
/** 1, 2, 3, 4 at 2 Hz, as `w.signal`. */
const WAVE = [ramp("r", 1, 4), node("w", "build-waveform", { rateHz: 2 })];
const onWave = (output, nodes, wiring) => valueAt(output, [...WAVE, ...nodes], `r.array > w.samples, ${wiring}`);

describe("a formula", () => {
  it.each([
    ["1 + 2 * 3", 7],
    ["-2 ^ 2", -4],
    ["2 ^ -1", 0.5],
    ["2 ^ 3 ^ 2", 512],
    ["2 ** 3", 8],
    ["8 / 4 / 2", 1],
    ["1 - 2 - 3", -4],
    ["-7 % 3", 2],
    ["1.5e2 + .5", 150.5],
    ["max(1, 2) + sqrt(9) + ln(e)", 6],
    ["cos(π) × 3 − 1", -4],
    ["1 < 2 && !(2 <= 1) ? 10 : 20", 10],
    ["0 ? 1 : 0 ? 2 : 3", 3],
  ])("%s is %d", async (expression, value) =>
    expect(await valueAt("f.result", [formula("f", expression)])).toBe(value),
  );

  it.each([
    ["", /ends too early/],
    ["2 +", /ends too early/],
    ["(1", /Add "\)"/],
    ["2 x", /"x" at character 3/],
    ["1,5", /"," at character 2/],
    ["0 < 1 < 2", /second comparison/],
    ["max(1)", /Put ","/],
    ["alert(1)", /no function "alert"/],
    ["constructor", /cannot name an input/],
    ["x.y", /"\." at character 2/],
    ["t", /no waveform/],
    ["(".repeat(3000), /longer than/],
  ])("%j is refused with the place and the remedy", (expression, message) =>
    expect(valueAt("f.result", [formula("f", expression)])).rejects.toThrow(message),
  );

  it("works sample by sample, with t as the time", async () => {
    expect(
      (await onWave("f.result", [number("k", 10), formula("f", "t + k * x")], "w.signal > f.x, k.value > f.k")).samples,
    ).toEqual([10, 20.5, 31, 41.5]);
  });

  it("gives null and a warning for a number that has no value, and names the time in a waveform", async () => {
    expect(await run(instrumentOf([formula("f", "1 / 0")]), { probes: ["f.result"] })).toMatchObject({
      probes: { "f.result": null },
      warnings: [expect.stringMatching(/division by zero/)],
    });
    await expect(onWave("f.result", [formula("f", "1 / (x - 3)")], "w.signal > f.x")).rejects.toThrow(
      /no value at 1\.000 s/,
    );
  });

  it("keeps a number that was not measured unmeasured, even through a comparison", async () => {
    expect(await valueAt("g.result", [formula("f", "0 / 0"), formula("g", "x > 100")], "f.result > g.x")).toBeNull();
  });
});

it.each([
  ["add", 9],
  ["subtract", 5],
  ["multiply", 14],
  ["divide", 3.5],
  ["remainder", 1],
  ["power", 49],
  ["min", 2],
  ["max", 7],
])("7 %s 2 is %d", async (operation, value) => {
  expect(
    await valueAt(
      "o.result",
      [number("a", 7), number("b", 2), node("o", "arithmetic", { operation })],
      "a.value > o.a, b.value > o.b",
    ),
  ).toBe(value);
});

it("waveforms of different rates are not combined", async () => {
  await expect(
    onWave(
      "o.result",
      [node("v", "build-waveform", { rateHz: 3 }), node("o", "arithmetic")],
      "r.array > v.samples, w.signal > o.a, v.signal > o.b",
    ),
  ).rejects.toThrow(/2 Hz and another 3 Hz/);
});

it.each([
  ["and", false, false],
  ["and", true, null],
  ["or", true, true],
  ["or", false, null],
  ["xor", true, null],
])("unknown %s %s is %s", async (operation, value, result) => {
  const nodes = [
    formula("f", "0 / 0"),
    node("c", "compare"),
    node("b", "boolean-constant", { value }),
    node("l", "logic", { operation }),
  ];
  expect(await valueAt("l.result", nodes, "f.result > c.a, f.result > c.b, c.result > l.a, b.value > l.b")).toBe(
    result,
  );
});

it("select passes on the value that a comparison picks", async () => {
  const nodes = [number("a", 3), number("b", 4), node("c", "compare", { comparison: "less" }), node("s", "select")];
  expect(
    await valueAt(
      "s.result",
      nodes,
      "a.value > c.a, b.value > c.b, c.result > s.condition, a.value > s.ifTrue, b.value > s.ifFalse",
    ),
  ).toBe(3);
});

it("unbundle gives back what bundle took, and lists the fields when one is missing", async () => {
  const through = (fields) =>
    valueAt(
      "u.name",
      [
        number("k", 3),
        node("t", "text-constant", { value: "hi" }),
        node("b", "bundle", { fields: "rate, name" }),
        node("u", "unbundle", { fields }),
      ],
      "k.value > b.rate, t.value > b.name, b.cluster > u.cluster",
    );
  expect(await through("")).toBe("hi");
  await expect(through("age")).rejects.toThrow('no field "age". Choose from: rate, name');
});

it.each([
  ["crop", { start: 0.5, end: 1.5 }, { t0: 0.5, samples: [2, 3] }],
  ["crop", { start: 1, end: 99, fromZero: true }, { t0: 0, samples: [3, 4] }],
  ["gain", { gainDb: 20, offset: 1 }, { samples: [11, 21, 31, 41] }],
  ["normalise", {}, { samples: [0.25, 0.5, 0.75, 1] }],
])("%s with %o", async (type, params, expected) =>
  expect(await onWave("n.signal", [node("n", type, params)], "w.signal > n.signal")).toMatchObject(expected),
);

it("mix adds signals at their own times", async () => {
  const nodes = [node("v", "build-waveform", { rateHz: 2, start: 1 }), node("m", "mix", { shareB: 10 })];
  expect((await onWave("m.signal", nodes, "r.array > v.samples, w.signal > m.a, v.signal > m.b")).samples).toEqual([
    1, 2, 13, 24, 30, 40,
  ]);
});

it("statistics are those of a sample, and null where there is none", async () => {
  const of = async (count) =>
    Object.values(
      (
        await run(instrumentOf([ramp("r", 1, count), node("s", "statistics")], "r.array > s.values"), {
          probes: ["mean", "median", "deviation", "rms", "min", "max", "sum"].map((name) => `s.${name}`),
        })
      ).probes,
    );
  expect(await of(3)).toEqual([2, 2, 1, expect.closeTo(Math.sqrt(14 / 3), 12), 1, 3, 6]);
  expect(await of(0)).toEqual([null, null, null, null, null, null, 0]);
  const unmeasured = [ramp("r", 0, 1), node("f", "formula", { expression: "x / x" }), node("s", "statistics")];
  expect(await valueAt("s.sum", unmeasured, "r.array > f.x, f.result > s.values")).toBeNull();
});

it("arrays are built, joined, split, indexed and counted", async () => {
  const nodes = [
    number("k", 9),
    node("b", "build-array"),
    node("p", "split-waveform"),
    node("j", "join-arrays"),
    node("s", "split-array", { index: 3 }),
    node("i", "index-array", { index: -1 }),
    node("c", "array-size"),
  ];
  const wiring =
    "k.value > b.item1, w.signal > p.signal, p.samples > j.first, b.array > j.second, j.array > s.array, s.after > i.array, s.before > c.array";
  expect(
    await Promise.all(["j.array", "s.after", "i.element", "c.count"].map((output) => onWave(output, nodes, wiring))),
  ).toEqual([[1, 2, 3, 4, 9], [4, 9], 9, 3]);
});

it("a column of intervals becomes an array", async () => {
  expect(
    await valueAt(
      "c.array",
      [node("s", "simulator", { seconds: 1.2 }), node("c", "table-column", { name: "label" })],
      "s.sounds > c.table",
    ),
  ).toEqual(["S1", "S2", "S1"]);
});
