import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Plugin } from "vite";
import type { Release } from "../../src/app/offline/release.ts";

/** Browsers look for a new release at this one address, and a worker serves only its own folder. */
const FILE_NAME = "service-worker.js";

/** Builds the service worker, and writes the list of the release's files into it. */
export const serviceWorker: Plugin = {
  name: "service-worker",
  apply: "build",
  buildStart() {
    this.emitFile({ type: "chunk", id: "src/app/offline/service-worker.ts", fileName: FILE_NAME });
  },
  writeBundle({ dir = "" }, bundle) {
    const contents = readdirSync(dir, { recursive: true, encoding: "utf8" })
      .filter((path) => path !== FILE_NAME && statSync(join(dir, path)).isFile())
      .sort()
      .map((path) => ({ path: path.replaceAll(sep, "/"), bytes: readFileSync(join(dir, path)) }))
      .sort((a, b) => a.bytes.length - b.bytes.length);
    const entry = Object.values(bundle).find((file) => file.type === "chunk" && file.isEntry && file.name === "index");
    if (!entry) this.error("The editor's page has no script.");
    const release: Release = {
      digest: contents.reduce((hash, { bytes }) => hash.update(bytes), createHash("sha256")).digest("hex"),
      entry: entry.fileName,
      files: contents.map(({ path }) => path).filter((path) => !path.endsWith(".html")),
    };
    const script = join(dir, FILE_NAME);
    writeFileSync(script, `const RELEASE = ${JSON.stringify(release)};\n${readFileSync(script, "utf8")}`);
  },
};
