import { describe, expect, test } from "vitest";
import { readRecording } from "../../src/formats/read-recording";
import { bytes, edf, file, flac, lvm, mat4, mat5, open, pack, samplesOf, tdmsSegment } from "./files";

describe("EDF", () => {
  const codes = [0, 100, -200, 1000, 300, 400, 500, -1000];

  test.each([false, true])("codes become physical units (24-bit: %s)", async (isBdf) => {
    const recording = await open(edf(codes, { isBdf }));
    expect(recording.channels).toMatchObject([{ name: "PCG", unit: "mV", sampleRate: 400 }]);
    expect(samplesOf(recording)).toEqual([codes.map((code) => expect.closeTo(code / 100))]);
  });

  test("records are split at a pause, and only there", async () => {
    const paused = await open(edf(codes, { onsets: [0, 5] }));
    expect(paused.channels.map(({ name }) => name)).toEqual(["PCG (part 1)", "PCG (part 2)"]);
    expect(paused.warnings.join()).toMatch(/gaps, the first at 0.010 s/);
    expect(await open(edf(codes, { onsets: [0, 0.01] }))).toMatchObject({ channels: [{ length: 8 }], warnings: [] });
  });
});

describe("TDMS", () => {
  const pair = ["a", "b"].map((name) => ({ name, count: 2, properties: { wf_increment: 0.00025 } }));

  test.each(["LE", "BE"])("chunks and later segments add to their channels (%s)", async (order) => {
    const recording = await open(
      bytes(tdmsSegment([1, 2, 7, 8, 3, 4, 9, 10], pair, { order }), tdmsSegment([5, 6, 11, 12], [], { order })),
    );
    expect(samplesOf(recording)).toEqual([
      [1, 2, 3, 4, 5, 6],
      [7, 8, 9, 10, 11, 12],
    ]);
    expect(recording.channels[1].sampleRate).toBe(4000);
  });

  test("interleaved channels are taken apart, even when the file is cut off", async () => {
    const recording = await open(tdmsSegment([1, 7, 2, 8, 3, 9, 4, 10], pair, { isInterleaved: true }).subarray(0, -4));
    expect(samplesOf(recording)).toEqual([
      [1, 2, 3],
      [7, 8, 9],
    ]);
    expect(recording.warnings.join()).toMatch(/cut off/);
  });

  test("a linear scale is applied, and one that cannot be is reported", async () => {
    const scaled = (type) => {
      const properties = {
        "NI_Scale[0]_Scale_Type": type,
        "NI_Scale[0]_Linear_Slope": 0.5,
        "NI_Scale[0]_Linear_Y_Intercept": 1,
      };
      return open(tdmsSegment([2, 4], [{ name: "a", count: 2, properties }]));
    };
    expect(samplesOf(await scaled("Linear"))).toEqual([[2, 3]]);
    expect((await scaled("Thermocouple")).warnings.join()).toMatch(/cannot apply/);
  });

  test("LabVIEW's default of one sample a second is doubted", async () => {
    const { channels } = await open(tdmsSegment([2, 4], [{ name: "a", count: 2, properties: { wf_increment: 1 } }]));
    expect(channels[0].rateDoubt).toMatch(/1 Hz/);
  });
});

describe("LVM", () => {
  const twoSegments = (x0) => open(lvm({ x0: 0, values: [0.5, 1.5, 2.5] }, { x0, values: [3.5, 4.5, 5.5] }));

  test("segments that follow on are one channel", async () => {
    const recording = await twoSegments(0.003);
    expect(recording).toMatchObject({ channels: [{ name: "PCG", unit: "Volts", sampleRate: 1000 }], warnings: [] });
    expect(samplesOf(recording)).toEqual([[0.5, 1.5, 2.5, 3.5, 4.5, 5.5]]);
  });

  test("a gap between segments keeps its length and is reported", async () => {
    const recording = await twoSegments(0.005);
    expect(samplesOf(recording)).toEqual([[0.5, 1.5, 2.5, NaN, NaN, 3.5, 4.5, 5.5]]);
    expect(recording.warnings.join()).toMatch(/1 gap/);
  });
});

describe("MATLAB", () => {
  const x = [0.5, -1, 2, 0.25];

  test.each([
    ["version 4", mat4({ x, fs: [2000] })],
    ["version 6", mat5({ x, Fs: 2000 })],
    ["version 7", mat5({ x, fs: 2000 }, { isCompressed: true })],
    ["a struct", mat5({ fs: 50, trial: { x, sampleRate: 2000 } })],
    ["a time vector", mat5({ t: [0, 0.0005, 0.001, 0.0015], x })],
  ])("the signal and its rate are found in %s", async (_, content) => {
    const recording = await open(content);
    expect(samplesOf(recording)).toEqual([x]);
    expect(recording.channels[0].sampleRate).toBe(2000);
  });

  test("time runs along the longer side of a matrix", async () => {
    expect(samplesOf(await open(mat5({ m: x.map((value) => [value, 9]) })))).toEqual([x, [9, 9, 9, 9]]);
  });

  test("rates that disagree are not chosen between", async () => {
    expect(await open(mat5({ x, fs: 2000, Fs: 4000 }))).toMatchObject({
      channels: [{ sampleRate: null }],
      warnings: [expect.stringMatching(/different rates/)],
    });
  });

  test("version 7.3 is refused with the command that saves it again", async () => {
    await expect(open(bytes("MATLAB 7.3 MAT-file".padEnd(124), "\0\x02IM"))).rejects.toThrow("'-v7'");
  });
});

describe("WFDB", () => {
  const record = (header, data) => readRecording([file(data, "r.dat"), file(header, "r.hea")]);

  test.each([
    ["16", pack("Int16LE", 5, -3, 100)],
    ["16+2", pack("Int16LE", 77, 5, -3, 100)],
    ["61", pack("Int16BE", 5, -3, 100)],
    ["8", pack("Int8", 5, -8, 103)],
    ["80", Buffer.of(133, 125, 228)],
    ["212", Buffer.of(0x05, 0xf0, 0xfd, 100, 0)],
    ["310", pack("UInt16LE", (5 << 1) | (4 << 11), (1021 << 1) | (3 << 11))],
    ["311", pack("UInt32LE", 5 | (1021 << 10) | (100 << 20))],
    ["516", flac([5, -3, 100, ...Array(13).fill(0)])],
  ])("format %s is unpacked and scaled", async (format, data) => {
    const recording = await record(`r 1 500 3\nr.dat ${format} 2(1)/uV 12 0 0 0 0 lead II\n`, data);
    expect(recording.channels).toMatchObject([{ name: "lead II", unit: "uV", sampleRate: 500 }]);
    expect(samplesOf(recording)).toEqual([[2, -2, 49.5]]);
  });

  test("signals keep their own rates and skews, and an invalid code is a missing sample", async () => {
    const recording = await record("r 2 100\nr.dat 16x2 1\nr.dat 16:1 1\n", pack("Int16LE", 1, 2, 7, -32768, 4, 8));
    expect(samplesOf(recording)).toEqual([
      [1, 2, NaN, 4],
      [8, NaN],
    ]);
    expect(recording.channels.map(({ sampleRate }) => sampleRate)).toEqual([200, 100]);
  });

  test("a header without its signal file names that file", async () => {
    await expect(open("r 1 500\nr.dat 16\n")).rejects.toThrow("r.dat");
  });
});
