import { chmodSync, existsSync, readdirSync } from "node:fs";
import { defineConfig } from "vite";
import { buildConstants } from "./scripts/build-stamp.mjs";
import { shippedFiles } from "./scripts/plugins/shipped-files.ts";

const featureWorkers = readdirSync("src")
  .map((folder) => [`${folder}-worker`, `src/${folder}/cli/worker.ts`] as const)
  .filter(([, path]) => existsSync(path));

/** One folder with every dependency bundled but libsql, which is native and which only the server's commands load. */
export default defineConfig({
  publicDir: false,
  define: buildConstants(),
  ssr: { noExternal: true, external: ["libsql"] },
  build: {
    ssr: true,
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: {
      // The page loads some readers late that a run imports at once.
      checks: { ineffectiveDynamicImport: false },
      input: {
        lubdub: "src/cli/lubdub.ts",
        "run-worker": "src/cli/run-worker.ts",
        ...Object.fromEntries(featureWorkers),
        library: "src/library/index.ts",
      },
      output: {
        banner: ({ isEntry, name }) => (isEntry && name === "lubdub" ? "#!/usr/bin/env node" : ""),
        chunkFileNames: "[name]-[hash].js",
        // All that a run imports, as one file. Each thread loads it, and fifty small ones take far longer.
        codeSplitting: { groups: [{ name: "engine", test: /src[\\/]cli[\\/]run-one/ }] },
      },
    },
  },
  plugins: [shippedFiles, { name: "executable", writeBundle: ({ dir }) => chmodSync(`${dir}/lubdub.js`, 0o755) }],
});
