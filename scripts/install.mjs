// Installs the dependencies unless those of the current lock file are already there.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `Lubdub needs Node.js 20.19 or later, and this is ${process.versions.node}. Install a newer one from nodejs.org.`,
  );
  process.exit(1);
}

const INSTALLED = "node_modules/.package-lock.json";
// npm writes the two lock files moments apart, in either order.
const SLACK_MS = 5000;
if (!existsSync(INSTALLED) || statSync(INSTALLED).mtimeMs + SLACK_MS < statSync("package-lock.json").mtimeMs) {
  process.exitCode =
    spawnSync("npm ci --include=dev --no-audit --no-fund", { shell: true, stdio: "inherit" }).status ?? 1;
}
