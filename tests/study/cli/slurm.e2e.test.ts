import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { scratchFolder } from "../../scratch-folder";
import { labelledHearts, writeFiles } from "../cohort";

/** Runs a job at once, and notes its exit status. The array tasks in LOST never start. */
const SBATCH = `#!/usr/bin/env bash
tasks=merge
while [ "$1" != /dev/stdin ]; do
  case $1 in --array=*) tasks=$(seq "\${1#*-array=1-}") ;; --output=*) log=\${1#*=} ;; esac
  shift
done
shift
script=$(cat)
for task in $tasks; do
  [[ " $LOST " == *" $task "* ]] && continue
  SLURM_ARRAY_TASK_ID=$task sh -c "$script" job "$@" >"\${log/\\%a/$task}" 2>&1
  echo "$task:$?" >>jobs
done
echo "7;cluster"
`;

const folder = scratchFolder(afterAll);
const read = (path) => readFileSync(join(folder, path), "utf8");
const summaries = () => readdirSync(join(folder, "out")).filter((name) => name.startsWith("summary."));

function submit(command, lost = "") {
  writeFiles(folder, { jobs: "" });
  const PATH = [join(folder, "bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, LUBDUB: resolve("dist/cli/lubdub.js"), LOST: lost };
  const script = resolve("scripts/slurm-batch.sh");
  const { status, stderr } = spawnSync(script, command.split(" "), { cwd: folder, env, encoding: "utf8" });
  return { status, stderr, jobs: read("jobs").trim().replaceAll("\n", " ") };
}

beforeAll(async () => {
  writeFiles(join(folder, "in"), await labelledHearts(2));
  writeFiles(folder, { "bin/sbatch": SBATCH, "empty/notes.pdf": "" });
  chmodSync(join(folder, "bin/sbatch"), 0o755);
});

it.each([
  ["2 murmur-timng in none", /no instrument/],
  ["2 murmur-timing in none --set mra.wavlet=db4", /mra.wavelet/],
  ["2 murmur-timing in none --sett mra.wavelet=db4", /unknown option/],
  ["2 murmur-timing in none --channel 3", /no channel "3"/],
  ["2 murmur-timing in none --out other", /fourth argument/],
  ["2 murmur-timing nowhere none", /no folder nowhere/],
  ["2 murmur-timing empty none", /holds no recordings/],
  ["2 murmur-timing in jobs", /cannot be written/],
])("%s submits nothing", (command, reason) => {
  expect(submit(command)).toEqual({ status: 2, stderr: expect.stringMatching(reason), jobs: "" });
  expect(existsSync(join(folder, "none"))).toBe(false);
});

it("merges only the shards of its own run, keeps the earlier summary apart, and resumes", () => {
  const command = "2 murmur-timing in out";
  expect(submit(command)).toMatchObject({ status: 0, jobs: "1:0 2:0 merge:0" });
  const first = read("out/summary.csv");

  for (const [lost, jobs, reason] of [
    ["1 2", "merge:2", /no shard of run .* has started/],
    ["2", "1:0 merge:2", /2\/2 has not run/],
  ]) {
    expect(submit(command, lost).jobs).toBe(jobs);
    expect(read("out/logs/merge.log")).toMatch(reason);
    expect([summaries(), read("out/summary.previous.csv")]).toEqual([["summary.previous.csv"], first]);
  }

  expect(submit(command).jobs).toBe("1:0 2:0 merge:0");
  expect(read("out/logs/shard-2.log")).toContain("1 recording done, 0 to go");
  expect([summaries(), read("out/summary.csv")]).toEqual([["summary.csv"], first]);

  submit(`${command} --set mra.bands=`);
  expect([summaries(), read("out/summary.1.csv")]).toEqual([["summary.1.csv", "summary.csv"], first]);
});
