// Builds unless dist/ is current. npm runs this for `ci`, `pack`, `link` and `npx`, and twice for a git URL.
import { spawnSync } from "node:child_process";
import { isBuilt } from "./build-stamp.mjs";

const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: preparedGitUrls } = process.env;

// npm would link its temporary clone into place, delete the clone, and report success.
if (preparedGitUrls && npm_config_global === "true" && npm_config_install_links !== "true") {
  console.error("npm cannot install Lubdub globally from a git URL without --install-links. Add that option.");
  process.exit(1);
}

if (!isBuilt()) {
  console.error("Building Lubdub. This is needed once, and after each change to its source.");
  const steps = "node scripts/install.mjs && node scripts/build.mjs";
  process.exitCode = spawnSync(steps, { shell: true, stdio: "inherit" }).status ?? 1;
}
