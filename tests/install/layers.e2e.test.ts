import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../scratch-folder";

const IMPORTS = [
  ["dsp/a.ts", "../runtime/b", "layer-dsp"],
  ["review/page/a.ts", "../../live/page/b", "layer-review"],
  ["app/a.ts", "../study/page/feature", "features-only-in-their-lists"],
  ["cli/features.ts", "../study/cli/b", "no-inner-files-of-a-feature"],
  ["study/a.ts", "../store/b", "react-only-in-the-page"],
  ["store/a.ts", "../runner/cli/b", "commands-only-in-node"],
  ["base/a.ts", "./b", "no-import-cycles"],
  ["base/b.ts", "./a", "no-import-cycles"],
];

it("the layer check catches each kind of wrong import, of types too", () => {
  const root = scratchFolder();
  for (const name of [".dependency-cruiser.cjs", "tsconfig.json"]) copyFileSync(name, join(root, name));
  function write(path, text) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  for (const [from, to] of IMPORTS) write(join(root, "src", dirname(from), `${to}.ts`), "export type T = 1;");
  for (const [from, to] of IMPORTS)
    write(join(root, "src", from), `import type { T as U } from "${to}"; export type T = U;`);
  const script = resolve("node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const { stdout, status } = spawnSync(process.execPath, [script, "src"], { cwd: root, encoding: "utf8" });
  expect(status).toBeGreaterThan(0);
  for (const [, , rule] of IMPORTS) expect(stdout).toContain(rule);
});
