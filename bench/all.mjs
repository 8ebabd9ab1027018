// Lubdub and its peers side by side: npm run bench -- [numerics|command|page]...
import { spawnSync } from "node:child_process";

const PARTS = ["numerics", "command", "page"];
const chosen = process.argv.slice(2);
if (chosen.some((part) => !PARTS.includes(part))) {
  console.error(`The parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}
// A process each, so that none inherits another's heap.
for (const part of chosen.length > 0 ? chosen : PARTS) {
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${part}.mjs`], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
