import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { scratchFolder } from "../../scratch-folder";
import { labelledHearts, writeFiles } from "../cohort";

const RELEASED = "tests/release/fixtures/0.1.0/batch/out";
const folder = scratchFolder(afterAll);
const commandIn = (dist) => (command) =>
  spawnSync(process.execPath, [join(dist, "cli/lubdub.js"), ...command.split(" ")], { cwd: folder, encoding: "utf8" });
const [lubdub, otherBuild] = [resolve("dist"), join(folder, "other")].map(commandIn);
const shard = (out, i) => `batch murmur-timing in --out ${out} --jobs 1 --shard ${i}/2`;

beforeAll(async () => {
  writeFiles(join(folder, "in"), await labelledHearts(2));
  // What a change to any source or model does to the command.
  const digest = readFileSync("dist/stamp", "utf8").split("\n")[0];
  writeFiles(join(folder, "other"), { "package.json": '{ "type": "module" }' });
  symlinkSync(resolve("dist/app"), join(folder, "other/app"));
  cpSync("dist/cli", join(folder, "other/cli"), { recursive: true });
  for (const name of readdirSync("dist/cli").filter((each) => each.endsWith(".js"))) {
    const path = join(folder, "other/cli", name);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(digest.slice(0, 16), "0".repeat(16)));
  }
});

it("a batch does not resume the rows of another build, and a merge does not mix builds", () => {
  for (const i of [1, 2]) otherBuild(shard("mixed", i));
  expect(lubdub(shard("mixed", 1)).stderr).toMatch(/^Not resuming: .* another build/);
  expect(lubdub("merge mixed")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("2/2 ran with another build"),
  });
  expect(lubdub(shard("mixed", 1)).stderr).toMatch(/^Resuming: 1 recording done/);
  lubdub(shard("mixed", 2));
  expect(lubdub("merge mixed").status).toBe(0);
});

it("the journals of the first release merge as they did, but not with new ones", () => {
  cpSync(join(RELEASED, "progress"), join(folder, "old/progress"), { recursive: true });
  expect(lubdub("merge old").status).toBe(0);
  expect(readFileSync(join(folder, "old/summary.csv"))).toEqual(readFileSync(join(RELEASED, "summary.csv")));
  expect(lubdub(shard("old", 1)).stderr).toContain("another build");
  expect(lubdub("merge old").stderr).toContain("2/2 ran with another build");
});
