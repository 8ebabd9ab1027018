// The packages that the source imports, and all that those depend on. A bundler may leave some of them out.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const IMPORT = /(?:from |import ?\(?|node_modules\/)"?((?:@[\w.-]+\/)?[\w.-]+)/g;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|ofl|third.?party)/i;

const manifestAt = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** As Node finds it. */
function folderOf(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(from) === from ? null : folderOf(name, dirname(from));
}

function importedNames() {
  const { dependencies, devDependencies } = manifestAt(".");
  const files = readdirSync("src", { recursive: true }).filter((path) => /\.(tsx?|css)$/.test(path));
  const names = files.flatMap((path) =>
    [...readFileSync(join("src", path), "utf8").matchAll(IMPORT)].map(([, name]) => name),
  );
  return [...new Set(names)].filter((name) => name in { ...dependencies, ...devDependencies });
}

export function shippedPackages() {
  const folders = new Set(importedNames().map((name) => folderOf(name, ".")));
  for (const folder of folders)
    for (const name of Object.keys(manifestAt(folder).dependencies ?? {}))
      if (!name.startsWith("@types/")) folders.add(folderOf(name, folder));
  return [...folders]
    .map((folder) => {
      const { name, version, license, author, repository, homepage } = manifestAt(folder);
      const files = readdirSync(folder, { withFileTypes: true }).filter(
        (file) => file.isFile() && LICENCE_FILE.test(file.name),
      );
      return {
        name,
        version,
        licence: license?.type ?? license,
        author: (author?.name ?? author)?.replace(/\s*[<(].*/, ""),
        source: (repository?.url ?? repository ?? homepage)?.replace(/^git\+|\.git$/g, ""),
        texts: files.map((file) => readFileSync(join(folder, file.name), "utf8").trim()),
      };
    })
    .sort((a, b) => (a.name + a.version < b.name + b.version ? -1 : 1));
}
