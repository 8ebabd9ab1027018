import { readdirSync } from "node:fs";
import { parse } from "node:path";
import type { Plugin } from "vite";

const SHIPPED_FILE = /new URL\(\s*"([^"]+\.(?:onnx|wasm))",\s*import\.meta\.url,?\s*\)/g;

/** Points the command at the page's copies of the models and their engine, so that a package holds them once. */
export const shippedFiles: Plugin = {
  name: "shipped-files",
  transform(code, id) {
    if (id.includes("node_modules") || !code.match(SHIPPED_FILE)) return null;
    const assets = readdirSync("dist/app/assets");
    return code.replace(SHIPPED_FILE, (_, path: string) => {
      const { name, ext } = parse(path);
      const copy = assets.find((asset) => asset.replace(/-[\w-]{8}\./, ".") === name + ext);
      if (!copy) this.error(`dist/app has no copy of ${path}. Build the page first.`);
      return `new URL("../app/assets/${copy}", import.meta.url)`;
    });
  },
};
