import { csvParseRows } from "d3-dsv";
import { expect, test } from "vitest";
import { readLabelFile } from "../../src/formats/read-recording";
import { labelsFile, tableFile, waveformFile, waveformFileWarning } from "../../src/formats/write";
import { file, open, samplesOf } from "./files";

const waveAt = (sampleRate) => ({
  t0: 1.25,
  sampleRate,
  unit: "mV",
  samples: Float64Array.from({ length: 500 }, (_, i) => 300 * Math.sin(i) ** 9),
});

test.each(["wav", "csv", "lvm"].flatMap((format) => [4000, 44100, 859.7].map((rate) => [format, rate])))(
  "%s at %s Hz reads back with its rate, and unclipped",
  async (format, sampleRate) => {
    const wave = waveAt(sampleRate);
    const recording = await open(await waveformFile(wave, format, "left, apex"));
    const naming = format === "wav" ? {} : { name: "left, apex", unit: "mV" };
    expect(recording).toMatchObject({ channels: [{ sampleRate, ...naming }], warnings: [] });
    expect(samplesOf(recording)).toEqual([
      [...wave.samples].map(format === "wav" ? Math.fround : (value) => value + 0),
    ]);
  },
);

test("a WAV that other programs would round or clip comes with a warning", () => {
  expect(waveformFileWarning(waveAt(859.7), "wav")).toMatch(/860 Hz.*beyond ±1/);
  expect(waveformFileWarning(waveAt(859.7), "csv")).toBeNull();
  expect(waveformFileWarning({ ...waveAt(4000), samples: Float64Array.of(0.5) }, "wav")).toBeNull();
});

test("in a table, text cannot become a formula, numbers stay numbers, and no value stays empty", async () => {
  const columns = [
    { key: "note", title: "=Note" },
    { key: "value", title: "Value", unit: "ms" },
  ];
  const rows = [
    { note: "=1+1", value: -2.5 },
    { note: 'a, "b"\nc', value: null },
    { note: " @x", value: 0 },
  ];
  expect(csvParseRows(new TextDecoder().decode(await tableFile({ columns, rows })))).toEqual([
    ["'=Note", "Value (ms)"],
    ["'=1+1", "-2.5"],
    ['a, "b"\nc', ""],
    ["' @x", "0"],
  ]);
});

test("labels read back, even when they are evenly spaced", () => {
  const intervals = Array.from({ length: 12 }, (_, i) => ({
    label: `S${1 + (i % 2)}`,
    start: i / 2,
    end: i / 2 + 0.125,
  }));
  expect(readLabelFile(file(labelsFile(intervals)))).toEqual(intervals);
});
