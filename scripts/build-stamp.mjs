// Tells whether dist/ was built from the present sources. It goes by content, since git and npm do not keep times.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const STAMP = "dist/stamp";
const SOURCE_FOLDERS = ["docs", "exercises", "instruments", "kernels", "models", "public", "scripts", "src"];
const SOURCE_IN_ROOT = /^(package(-lock)?\.json|tsconfig\.json|vite\..*|.*\.html)$/;
const GENERATED = /compiled\.ts$|__pycache__|\.DS_Store$/;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .sort();

export function digestOfSources() {
  const inRoot = readdirSync(".").filter((name) => SOURCE_IN_ROOT.test(name));
  const hash = createHash("sha256");
  for (const path of [...inRoot.sort(), ...SOURCE_FOLDERS.flatMap(filesIn)])
    if (!GENERATED.test(path)) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

/** What src/base/build.ts reads. */
export function buildConstants() {
  const models = filesIn("models")
    .filter((path) => path.endsWith(".onnx"))
    .map((path) => [basename(path), createHash("sha256").update(readFileSync(path)).digest("hex")]);
  return { BUILT_FROM: JSON.stringify({ sources: digestOfSources(), models: Object.fromEntries(models) }) };
}

/** The list of what was built shows a file that has since been lost, or made by another build. */
const stampOf = (digest) => [digest, ...filesIn("dist").filter((path) => path !== join(STAMP))].join("\n");

export const stampBuild = (digest) => writeFileSync(STAMP, stampOf(digest));

export const removeStamp = () => rmSync(STAMP, { force: true });

export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === stampOf(digestOfSources());
