import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../scratch-folder";

const MODULE = new URL("../../scripts/build-stamp.mjs", import.meta.url).href;

it("a build is current until a source changes or a built file is lost", () => {
  const cwd = scratchFolder();
  const evaluate = (code) =>
    String(execFileSync(process.execPath, ["-e", `import("${MODULE}").then((s) => console.log(${code}))`], { cwd }));
  const isBuilt = () => JSON.parse(evaluate("s.isBuilt()"));
  const write = (path, text) => writeFileSync(join(cwd, path), text);
  for (const name of ["dist", "docs", "exercises", "instruments", "kernels", "models", "public", "scripts", "src"])
    mkdirSync(join(cwd, name));
  for (const path of ["dist/a.js", "src/a.ts", "index.html"]) write(path, "first");

  expect(isBuilt()).toBe(false);
  evaluate("s.stampBuild(s.digestOfSources())");
  write("heart.wav", "not a source");
  expect(isBuilt()).toBe(true);
  for (const path of ["src/a.ts", "index.html"]) {
    write(path, "second");
    expect(isBuilt(), path).toBe(false);
    write(path, "first");
  }
  expect(isBuilt()).toBe(true);
  rmSync(join(cwd, "dist/a.js"));
  expect(isBuilt()).toBe(false);
});
