import { chmodSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { defineConfig, type Plugin } from "vite";

const SHIPPED_FILE = /new URL\(\s*"([^"]+\.(?:onnx|wasm))",\s*import\.meta\.url,?\s*\)/g;

/** Vite copies the files that `new URL` names only in a build for the browser. */
const shippedFiles: Plugin = {
  name: "shipped-files",
  transform(code, id) {
    if (id.includes("node_modules") || !code.match(SHIPPED_FILE)) return null;
    return code.replace(SHIPPED_FILE, (_, path: string) => {
      this.emitFile({ type: "asset", fileName: basename(path), source: readFileSync(resolve(dirname(id), path)) });
      return `new URL("./${basename(path)}", import.meta.url)`;
    });
  },
};

/** One folder with every dependency bundled but libsql, which is native and which only the server's commands load. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ["libsql"] },
  build: {
    ssr: true,
    outDir: "dist/cli",
    ssrEmitAssets: true,
    target: "node20",
    rolldownOptions: {
      input: {
        lubdub: "src/cli/lubdub.ts",
        "study-worker": "src/cli/study/worker.ts",
        library: "src/library/index.ts",
      },
      output: {
        banner: ({ isEntry, name }) => (isEntry && name === "lubdub" ? "#!/usr/bin/env node" : ""),
        chunkFileNames: "[name]-[hash].js",
      },
    },
  },
  plugins: [shippedFiles, { name: "executable", writeBundle: ({ dir }) => chmodSync(`${dir}/lubdub.js`, 0o755) }],
});
