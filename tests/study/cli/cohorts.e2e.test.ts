import { csvParse } from "d3-dsv";
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { node, shipped, wires } from "../../instruments";
import { scratchFolder } from "../../scratch-folder";
import { labelledHearts, writeFiles } from "../cohort";

const LUBDUB = resolve("dist/cli/lubdub.js");
const folder = scratchFolder(afterAll);
const script = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
const lubdub = (command) => script(LUBDUB, ...command.split(" "));
const read = (path) => readFileSync(join(folder, path), "utf8");
const saved = (out) =>
  Object.fromEntries(
    readdirSync(join(folder, out)).flatMap((name) => (name === "progress" ? [] : [[name, read(`${out}/${name}`)]])),
  );

const LABELS =
  "file,patient,murmur,ward\n1_MV.wav,ann,none,=A1\n2_MV.wav,ann,none,B\n3_MV.wav,bo,systolic,B\n4_MV.wav,cy,none,B\n";
const SWEEP =
  "sweep murmur-timing in --vary threshold.percent=4..24:4 --vary mra.wavelet=db4,sym8 --judge soundF1 --folds 3";
let files;

beforeAll(async () => {
  files = { ...(await labelledHearts(4)), "labels.csv": LABELS };
  writeFiles(join(folder, "in"), files);
  lubdub("batch murmur-timing in --out whole --tables --set mra.levels=7");
});

it("a batch carries the labels through, and saves each table as single runs give it", () => {
  expect(csvParse(read("whole/summary.csv"))[0]).toMatchObject({ patient: "ann", "true.murmur": "none", ward: "'=A1" });
  const runs = lubdub("run murmur-timing in --json --set mra.levels=7")
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const rows = runs.flatMap(({ input, indicators }) =>
    indicators.sounds.map(({ label, start, end }) => ({
      input: input.slice(3),
      label,
      start: `${start}`,
      end: `${end}`,
    })),
  );
  expect([...csvParse(read("whole/sounds.csv"))]).toEqual(rows);
  expect(read("whole/report.html")).toMatch(/Murmur specificity.*7 levels of the discrete db6.*Efron/s);
});

it("run.json names what made a batch, runs it again, and says what has changed", () => {
  const record = JSON.parse(read("whole/run.json"));
  const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
  expect(record.inputs).toEqual(
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, sha256(bytes)])),
  );
  expect(record).toMatchObject({
    settings: { "mra.levels": 7 },
    models: { "murmur.onnx": sha256(readFileSync("models/murmur.onnx")) },
  });
  expect(lubdub("batch whole/run.json in --out again").stderr).not.toContain("Warning");
  expect(saved("again")).toEqual(saved("whole"));
  writeFiles(join(folder, "other"), { ...files, "2_MV.wav": files["1_MV.wav"] });
  expect(lubdub("batch whole/run.json other --out changed").stderr).toContain("not as in run.json: 2_MV.wav.");
});

it("shards in folders of their own merge into the files of the whole batch", () => {
  for (const i of [1, 2]) lubdub(`batch murmur-timing in --out part${i} --tables --set mra.levels=7 --shard ${i}/2`);
  lubdub("merge part1 part2 --out merged");
  expect(saved("merged")).toEqual(saved("whole"));
});

it("a score counts a missing recording as wrong, and refuses labels that it cannot read", () => {
  writeFiles(join(folder, "scored"), { ...files, "labels.csv": `${LABELS}gone.wav,di,none,B\n` });
  const { status, stdout } = lubdub("score murmur-timing scored --json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      recordings: { value: 5 },
      soundF1: { value: 1, count: 4 },
      murmurSpecificity: { value: 0.75, count: 4 },
      confusion: { murmur: { none: { "no answer": 1 } } },
    },
  ]);
  expect(lubdub("score murmur-timing in --require soundF1=0.9 --require murmurSensitivity=0.5")).toMatchObject({
    status: 1,
    stderr: "murmurSensitivity is 0, and must be at least 0.5.\n",
  });
  writeFiles(join(folder, "scored"), { "labels.csv": LABELS.replace("systolic", "loud") });
  expect(lubdub("score murmur-timing scored")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('cannot be "loud"'),
  });
});

it("a killed sweep resumes to the same files, with a patient in one fold", async () => {
  expect(lubdub(`${SWEEP} --out swept`).stdout).toMatch(
    /Held out in 3 folds: 4 recordings of 3 patients.*found from the labels/s,
  );
  const scores = csvParse(read("swept/scores.csv"));
  expect([scores.length, new Set(scores.map(({ patient, fold }) => patient + fold)).size]).toEqual([48, 3]);

  const child = spawn(process.execPath, [LUBDUB, ...`${SWEEP} --out killed --jobs 1`.split(" ")], {
    cwd: folder,
    stdio: "ignore",
  });
  const ended = once(child, "exit");
  const journal = () =>
    `killed/progress/${readdirSync(join(folder, "killed/progress")).find((name) => name.endsWith(".sweep"))}`;
  await expect.poll(() => read(journal()).includes("\n"), { interval: 2 }).toBe(true);
  child.kill("SIGKILL");
  await ended;
  expect(existsSync(join(folder, "killed/scores.csv"))).toBe(false);
  appendFileSync(join(folder, journal()), '{"stamp":"1');
  expect(lubdub(`${SWEEP} --out killed`).stderr).toMatch(/Resuming: \d+ runs? done/);
  expect(saved("killed")).toEqual(saved("swept"));
});

it("a user's own node runs in every worker, from the command and from the library", () => {
  const instrument = shipped("murmur-timing");
  instrument.nodes.push(node("mine", "times"), node("result", "number-indicator"));
  instrument.wires.push(...wires("measure.heartRate > mine.x, mine.y > result.value"));
  writeFiles(folder, {
    "mine.vi.json": JSON.stringify(instrument),
    "mine.mjs": `import { defineNode, input, numberParam, output } from "lubdub";
      export const times = defineNode({ type: "times", title: "Times", help: "", inputs: { x: input("number", "X") }, outputs: { y: output("number", "Y") },
        params: { by: numberParam({ title: "By", help: "", default: 2, min: 0, max: 9 }) }, run: ({ x }, { by }) => ({ y: x * by }) });`,
    "study.mjs": `import { batch, score, sweep } from "${pathToFileURL(resolve("dist/cli/library.js"))}";
      const all = [batch("mine.vi.json", "in", { nodes: ["mine.mjs"], set: { "mine.by": 3 }, jobs: 2 }), score("murmur-timing", "in", { jobs: 1 }),
        sweep("mine.vi.json", "in", { nodes: ["mine.mjs"], vary: { "mine.by": [1, 5] }, judge: "result", jobs: 1 })];
      console.log(JSON.stringify(await Promise.all(all)));`,
  });
  const lines = lubdub("run mine.vi.json in --nodes mine.mjs --jobs 2 --json").stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).indicators).map(({ result, heartRate }) => result / heartRate)).toEqual([
    2, 2, 2, 2,
  ]);
  const [{ summary }, { soundF1 }, { results }] = JSON.parse(script("study.mjs").stdout);
  expect(summary.map(({ result, heartRate }) => Math.round(result / heartRate))).toEqual([3, 3, 3, 3]);
  expect([soundF1.value, results.winner, results.present]).toEqual([1, { "mine.by": 5 }, { "mine.by": 2 }]);
});

it.each([
  ["run murmur-timing --nodes none.mjs", /no file .*none.mjs/],
  ["sweep murmur-timing in --vary mra.levels=5,6 --out x", /needs --judge/],
  ["sweep murmur-timing in --vary mra.levels=5,6 --judge labelF1 --folds 4", /are of 3 patients/],
  ["batch murmur-timing in --out in --tables", /folder of their own/],
  ["score murmur-timing in --require f1=1", /one of: soundF1/],
])("%s is wrong usage", (command, reason) => {
  expect(lubdub(command)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
});
