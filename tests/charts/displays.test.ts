import { expect, it } from "vitest";
import { figureOf } from "../../src/charts/figure-of";
import { layOut } from "../../src/charts/render/layout";
import { timeFigure } from "../../src/charts/time-plot";
import { REGISTRY } from "../../src/nodes/registry";
import { defaultParams } from "../../src/runtime/define-node";
import { numberArray } from "../../src/runtime/series";

function draw(type, inputs, params = {}) {
  const definition = REGISTRY.get(type);
  const node = {
    entry: { type },
    definition,
    inputs: definition.inputs,
    params: { ...defaultParams(definition), ...params },
  };
  const values = Object.entries(inputs).map(([port, value]) => [
    port,
    Array.isArray(value) ? numberArray(value) : value,
  ]);
  return figureOf(node, new Map(values), { columns: 100, sources: { signal: "ECG", overlay: "Sound" } });
}

const wave = (unit) => ({ kind: "waveform", data: { t0: 0, sampleRate: 10, samples: Float64Array.of(0, 1, 0), unit } });

it("signals are stacked if their units differ, or on request", () => {
  const lanes = (units, params) =>
    draw("graph", { signal: wave(units[0]), overlay: wave(units[1]) }, params).lanes.map(({ name }) => name);
  expect([lanes(["mV", ""]), lanes(["V", "V"], { lanes: "stacked" })]).toEqual([
    ["ECG", "Sound"],
    ["ECG", "Sound"],
  ]);
  expect([lanes(["V", "V"]).length, lanes(["mV", ""], { lanes: "overlaid" }).length]).toEqual([1, 1]);
});

it("an XY graph draws points for an X that goes to and fro, on equal axes and with a guide line", () => {
  expect(draw("xy-graph", { x: [1, 2, 3], y: [5, 1, 4] }).lanes[0].marks).toMatchObject([{ kind: "line" }]);
  const figure = draw("xy-graph", { x: [3, 1, 2, NaN], y: [5, 1, 3, 9] }, { guide: "fit", hasEqualAxes: true });
  expect(figure.lanes[0].marks).toMatchObject([{ kind: "points" }, { name: "y = 2 x − 1, r = 1.000" }]);
  expect([figure.isSquare, figure.x.range]).toEqual([true, figure.lanes[0].y.range]);
});

it("a histogram's bars count the values that were measured, in reports too", () => {
  const figure = draw("histogram-graph", { values: [0, 1, 1, 4, NaN] }, { bins: 4 });
  expect([[...figure.lanes[0].marks[0].y], figure.notes]).toEqual([[1, 2, 0, 1], ["4 values"]]);
  const [{ boxes }] = layOut(figure).shapes.find(({ kind }) => kind === "clip").shapes;
  expect(boxes.map(({ height }) => Math.round(height / boxes[0].height))).toEqual([1, 2, 1]);
});

it("a Bland–Altman plot has the bias, and limits 1.96 standard deviations from it", () => {
  const [points, ...levels] = draw("bland-altman", { a: [11, 22, 33, 5], b: [10, 20, 30, NaN] }).lanes[0].marks;
  expect([[...points.x], [...points.y]]).toEqual([
    [10.5, 21, 31.5],
    [1, 2, 3],
  ]);
  expect(levels.map(({ y }) => y[0])).toEqual([2, expect.closeTo(0.04, 9), expect.closeTo(3.96, 9)]);
});

it("spans less than a pixel apart are joined, and labels beyond a dozen share one key", () => {
  const intervals = (data) => ({ kind: "intervals", data });
  const spansOf = (...lists) =>
    timeFigure(new Map(lists.map((list, i) => [`spans${i}`, intervals(list)])), "", {
      range: [0, 10],
      columns: 10,
      sources: {},
    }).spans;
  const span = (label, start) => ({ label, start, end: start + 0.5 });
  expect(spansOf([span("S1", 1), span("S2", 20), span("S1", 2)], [span("S1", 5)])).toMatchObject([
    {
      label: "S1",
      count: 3,
      ranges: [
        [1, 2.5],
        [5, 5.5],
      ],
    },
    { label: "S2", count: 0, ranges: [] },
  ]);
  const many = spansOf(Array.from({ length: 1000 }, (_, i) => span(`label ${i}`, i / 200)));
  expect([many.length, many.at(-1)]).toMatchObject([13, { label: "others", count: 988, ranges: [[0.06, 5.495]] }]);
});
