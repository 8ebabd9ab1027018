// Makes sure that the browser tests have a browser: an installed one, else Debian's, else Playwright's own.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./find-browser.mjs";

const run = (command) =>
  spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });

if (!findBrowser() && existsSync("/etc/debian_version")) {
  const asRoot = process.getuid() === 0 ? "" : "sudo -n ";
  run(`${asRoot}apt-get update -qq && ${asRoot}apt-get install -y -qq --no-install-recommends chromium`);
}
if (!findBrowser()) run("npx playwright-core install chromium");
if (!findBrowser()) {
  console.error("No browser could be found or installed. Install Chrome or Chromium, or set CHROME_PATH to one.");
  process.exitCode = 1;
}
