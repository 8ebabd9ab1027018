// Prints an instrument's figures on labelled folders:
// npm run eval -- [--instrument NAME] [--scorer FILE] [--intervals] FOLDER...
import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

const LUBDUB = fileURLToPath(new URL("../dist/cli/lubdub.js", import.meta.url));
/** The command spreads its files over the cores. This many fit on a command line. */
const FILES_PER_RUN = 150;

function stop(message) {
  console.error(message);
  process.exit(2);
}

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    instrument: { type: "string", default: "murmur-timing" },
    scorer: { type: "string" },
    intervals: { type: "boolean" },
    require: { type: "string", multiple: true, default: [] },
  },
});
if (folders.length === 0) stop("Name a folder that has a labels.csv: npm run eval -- <folder>");
if (!existsSync(LUBDUB)) spawnSync("npm run --silent prestart", { shell: true, stdio: "inherit" });

/** Exit status 1 only means that some recording failed, which the score counts as a miss. */
const runOn = (paths) =>
  new Promise((done) => {
    execFile(
      process.execPath,
      [LUBDUB, "run", options.instrument, ...paths, "--json"],
      { maxBuffer: 2 ** 30 },
      (error, stdout, stderr) => {
        if (error && (error.code !== 1 || stderr)) stop(stderr || error.message);
        done(
          stdout
            .trim()
            .split("\n")
            .map((line) => JSON.parse(line)),
        );
      },
    );
  });

for (const given of folders) {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  if (!existsSync(join(folder, "labels.csv")))
    stop(`${given} has no labels.csv. docs/accuracy.md describes a labelled folder.`);
  const places = options.scorer
    ? [options.scorer]
    : [join(folder, "../../tools/score.mjs"), fileURLToPath(new URL("../../shared/tools/score.mjs", import.meta.url))];
  const scorer = places.find(existsSync) ?? stop(`There is no scorer at ${places[0]}. Name one with --scorer.`);
  const { readLabels, score } = await import(pathToFileURL(resolve(scorer)).href);

  const waiting = readLabels(folder).map(({ file }) => join(folder, file));
  const results = [];
  while (waiting.length > 0) results.push(...(await runOn(waiting.splice(0, FILES_PER_RUN))));
  const failed = results.filter(({ errors }) => errors.length > 0);
  if (failed.length > 0)
    console.error(`${failed.length} of ${results.length} recordings failed. The first: ${failed[0].errors[0]}`);

  const figures = score(folder, results);
  console.log(`${basename(folder)}: ${JSON.stringify(figures)}`);
  if (options.intervals) {
    const { bootstrap } = await import("./bootstrap.mjs");
    console.log(`95% intervals: ${JSON.stringify(bootstrap({ readLabels, score }, folder, results))}`);
  }
  for (const [name, least] of options.require.map((floor) => floor.split("="))) {
    if (figures[name] >= Number(least)) continue;
    console.error(`${name} is ${figures[name]}, and must be at least ${least}.`);
    process.exitCode = 1;
  }
}
