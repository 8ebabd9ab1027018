import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { builtFiles } from "../app/static-host";
import { scratchFolder } from "../scratch-folder";

/** An install from git fetches every development dependency that npm's cache lacks, and builds. */
const PATIENCE_MS = 600_000;

const folder = scratchFolder(afterAll);
const repository = join(folder, "repository");
const gitUrl = `git+${pathToFileURL(repository)}`;

// Neither the checkout's programs nor the test runner's settings may reach a user's npm.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|NODE_PATH|GIT_)/.test(name))),
  PATH: process.env.PATH.split(":")
    .filter((path) => !path.endsWith("node_modules/.bin"))
    .join(":"),
};
const printed = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;
const npm = (cwd, ...args) => printed(cwd, "npm", ...args, "--prefer-offline", "--no-audit", "--no-fund");

/** The working tree, so that a change is tested before it is committed. */
async function commitCopyOfCheckout() {
  const paths = await printed(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of paths.split("\0").filter(existsSync)) cpSync(path, join(repository, path));
  const git = (...args) => printed(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@test", ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "Copy");
}

async function projectWith(name, address) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  await npm(project, "install", address);
  return project;
}

async function expectWorkingLubdub(project) {
  const command = join(project, "node_modules/.bin/lubdub");
  const lubdub = (...args) => printed(project, command, ...args);
  const inCheckout = (...args) => printed(project, process.execPath, resolve("dist/cli/lubdub.js"), ...args);

  for (const instrument of ["murmur-timing", "heart-screen"]) {
    const line = JSON.parse(await lubdub("run", instrument, "--json"));
    expect(line).toMatchObject({ errors: [], indicators: { heartRate: expect.closeTo(75, -1) } });
    expect(line).toEqual(JSON.parse(await inCheckout("run", instrument, "--json")));
  }
  const { stderr } = await lubdub("run", "no-such-instrument").catch((failure) => failure);
  for (const file of readdirSync("instruments")) expect(stderr).toContain(file.replace(".vi.json", ""));
  // These need the worker threads' script, the native package and the library's entry.
  const sweep = await lubdub("sweep", "murmur-timing", "--vary", "mra.wavelet=db4,sym8", "--jobs", "2", "--json");
  expect(
    sweep
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).errors),
  ).toEqual([[], []]);
  await lubdub("token", "--data", "data", "--name", "Clinic A", "--role", "sender");
  expect(await lubdub("token", "--data", "data", "--list")).toContain("Clinic A");
  const script = "import('lubdub').then(({ runInstrument }) => console.log(typeof runInstrument))";
  expect(await printed(project, process.execPath, "--eval", script)).toBe("function\n");

  const editor = spawn(command, ["--port", "0", "--no-open"], { cwd: project, env });
  onTestFinished(() => editor.kill());
  const [url] = /http:\S+/.exec(String(await once(editor.stdout, "data")));
  // Byte for byte the app that the browser tests drive.
  for (const [path, bytes] of builtFiles())
    expect(bytes.equals(Buffer.from(await (await fetch(url + path)).arrayBuffer())), path).toBe(true);
}

it("the lock file names no registry, so it installs from any", () => {
  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
});

describe.skipIf(process.platform === "win32" || !existsSync(".git"))(
  "outside the checkout (needs git and Unix)",
  () => {
    beforeAll(commitCopyOfCheckout);

    it("npm pack gives a working lubdub, and does not build what is built", { timeout: PATIENCE_MS }, async () => {
      cpSync("dist", join(repository, "dist"), { recursive: true });
      const tarball = (await npm(repository, "pack", "--silent")).trim().split("\n").at(-1);
      expect(existsSync(join(repository, "node_modules")), "it built again, or dist/ is stale").toBe(false);
      await expectWorkingLubdub(await projectWith("from-tarball", join(repository, tarball)));
    });

    it("an install from a git URL gives a working lubdub", { timeout: PATIENCE_MS }, async () => {
      await expectWorkingLubdub(await projectWith("from-git", gitUrl));
    });

    it("a global install from a git URL names the option that it needs", async () => {
      const install = npm(folder, "install", "--global", "--prefix", join(folder, "global"), gitUrl);
      await expect(install).rejects.toThrow("without --install-links");
    });
  },
);
