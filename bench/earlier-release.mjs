import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";

/** Release 0.1.0. */
const COMMIT = "b4fdbe0749527146af8b73cd43cda326a0b7003b";

/** Builds it from this clone's history, once. Empty if that cannot be done, and its rows are then left out. */
export function earlierRelease() {
  const folder = resolve("node_modules/.cache", `lubdub-${COMMIT.slice(0, 8)}`);
  if (existsSync(resolve(folder, "dist/cli/lubdub.js"))) return folder;
  console.error("Building the earlier release, to compare with");
  mkdirSync(folder, { recursive: true });
  const archive = spawnSync("git", ["archive", COMMIT], { maxBuffer: 2 ** 28 });
  const isBuilt =
    archive.status === 0 &&
    spawnSync("tar", ["-x"], { cwd: folder, input: archive.stdout }).status === 0 &&
    spawnSync("npm run --silent prestart", { cwd: folder, shell: true, stdio: ["ignore", 2, 2] }).status === 0;
  if (!isBuilt) console.error("It could not be built. Name a built checkout with --against.");
  return isBuilt ? folder : "";
}
