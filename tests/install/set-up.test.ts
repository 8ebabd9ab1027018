import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { SQLITE_SYSTEMS, sqliteFault } from "../../src/review/cli/sqlite-fault";
import { withoutSingleQuotes } from "../../src/runner/cli/paths";
import { scratchFolder } from "../scratch-folder";

const LOCKED = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;

/** Runs a script in a folder of `files`, after `prelude`. Programs that it starts only leave their names in `calls`. */
function runScript(script, files, prelude = "") {
  const folder = scratchFolder();
  const programs = ["npm", "npx", "sudo", "apt-get"].flatMap((name) => [
    [`bin/${name}`, `#!/bin/sh\necho ${name} "$@" >> calls`],
    [`bin/${name}.cmd`, `@echo ${name} %* >> calls`],
  ]);
  for (const [path, content] of [...Object.entries(files), ...programs, ["prelude.cjs", prelude]]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content), { mode: 0o755 });
  }
  const { status, stderr } = spawnSync(process.execPath, ["-r", "./prelude.cjs", resolve(script)], {
    cwd: folder,
    env: { ...process.env, PATH: join(folder, "bin") + delimiter, CHROME_PATH: "" },
    encoding: "utf8",
  });
  const calls = join(folder, "calls");
  return { status, stderr, calls: existsSync(calls) ? readFileSync(calls, "utf8") : "" };
}

describe("npm start", () => {
  test("states the versions of Node that its bundler takes", () => {
    expect(JSON.parse(readFileSync("package.json", "utf8")).engines).toEqual(LOCKED["node_modules/rolldown"].engines);
  });

  test.each([
    ["20.18.3", 1],
    ["20.19.0", 0],
    ["21.7.3", 1],
    ["22.11.0", 1],
    ["22.12.0", 0],
    ["24.0.0", 0],
  ])("on Node %s exits with %i", (version, status) => {
    const prelude = `Object.defineProperty(process.versions, "node", { value: "${version}" })`;
    const result = runScript("scripts/install.mjs", {}, prelude);
    expect([result.status, result.stderr.includes("22.12 or later")]).toEqual([status, status === 1]);
  });

  const binary = (os) => ({ version: "1", optional: true, os: [os], cpu: [process.arch] });
  const present = { "node_modules/a": { version: "1" }, "node_modules/native": binary(process.platform) };
  const whole = {
    "package-lock.json": { packages: { ...present, "node_modules/foreign": binary("aix") } },
    "node_modules/.package-lock.json": { packages: present },
    "node_modules/a/package.json": {},
    "node_modules/native/package.json": {},
  };
  const without = (lost) => Object.fromEntries(Object.entries(whole).filter(([path]) => path !== lost));

  test("leaves a whole install alone", () => {
    expect(runScript("scripts/install.mjs", whole)).toEqual({ status: 0, stderr: "", calls: "" });
  });

  test.each([
    ["this machine's binary", without("node_modules/native/package.json")],
    ["a package", without("node_modules/a/package.json")],
    ["the end of npm's own record", { ...whole, "node_modules/.package-lock.json": '{"packages": {' }],
  ])("repairs one that lacks %s", (_, files) => {
    expect(runScript("scripts/install.mjs", files).calls).toMatch(/^npm ci .*--include=optional/);
  });
});

test("npm test, with no browser and no root, uses no sudo and says what to install", () => {
  const prelude = `process.getuid = () => 1000;
    const fs = require("node:fs"), { existsSync } = fs;
    fs.existsSync = (path) => !/chrom|msedge/i.test(path) && existsSync(path);
    require("node:module").syncBuiltinESMExports();`;
  const { status, stderr, calls } = runScript("scripts/browser.mjs", {}, prelude);
  expect(calls.trim()).toMatch(/^npx playwright-core install .*$/);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/into .*node_modules.*Install one/s)]);
});

test("the server says where libsql has no binary", () => {
  const binaries = Object.entries(LOCKED).filter(([path]) => path.includes("@libsql/"));
  expect(new Set(binaries.map(([, { os, cpu }]) => `${os}-${cpu}`))).toEqual(new Set(SQLITE_SYSTEMS));
  expect(sqliteFault(new Error("Cannot find module"), "win32-arm64")).toMatch(/no binary.*x64 build of Node/);
  expect(sqliteFault(new Error("Cannot find module"), "linux-x64")).toMatch(/Install Lubdub again/);
});

test("documented commands use nothing that cmd or PowerShell reads otherwise than sh", () => {
  const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
  const commands = pages.flatMap((page) => readFileSync(page, "utf8").match(/^ *(npx |npm |lubdub ).*/gm) ?? []);
  expect(commands.length).toBeGreaterThan(10);
  // Single quotes, comments, continued lines and variables.
  expect(commands.filter((command) => /'| #|\\$|\$\w/.test(command))).toEqual([]);
});

test("the single quotes that cmd keeps are taken off an argument", () => {
  expect(["'mra.wavelet=db*'", "o'clock.wav"].map(withoutSingleQuotes)).toEqual(["mra.wavelet=db*", "o'clock.wav"]);
});
