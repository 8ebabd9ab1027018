import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { instrumentOf, node, shipped, simulated, wavOf, withParams } from "../instruments";
import { scratchFolder } from "../scratch-folder";
import { noise } from "../signals";

const LUBDUB = resolve("dist/cli/lubdub.js");
const folder = scratchFolder(afterAll);
const lubdub = (...args) =>
  spawnSync(process.execPath, [LUBDUB, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });

function lines(...args) {
  const { status, stdout } = lubdub("run", ...args, "--json");
  return {
    status,
    lines: stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  };
}

beforeAll(async () => {
  const [slow, fast] = [(await simulated({ rateBpm: 60 })).wave, (await simulated({ rateBpm: 100 })).wave];
  const files = {
    "slow.wav": wavOf(slow),
    "stereo.wav": wavOf(slow, fast),
    "noise.wav": wavOf(noise(3, 1)),
    "cut.wav": wavOf(slow).subarray(0, 30),
    "cycle.vi.json": JSON.stringify(instrumentOf([node("a", "gain")], "a.signal > a.signal")),
    "two.vi.json": JSON.stringify(instrumentOf([node("a", "recording", { channel: 2 }), node("b", "recording")])),
    "one.vi.json": JSON.stringify(instrumentOf([node("a", "recording"), node("b", "recording")])),
    "named.vi.json": JSON.stringify(withParams(shipped("remote-heart-rate"), { "patientName.value": "Patient A" })),
    "deaf.vi.json": JSON.stringify(instrumentOf([node("a", "simulator")])),
    "embedded.vi.json": JSON.stringify({
      ...shipped("murmur-timing"),
      recording: [{ name: "fast.wav", base64: wavOf(fast).toString("base64") }],
    }),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
});

it("prints a line for each recording in order, and a bad one does not stop the others", () => {
  const { status, lines: got } = lines("murmur-timing", "cut.wav", "slow.wav", "absent.wav", "noise.wav");
  expect(got.map(({ input, indicators, errors }) => [input, indicators.heartRate, errors.length])).toEqual([
    ["cut.wav", null, 1],
    ["slow.wav", 60, 0],
    ["absent.wav", null, 1],
    ["noise.wav", null, 0],
  ]);
  expect(Object.keys(got[1])).toEqual(["input", "indicators", "probes", "warnings", "errors"]);
  expect(Object.keys(got[1].indicators).sort()).toEqual([
    "beats",
    "extraSound",
    "heartRate",
    "murmur",
    "murmurTable",
    "murmurTiming",
    "murmurs",
    "reliability",
    "rhythm",
    "scoreF1",
    "sounds",
    "timing",
  ]);
  expect(status).toBe(1);
});

it("prints the same from several threads as from none", () => {
  const args = ["run", "murmur-timing", "--channel", "1", "--probe", "peaks.count"];
  const files = ["slow.wav", "cut.wav", "noise.wav", "absent.wav", "stereo.wav"];
  for (const style of [[], ["--json"]]) {
    const [inTurn, together] = [[], ["--jobs", "3"]].map((jobs) => lubdub(...args, ...files, ...style, ...jobs));
    expect(inTurn.stdout).toContain("stereo.wav");
    expect([together.status, together.stdout, together.stderr]).toEqual([1, inTurn.stdout, inTurn.stderr]);
  }
});

it("a recording that ends its thread fails alone, and the others keep their order", () => {
  const instrument = instrumentOf([node("input", "recording"), node("end", "end")], "input.signal > end.signal");
  writeFileSync(join(folder, "end.vi.json"), JSON.stringify(instrument));
  writeFileSync(
    join(folder, "end.mjs"),
    `import { isMainThread } from "node:worker_threads";
    import { defineNode, durationOf, input } from "lubdub";
    export const end = defineNode({ type: "end", title: "End", help: "", inputs: { signal: input("waveform", "Signal") }, outputs: {},
      params: {}, run: ({ signal }) => (!isMainThread && durationOf(signal) < 4 ? process.exit(1) : {}) });`,
  );
  const files = ["slow.wav", "noise.wav", ...Array(8).fill("slow.wav")];
  const { status, lines: results } = lines("end.vi.json", ...files, "--nodes", "end.mjs", "--jobs", "2");
  expect(results.map(({ input, errors }) => [input, errors.length])).toEqual(
    files.map((file, i) => [file, +(i === 1)]),
  );
  expect([status, results[1].errors[0]]).toEqual([1, expect.stringContaining("The worker for this stopped")]);
});

it("a recording with no heartbeat ran, and a failed node did not", () => {
  expect([
    lines("murmur-timing", "noise.wav").status,
    lines("murmur-timing", "--set", "notch.frequencyHz=3000").status,
  ]).toEqual([0, 1]);
});

it("takes --set and --probe more than once", () => {
  const probe = (...settings) =>
    lines(
      "murmur-timing",
      "slow.wav",
      "--probe",
      "mra.signal",
      "--probe",
      "input.signal",
      ...settings.flatMap((setting) => ["--set", setting]),
    ).lines[0].probes;
  const [plain, changed] = [probe(), probe("mra.wavelet=sym8", "mra.bands=D3,D4")];
  expect(plain["mra.signal"]).toMatchObject({ t0: 0, sampleRate: 4000, samples: { length: 32_000 } });
  expect(changed["input.signal"]).toEqual(plain["input.signal"]);
  expect(changed["mra.signal"].samples[900]).not.toBe(plain["mra.signal"].samples[900]);
});

it("sets a parameter in a sub-instrument as a sweep names it, and warns of one that has no effect", () => {
  const sets = ["findSounds/threshold.mode=absolute", "findSounds/threshold.level=9", "findSounds/mra.levels=6"];
  const args = [...sets, "findSounds/envelope.cutoffHz=3"].flatMap((setting) => ["--set", setting]);
  const { stdout, stderr } = lubdub("run", "example-sub-instrument", "slow.wav", "--json", ...args);
  expect(JSON.parse(stdout)).toMatchObject({ indicators: { heartRate: null }, errors: [] });
  expect(stderr).toMatch(/^Warning: .*only while findSounds\/envelope.method is homomorphic.*\n$/);
});

it("reads the channel that is asked for", () => {
  expect(
    ["1", "2", "3"].map(
      (channel) => lines("murmur-timing", "stereo.wav", "--channel", channel).lines[0].indicators.heartRate,
    ),
  ).toEqual([60, expect.closeTo(100, 0), null]);
});

it("runs a file on the recording inside it", () =>
  expect(lines("embedded.vi.json").lines[0]).toMatchObject({
    input: "fast.wav",
    indicators: { heartRate: expect.closeTo(100, 0) },
  }));

it("does not pass off simulated results as a recording's", () =>
  expect(lines("deaf.vi.json", "slow.wav").lines[0].errors).toEqual([expect.stringMatching(/no Recording node/)]));

it("prints readable tables without --json", () =>
  expect(lubdub("run", "murmur-timing").stdout).toMatch(
    /simulated[^]*Heart rate: 75\.3 bpm[^]*Interval between two first sounds +0\.797 +s/,
  ));

it.each([
  [["rnu"], /unknown command 'rnu'/],
  [["run"], /missing required argument/],

  [["run", "nothing"], /no instrument "nothing".*murmur-timing/],
  [["run", "cycle.vi.json"], /cycle \(a → a\)/],
  [["run", "slow.wav"], /not an instrument file. The instrument comes first/],
  [["run", "murmur-timing", "--set", "mra.wavelet=db99"], /Wavelet cannot be "db99"/],
  [["run", "murmur-timing", "--set", "mra.depth=3"], /no parameter "depth".*levels/],
  [["run", "murmur-timing", "--set", "threshold.percent="], /Threshold cannot be ""/],
  [["run", "murmur-timing", "--probe", "mra.noise"], /outputs of "mra": signal, bands/],
  [["--port", "abc"], /whole number/],
])("%j is wrong usage, explained without a stack trace", (args, message) => {
  const { status, stderr, stdout } = lubdub(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

it("lists the node types, and the reference page is current", () => {
  const nodes = JSON.parse(lubdub("nodes", "--json").stdout);
  expect(nodes.map(({ type }) => type)).toEqual(
    expect.arrayContaining([
      "wavelet-mra",
      "case",
      "for-loop",
      "while-loop",
      "sub-instrument",
      "bundle",
      "unbundle",
      "formula",
    ]),
  );
  expect(nodes.find(({ type }) => type === "notch")).toMatchObject({
    title: "Notch",
    inputs: [{ name: "signal", type: "waveform" }],
    outputs: [{ name: "signal" }],
    params: { 0: { name: "frequencyHz", unit: "Hz", default: 50 } },
  });
  expect(readFileSync("docs/nodes.md", "utf8"), "run npm run docs").toBe(lubdub("nodes", "--index").stdout);
  expect(lubdub("nodes", "--markdown").stdout).toMatch(/### Notch \(`notch`\).*`widthHz`/s);
});

it("serves the editor on loopback, and says what to do when the port is taken", async () => {
  const server = spawn(process.execPath, [LUBDUB, "--port", "0", "--no-open"]);
  try {
    const url = new URL(/http:\S+/.exec(String(await once(server.stdout, "data")))[0]);
    expect([url.hostname, await (await fetch(url)).text()]).toEqual([
      "127.0.0.1",
      expect.stringContaining("<title>Lubdub</title>"),
    ]);
    expect(lubdub("--port", url.port, "--no-open")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is in use.*--port/),
    });
  } finally {
    server.kill();
  }
});

it("--channel moves the one channel that an instrument reads, and leaves several, or one that is set, alone", () => {
  function read(...args) {
    const [{ probes, warnings }] = lines(...args, "stereo.wav", "--probe", "a.signal", "--probe", "b.signal").lines;
    return { a: probes["a.signal"].samples[900], b: probes["b.signal"].samples[900], warnings };
  }
  const { a: right, b: left } = read("two.vi.json");
  expect(left).not.toBe(right);
  expect(read("two.vi.json", "--channel", "1")).toEqual({
    a: right,
    b: left,
    warnings: expect.arrayContaining([
      expect.stringMatching(/a\.channel is 2, b\.channel is 1.*--channel is not used/),
    ]),
  });
  expect(read("one.vi.json", "--channel", "2")).toEqual({ a: right, b: right, warnings: [] });
  expect(read("one.vi.json", "--channel", "2", "--set", "b.channel=1")).toEqual({ a: right, b: left, warnings: [] });
});

it("simulated sound that is saved is still simulated when it is run again", () => {
  const [{ files }] = lines("murmur-timing", "--probe", "input.signal", "--out", "made").lines;
  const [{ warnings }] = lines(
    "murmur-timing",
    files.find((path) => path.endsWith("input-signal.wav")),
  ).lines;
  expect(warnings).toContain("These results come from simulated sound, not from a recording.");
});

it("a report on another recording leaves out the patient that the instrument file names", () => {
  const report = (...args) => [
    lubdub("report", "named.vi.json", ...args, "--out", "named.html").stderr,
    readFileSync(join(folder, "named.html"), "utf8"),
  ];
  expect(report()[1]).toContain("Patient A");
  expect(report("slow.wav")).toEqual([expect.stringContaining("left out"), expect.not.stringContaining("Patient A")]);
  expect(report("slow.wav", "--set", "patientName.value=Patient B")[1]).toContain("Patient B");
});
