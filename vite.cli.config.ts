import { chmodSync } from "node:fs";
import { defineConfig } from "vite";

/** One folder with every dependency bundled, so that the command needs no node_modules. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: "src/cli/lubdub.ts",
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: {
      output: { banner: ({ isEntry }) => (isEntry ? "#!/usr/bin/env node" : ""), chunkFileNames: "[name]-[hash].js" },
    },
  },
  plugins: [{ name: "executable", writeBundle: ({ dir }) => chmodSync(`${dir}/lubdub.js`, 0o755) }],
});
