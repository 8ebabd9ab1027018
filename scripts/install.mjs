// Installs the dependencies unless those of the current lock file are already there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `Lubdub needs Node.js 20.19 or later, and this is ${process.versions.node}. Install a newer one from nodejs.org.`,
  );
  process.exit(1);
}

const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {});
const installed = packagesIn("node_modules/.package-lock.json");
// The empty path is Lubdub itself, and most optional packages are for other systems.
const isMissing = ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn("package-lock.json")).some(isMissing)) {
  console.error("Installing Lubdub's dependencies.");
  // The options of the npm that started this would be inherited. No dependency needs its script, and ours would build.
  const command = "npm ci --include=dev --ignore-scripts --no-global --no-dry-run --no-audit --no-fund";
  process.exitCode = spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1;
}
