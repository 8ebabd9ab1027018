import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { inspectCommand } from "../../src/cli/inspect";
import { runCommand } from "../../src/cli/run";
import { shippedInstrument } from "../../src/nodes/shipped";
import { scratchFolder } from "../scratch-folder";
import { open, pack, rows, wav } from "./files";

const folder = scratchFolder(afterAll);

function saved(name, content) {
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function printed(command) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    return { status: await command(), lines: write.mock.calls.map(([line]) => JSON.parse(line)) };
  } finally {
    write.mockRestore();
  }
}

const run = (paths, options = {}, instrument = "murmur-timing") =>
  printed(() => runCommand(instrument, paths, { json: true, ...options }));

/** Six seconds at 2,000 Hz and 75 beats a minute. */
const HEART = Array.from({ length: 12_000 }, (_, i) => {
  const burst = (at, hz) => Math.exp(-((((i % 1600) - at) / 40) ** 2)) * Math.sin((Math.PI * hz * i) / 1000);
  return Math.round(9000 * burst(200, 50) + 6000 * burst(800, 70) + 30 * Math.sin(i * i));
});
const SOUND = wav({ data: pack("Int16LE", HEART), rate: 2000 });
const TABLE = `ecg,pcg\n${rows(HEART.length, (i) => `${i % 5},${HEART[i]}`)}`;

test("inspect finds a header's signal file beside it", async () => {
  saved("r.dat", pack("Int16LE", 3, -32768, 4));
  const { lines } = await printed(() => inspectCommand(saved("r.hea", "r 1 500\nr.dat 16 1\n"), true));
  expect(lines).toMatchObject([
    { channels: [{ sampleRate: 500, length: 3, first: [3, null, 4], rms: Math.sqrt(12.5) }], warnings: [] },
  ]);
});

test("an open question is an error that names its flag, and does not stop other recordings", async () => {
  const { status, lines } = await run([saved("table.csv", TABLE), saved("sound.wav", SOUND)]);
  expect(lines.map(({ errors }) => errors)).toEqual([
    [expect.stringMatching(/--channel.*1 \(ecg\), 2 \(pcg\).*--rate/)],
    [],
  ]);
  expect(status).toBe(1);
});

test.each([{ channel: "pcg" }, { channel: "2" }, { set: ["input.channel=2"] }])(
  "%j and --rate answer it",
  async (choice) => {
    const { lines } = await run([saved("table.csv", TABLE)], { rate: 2000, ...choice });
    expect(lines[0].indicators.heartRate).toBeCloseTo(75, 0);
  },
);

test("labels come from beside the recording, unless --labels names others", async () => {
  saved("labelled.txt", "0.1\t0.2\tbeside\n");
  const labelsWith = async (labels) =>
    (await run([saved("labelled.wav", SOUND)], { probe: ["input.labels"], labels })).lines[0].probes["input.labels"];
  expect(await labelsWith(undefined)).toEqual([{ label: "beside", start: 0.1, end: 0.2 }]);
  expect(await labelsWith(saved("other.txt", "1\t2\tnamed\n"))).toEqual([{ label: "named", start: 1, end: 2 }]);
});

test("an embedded recording is read with the rate that was saved with it", async () => {
  const recording = [{ name: "bare.txt", base64: Buffer.from(HEART.join("\n")).toString("base64") }];
  const instrument = saved(
    "own.vi.json",
    JSON.stringify({ ...(await shippedInstrument("murmur-timing")), recording, recordingRateHz: 2000 }),
  );
  expect((await run([], {}, instrument)).lines[0].indicators.heartRate).toBeCloseTo(75, 0);
});

test("a file named like the labels is used, or else the warning says why not", async () => {
  const track = "0.1\t0.2\tS1\n0.3\t0.4\tS2\n0.5\t0.6\tS1\n";
  saved("torn.tsv", track.replace("0.4", "O.4"));
  saved("notes.txt", "Recorded at the apex.");
  saved("loud.TXT", track);
  const paths = ["torn", "notes", "loud"].map((name) => saved(`${name}.wav`, SOUND));
  const { lines } = await run(paths, { probe: ["input.labels"] });
  expect(
    lines.map(({ probes, warnings }) => [
      probes["input.labels"].length,
      warnings.filter((text) => /label/.test(text) && text.startsWith("input")),
    ]),
  ).toEqual([
    [0, [expect.stringMatching(/Line 2 of torn.tsv is not a label.*none of its labels is used/)]],
    [0, [expect.stringMatching(/notes.txt .* could not be read as labels/)]],
    [3, []],
  ]);
});

test("--out saves tables, labels, graphs and probes, and replaces no file", async () => {
  const out = join(folder, "out");
  const inTheWay = saved("out/same-input-signal.wav", SOUND);
  const { status, lines } = await run([saved("a/same.wav", SOUND), saved("b/same.wav", SOUND)], {
    out,
    probe: ["input.signal"],
  });
  const [first, second] = lines.map(({ files }) => files.map((path) => basename(path)));
  expect(status).toBe(0);
  expect(first).toEqual(
    expect.arrayContaining(["same-2-timing.csv", "same-2-sounds.labels.txt", expect.stringMatching(/\.svg$/)]),
  );
  expect(readdirSync(out)).toHaveLength(1 + first.length + second.length);
  expect(readFileSync(inTheWay).equals(SOUND)).toBe(true);
  const { channels } = await open(readFileSync(join(out, "same-3-input-signal.wav")));
  expect(channels[0].read()[210]).toBe(HEART[210] / 32768);
});

test("a pattern and a folder stand for their recordings, in the order of their names", async () => {
  const paths = ["10.wav", "2.wav"].map((name) => saved(`ward (a)/${name}`, wav({ data: pack("Int16LE", 1, 2, 3) })));
  saved("ward (a)/2.tsv", "0\t0.1\tS1\n");
  for (const given of ["ward (a)/*.wav", "w?rd (a)", "ward (a)"]) {
    const { lines } = await run([join(folder, given)]);
    expect(lines.map(({ input }) => input)).toEqual(paths.toReversed());
  }
  expect(await run([join(folder, "*.none")])).toMatchObject({
    status: 1,
    lines: [{ errors: [expect.stringMatching(/no file/)] }],
  });
});

test("an ambiguous table names the flag that settles it", async () => {
  const blocks = saved(
    "blocks.txt",
    rows(120, (row) => HEART.slice(100 * row, 100 * row + 100).join("\t")),
  );
  const timed = saved("timed.csv", `time,pcg\n${rows(HEART.length, (i) => `${500 * i},${HEART[i]}`)}`);
  for (const [path, flag, options] of [
    [blocks, "--join-rows", { joinRows: true, rate: 2000 }],
    [timed, "--time-unit", { timeUnit: "us" }],
  ]) {
    expect((await run([path])).lines[0].errors[0]).toContain(flag);
    expect((await run([path], options)).lines[0].indicators.heartRate).toBeCloseTo(75, 0);
  }
});
