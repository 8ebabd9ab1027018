import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { readInstrument } from "../src/document/file";
import { PAGES } from "./doc-pages";
import { instrumentOf, node, number, run, valueAt } from "./instruments";
import { scratchFolder } from "./scratch-folder";
import { labelledHearts, writeFiles } from "./study/cohort";

const PYTHON = ["/usr/bin/python3", "python3"].find((path) => spawnSync(path, ["-c", "import pandas"]).status === 0);
const MARK = /^_Needs (hardware|a network).*\._$|^<!-- Run by (\S+) -->$/;

const samplesOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/([^\n]*)\n\n( *)```(\w*)\n(.*?)```/gs)].map(
    ([, before, indent, kind, code]) => ({
      mark: MARK.exec(before.trim()),
      kind,
      code: code.replaceAll(new RegExp(`^${indent}`, "gm"), "").trim(),
    }),
  );

/** Every file that a sample names. */
async function readersFolder() {
  const hearts = await labelledHearts(6);
  const [wav, solution] = [hearts["1_MV.wav"], readFileSync("exercises/1-heart-rate/solution.vi.json")];
  const rows = Array.from({ length: 8000 }, (_, i) => `${Math.sin(i / 5)},${Math.sin(i / 7)}`);
  const folder = scratchFolder();
  writeFiles(folder, {
    ...Object.fromEntries(Object.entries(hearts).map(([name, bytes]) => [`recordings/${name}`, bytes])),
    ...Object.fromEntries(
      ["heart", "noisy", "before", "after", "normal/a", "murmur/b"].map((name) => [`${name}.wav`, wav]),
    ),
    "scope.csv": `left,right\n${rows.join("\n")}`,
    "meter.vi.json": solution,
    "answers/a.vi.json": solution,
    "exercises/1-heart-rate/start.vi.json": readFileSync("exercises/1-heart-rate/start.vi.json"),
    "compare.vi.json": JSON.stringify(instrumentOf([node("rest", "recording"), node("exercise", "recording")])),
    "bin/lubdub": `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/cli/lubdub.js")}" "$@"`,
  });
  chmodSync(join(folder, "bin/lubdub"), 0o755);
  return { cwd: folder, env: { ...process.env, PATH: `${join(folder, "bin")}${delimiter}${process.env.PATH}` } };
}

async function succeeds(program, args, options) {
  const child = spawn(program, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  expect((await once(child, "close"))[0], `${args.at(-1)}\n${errors}`).toBe(0);
}

async function runCommand(line, options) {
  const command = line.replace(/^npx /, "");
  if (!command.startsWith("lubdub serve")) return succeeds("sh", ["-c", command], options);
  const server = spawn("sh", ["-c", `exec ${command} --port 0`], options);
  expect(String(await once(server.stdout, "data"))).toMatch(/http:\/\/127/);
  server.kill();
  await once(server, "close");
}

const RUNNERS = {
  async sh(code, options) {
    for (const line of code.split("\n")) await runCommand(line, options);
  },
  python: (code, options) => PYTHON && succeeds(PYTHON, ["-c", code], options),
  async json(code) {
    expect((await run(readInstrument("sample", code))).errors).toEqual([]);
  },
  async js(code) {
    const script = node("script", "script", { code, inputs: "x: waveform, k: number" });
    const nodes = [node("tone", "function-generator"), number("k", 3), script];
    const { samples } = await valueAt("script.y", nodes, "tone.signal > script.x, k.value > script.k");
    expect(Math.max(...samples)).toBeCloseTo(3);
  },
  // Data and headers, not code.
  csv() {},
  text() {},
};

it.skipIf(process.platform === "win32").each(PAGES.filter((page) => readFileSync(page, "utf8").includes("```")))(
  "every sample in %s runs, or says what it needs or which test runs it",
  async (page) => {
    const [samples, options] = [samplesOf(page), await readersFolder()];
    expect(2 * samples.length).toBe(readFileSync(page, "utf8").match(/```/g).length);
    for (const { mark, kind, code } of samples)
      if (!mark) await RUNNERS[kind](code, options);
      else if (mark[2]) expect(existsSync(mark[2]), mark[2]).toBe(true);
  },
);
