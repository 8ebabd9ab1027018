import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { afterAll, expect, it } from "vitest";
import { run, shipped, simulated } from "../instruments";
import { scratchFolder } from "../scratch-folder";

// A project of someone else's, with Lubdub installed.
const project = scratchFolder(afterAll);
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/lubdub"), "junction");

function printedBy(code) {
  writeFileSync(join(project, "script.mjs"), code);
  const { stdout, stderr } = spawnSync(process.execPath, ["script.mjs"], { cwd: project, encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout.trim();
}

it("the node in the docs type-checks strictly and prints what the docs say", () => {
  const page = readFileSync("docs/writing-a-node.md", "utf8");
  const code = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, block]) => block).join("\n");
  const mistake = `// @ts-expect-error\ndefineNode({ type: "", title: "", help: "", inputs: {}, outputs: { n: output("number", "N") }, params: {}, run: () => ({ n: "text" }) });`;
  writeFileSync(
    join(project, "mine.mts"),
    `${code}\n${mistake}\ndeclare const console: { log(...values: unknown[]): void };`,
  );
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
    skipDefaultLibCheck: true,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([join(project, "mine.mts")], options));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  const printed = printedBy(ts.transpile(code, { module: ts.ModuleKind.ES2022, target: ts.ScriptTarget.ES2022 }));
  expect(page).toContain(`// ${printed}\n`);
});

it("runs the trained models on samples, and throws for a wrong option", async () => {
  const { wave } = await simulated({ seconds: 4 });
  const [line, ...faults] = JSON.parse(
    printedBy(`import { runInstrument } from "lubdub";
      const recording = ${JSON.stringify({ samples: [...wave.samples], sampleRate: wave.sampleRate })};
      const wrong = [{ set: { "mra.levels": 99 } }, { probes: ["mra.x"] }, { recording: { samples: [1], sampleRate: 0 } }];
      const faults = wrong.map((options) => runInstrument("murmur-timing", options).catch(({ message }) => message));
      console.log(JSON.stringify(await Promise.all([runInstrument("heart-screen", { recording }), ...faults])));`),
  );
  expect(line.indicators).toEqual((await run(shipped("heart-screen"), { wave })).indicators);
  expect(line.indicators.class).toBe("normal");
  expect(faults.join("\n")).toMatch(/Levels cannot be 99.*\n.*signal, bands.*\nsampleRate cannot be 0/);
});
