// Prints measurements of Lubdub beside its peers, and beside an earlier release:
// npm run bench -- [part]... [--recordings <folder of 16-bit WAV files>] [--against <built checkout>]
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { earlierRelease } from "./earlier-release.mjs";

const PARTS = ["numerics", "command", "studies", "page"];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { recordings: { type: "string" }, against: { type: "string" } },
});
const chosen = positionals.length > 0 ? positionals : PARTS;
if (chosen.some((part) => !PARTS.includes(part.split(":")[0]))) {
  console.error(`The parts are ${PARTS.join(", ")}. One piece of a part is named as page:zoom.`);
  process.exit(2);
}
const asGiven = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
const env = {
  ...process.env,
  BENCH_RECORDINGS: asGiven(values.recordings) ?? "",
  BENCH_EARLIER: asGiven(values.against) ?? (chosen.every((part) => part === "numerics") ? "" : earlierRelease()),
};
// A process each, so that none inherits another's heap.
for (const [part, ...pieces] of chosen.map((each) => each.split(":"))) {
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${part}.mjs`, ...pieces], {
    stdio: "inherit",
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
