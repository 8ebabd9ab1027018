import { csvParse } from "d3-dsv";
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { scratchFolder } from "../../scratch-folder";
import { labelledHearts, writeFiles } from "../cohort";

const LUBDUB = resolve("dist/cli/lubdub.js");
const folder = scratchFolder(afterAll);
const lubdub = (command) =>
  spawnSync(process.execPath, [LUBDUB, ...command.split(" ")], { cwd: folder, encoding: "utf8" });
const lines = (command) =>
  lubdub(`${command} --json`)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const read = (path) => readFileSync(join(folder, path), "utf8");
const journal = (out) =>
  join(
    out,
    "progress",
    readdirSync(join(folder, out, "progress")).find((name) => name.endsWith(".jsonl")),
  );

const NAMES = ["1_MV.wav", "2_MV.wav", "3_MV.wav", "4_MV.wav", "5_cut.wav", "=1+1.wav", "more/1_MV.wav"];
let [files, whole] = [];

beforeAll(async () => {
  files = await labelledHearts(4);
  writeFiles(join(folder, "in"), {
    ...files,
    "5_cut.wav": files["1_MV.wav"].subarray(0, 30),
    "=1+1.wav": files["2_MV.wav"],
    "=1+1.txt": "Recorded on the ward",
    "more/1_MV.wav": files["3_MV.wav"],
    "notes.pdf": "",
  });
  whole = lubdub("batch murmur-timing in --out whole --jobs 2");
});

it("a batch gives each recording the values of a single run, and a damaged one its error", () => {
  const rows = csvParse(read("whole/summary.csv"));
  expect([whole.status, rows.map(({ input }) => input)]).toEqual([1, NAMES.map((name) => name.replace(/^=/, "'="))]);
  expect(whole.stderr).toContain("notes.pdf");
  const single = lines(`run murmur-timing ${NAMES.map((name) => `in/${name}`).join(" ")}`);
  for (const [i, { indicators, errors }] of single.entries()) {
    const { heartRate, murmur, timing, sounds } = indicators;
    const cells = (timing ?? []).map(({ parameter, unit, value }) => [
      `timing.${parameter}${unit ? ` (${unit})` : ""}`,
      value,
    ]);
    const expected = {
      heartRate,
      murmur,
      "sounds.rows": sounds?.length,
      errors: errors.join(),
      ...Object.fromEntries(cells),
    };
    for (const [key, value] of Object.entries(expected)) expect(rows[i][key], key).toBe(String(value ?? ""));
  }
  expect(rows.map(({ errors }) => errors !== "")).toEqual(NAMES.map((name) => name === "5_cut.wav"));
  expect(rows.map(({ labelF1 }) => labelF1 > 0.8)).toEqual([true, true, true, true, false, false, false]);
  expect(rows[5].warnings).toMatch(/=1\+1.txt .* could not be read as labels/);
});

it("a batch that is killed gives the same summary when it is run again", async () => {
  const command = "batch murmur-timing in --out killed --jobs 1";
  const child = spawn(process.execPath, [LUBDUB, ...command.split(" ")], { cwd: folder, stdio: "ignore" });
  const ended = once(child, "exit");
  await expect.poll(() => read(journal("killed")).includes('"row"'), { interval: 2 }).toBe(true);
  child.kill("SIGKILL");
  await ended;
  expect(existsSync(join(folder, "killed/summary.csv"))).toBe(false);
  appendFileSync(join(folder, journal("killed")), '{"stamp":"1@2","row":{"inp');
  expect(lubdub(command).stderr).toMatch(/Resuming: [1-6] recordings? done/);
  expect(read("killed/summary.csv")).toBe(read("whole/summary.csv"));
});

it("a batch runs again what has changed, and keeps the summary that it replaces", () => {
  writeFiles(join(folder, "two"), { "a.wav": files["1_MV.wav"], "b.wav": files["1_MV.wav"] });
  const column = (name) => csvParse(read("two/out/summary.csv")).map((row) => row[name]);
  const command = "batch murmur-timing two --out two/out --jobs 1";
  expect(lubdub(command).status).toBe(0);
  const [first, [slow]] = [read("two/out/summary.csv"), column("heartRate")];
  writeFiles(join(folder, "two"), { "b.wav": files["4_MV.wav"] });
  expect(lubdub(command).stderr).toContain("1 recording done, 1 to go");
  expect(column("heartRate")).toEqual([slow, csvParse(read("whole/summary.csv"))[3].heartRate]);
  expect(read("two/out/summary.1.csv")).toBe(first);
  lubdub(`${command} --set mra.bands=`);
  expect(column("sounds.rows")).toEqual(["0", "0"]);
});

it("shards merge into the summary of the whole batch, but only when all are there and alike", () => {
  const shard = (i, more = "") => lubdub(`batch murmur-timing in --out shards --jobs 1 --shard ${i}/2${more}`);
  shard(1);
  expect(lubdub("merge shards")).toMatchObject({ status: 2, stderr: expect.stringContaining("2/2 has not run") });
  cpSync(join(folder, "shards"), join(folder, "elsewhere"), { recursive: true });
  lubdub("batch murmur-timing in/more --out elsewhere --jobs 1 --shard 2/2");
  expect(lubdub("merge elsewhere").stderr).toContain("ran with another instrument, other options or other recordings");
  shard(2);
  expect(lubdub("merge shards").status).toBe(1);
  expect(read("shards/summary.csv")).toBe(read("whole/summary.csv"));
});

it("a sweep prints the line of a single run for each recording and setting", () => {
  const paths = "in/1_MV.wav in/5_cut.wav in/4_MV.wav";
  const swept = lines(
    `sweep murmur-timing ${paths} --vary threshold.percent=8,60 --vary mra.wavelet=db4,haar --jobs 2`,
  );
  const settings = [8, 60].flatMap((percent) =>
    ["db4", "haar"].map((wavelet) => ({ "threshold.percent": percent, "mra.wavelet": wavelet })),
  );
  const single = settings.map((setting) =>
    lines(
      `run murmur-timing ${paths} ${Object.entries(setting)
        .map((pair) => `--set ${pair.join("=")}`)
        .join(" ")}`,
    ),
  );
  expect(swept).toEqual(
    [0, 1, 2].flatMap((at) => settings.map((setting, i) => ({ ...single[i][at], settings: setting }))),
  );
  expect(swept[0].indicators).not.toEqual(swept[2].indicators);
});

it("a sweep ranks by a judge, with the trained models in its workers, and checks the winner on the rest", () => {
  const { status, stdout } = lubdub(
    "sweep heart-screen in/1_MV.wav in/2_MV.wav in/3_MV.wav --vary score.toleranceMs=0,60 --judge scoreF1 --jobs 1",
  );
  expect(stdout).toMatch(
    /Best: --set score.toleranceMs=60\n.*\nChosen on 2 recordings .*\nHeld out: 1 recording of 1 patient .*\nNo evidence of a gain/,
  );
  expect(status).toBe(0);
});

it("a report carries the input's checksums, and runs again as the instrument", () => {
  expect(lubdub("report murmur-timing in/1_MV.wav --set threshold.percent=60 --out pages/r.html").status).toBe(0);
  for (const name of ["1_MV.wav", "1_MV.txt"])
    expect(read("pages/r.html")).toContain(`${createHash("sha256").update(files[name]).digest("hex")}</code> ${name}`);
  expect(lines("run pages/r.html in/1_MV.wav")).toEqual(
    lines("run murmur-timing in/1_MV.wav --set threshold.percent=60"),
  );
  expect(lubdub("report murmur-timing in/5_cut.wav --out pages/cut.html").status).toBe(1);
  expect(readdirSync(join(folder, "pages"))).toEqual(["r.html"]);
});

it.each([
  ["sweep murmur-timing --vary mra.wavlet=db4", /Use one of: mra.wavelet, mra.levels/],
  ["sweep murmur-timing --vary mra.levels=4 --vary mra.levels=5", /varied twice/],
  ["sweep murmur-timing --vary mra.levels=4 --judge murmur", /Use one of: labelF1, scoreF1, heartRate/],
  ["batch murmur-timing nowhere --out out", /no folder nowhere/],
  ["batch murmur-timing in --out out --shard 0/2", /i from 1 to n/],
  ["report murmur-timing --out in/1_MV.wav", /not a Lubdub report/],
])("%s is wrong usage", (command, reason) => {
  expect(lubdub(command)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
});
