import react from "@vitejs/plugin-react";
import { readdirSync } from "node:fs";
import type { Rolldown } from "vite";
import { defineConfig } from "vitest/config";
import { buildConstants } from "./scripts/build-stamp.mjs";
import { notices } from "./scripts/plugins/notices.ts";
import { policyTags } from "./scripts/plugins/policy-tags.ts";
import { serviceWorker } from "./scripts/plugins/service-worker.ts";
import { sharedWorkers } from "./scripts/plugins/shared-workers.ts";

/**
 * workerpool names Node's modules too, and uses them only under Node. The readers, which the page must load late,
 * are in a worker from its start.
 */
const HARMLESS = ["MODULE_LEVEL_DIRECTIVE", "INEFFECTIVE_DYNAMIC_IMPORT"];
const onLog: Rolldown.InputOptions["onLog"] = (level, log, report) => {
  if (!HARMLESS.includes(log.code ?? "") && !/externalized .*workerpool/.test(log.message)) report(level, log);
};

export default defineConfig({
  base: "./",
  define: buildConstants(),
  plugins: [react(), notices, sharedWorkers, serviceWorker, policyTags],
  worker: { format: "es" },
  // Plotly is one large chunk, which loads after the first paint.
  build: {
    outDir: "dist/app",
    chunkSizeWarningLimit: 6000,
    rolldownOptions: {
      input: readdirSync(".").filter((name) => name.endsWith(".html")),
      onLog,
    },
  },
  test: {
    include: ["tests/**/*.test.ts"],
    // Browser tests mostly wait, so two files at once pay even on two cores.
    maxWorkers: 2,
    // Importing the source afresh for each file would add a minute.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
