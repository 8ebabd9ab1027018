// Builds dist/ afresh. The command comes after the page, whose copies of the models it uses.
import { spawnSync } from "node:child_process";
import { digestOfSources, removeStamp, stampBuild } from "./build-stamp.mjs";

const STEPS = [
  "node scripts/kernels.mjs",
  "vite build --logLevel warn",
  "vite build --logLevel warn --config vite.cli.config.ts",
  "node scripts/library-types.mjs",
];

// Taken first, so that an edit made during the build counts as not built.
const digest = digestOfSources();
removeStamp();
const { status } = spawnSync(STEPS.join(" && "), { shell: true, stdio: "inherit" });
if (status === 0) stampBuild(digest);
process.exitCode = status ?? 1;
