import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { resample } from "../src/dsp/resample.ts";
import { readRecording } from "../src/formats/read-recording.ts";
import { simulated, wavOf } from "../tests/instruments.ts";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const SCRATCH = mkdtempSync(join(tmpdir(), "lubdub-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

/** Removed when the process ends. */
export const scratchFolder = () => mkdtempSync(join(SCRATCH, "part-"));

/** Debian's own comes first, since the one on the path may not see Debian's packages. */
export function peerPython() {
  const found = [process.env.PYTHON, "/usr/bin/python3", "python3"].find(
    (python) => python && spawnSync(python, ["-c", "import scipy, pywt"]).status === 0,
  );
  if (found) return found;
  console.error(
    "The peers need SciPy and PyWavelets: apt install python3-scipy python3-pywt, or name a Python in PYTHON.",
  );
  process.exit(2);
}

/** A noisy heart, at half scale so that a WAV holds it. Every second seed has a murmur. */
export async function noisyHeart(seed, seconds, rateHz = 4000) {
  const preset = seed % 2 ? "aortic-stenosis" : "normal";
  const { wave } = await simulated({ seed, preset, seconds, rateHz, rateBpm: 70 + 5 * seed, noiseDb: -20, humDb: -30 });
  return { ...wave, samples: wave.samples.map((value) => value / 2) };
}

export function repeated({ samples, ...wave }, times) {
  const long = new Float64Array(times * samples.length);
  for (let i = 0; i < times; i++) long.set(samples, i * samples.length);
  return { ...wave, samples: long };
}

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

/** The folder of a built earlier release, if there is one. */
export const EARLIER = process.env.BENCH_EARLIER || null;

export const commandOf = (checkout) => join(checkout, "dist/cli/lubdub.js");

/** Runs the pieces that the command line names, or all. */
export async function runPieces(pieces) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(pieces);
  const unknown = names.find((name) => !Object.hasOwn(pieces, name));
  if (unknown) throw new Error(`There is no piece "${unknown}". The pieces are ${Object.keys(pieces).join(", ")}.`);
  for (const name of names) await pieces[name]();
}

export function saved(folder, name, wave) {
  const path = join(folder, `${name}.wav`);
  writeFileSync(path, wavOf(wave));
  return path;
}

/** So many paths: of the real recordings if a folder was given, over again if it has too few, or else of simulated ones. */
export async function recordings(count) {
  const [given, folder] = [process.env.BENCH_RECORDINGS, scratchFolder()];
  const sources = given
    ? readdirSync(given)
        .filter((name) => /\.wav$/i.test(name))
        .sort()
        .map((name) => join(given, name))
    : await Promise.all(
        Array.from({ length: 10 }, async (_, seed) => saved(scratchFolder(), seed, await noisyHeart(seed, 20))),
      );
  if (sources.length === 0) throw new Error(`${given} has no WAV files.`);
  return Array.from({ length: count }, (_, i) => {
    copyFileSync(sources[i % sources.length], join(folder, `${i}.wav`));
    return join(folder, `${i}.wav`);
  });
}

const MOST_JOINED = 30;

/** The recordings one after another, at one rate. */
export async function longSound(seconds, sampleRate) {
  const samples = new Float64Array(seconds * sampleRate);
  const paths = await recordings(MOST_JOINED);
  const waves = [];
  for (let filled = 0, i = 0; filled < samples.length; i = (i + 1) % paths.length) {
    if (!waves[i]) {
      const [channel] = (await readRecording([{ name: "sound.wav", bytes: readFileSync(paths[i]) }])).channels;
      waves[i] = resample({ sampleRate: channel.sampleRate, samples: channel.read() }, sampleRate).samples;
    }
    samples.set(waves[i].subarray(0, samples.length - filled), filled);
    filled += waves[i].length;
  }
  return { t0: 0, sampleRate, samples, unit: "" };
}

const ROUNDS = 3;
const PEAK_MEMORY = `data:text/javascript,import{isMainThread}from"node:worker_threads";
  if(isMainThread)process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/** A side of `inTurns`. */
export const lubdub = (args, checkout = ".") => [
  process.execPath,
  "--import",
  PEAK_MEMORY,
  commandOf(checkout),
  ...args,
];

function timed([program, ...args]) {
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${program} ended with ${status}: ${stderr}`);
  return { seconds: (performance.now() - started) / 1000, mebibytes: /peak (\d+)/.exec(stderr)?.[1] / 1024 };
}

/** Whole processes, each once a round, so that any other load on the machine falls on all alike. It gives the medians. */
export function inTurns(sides, rounds = ROUNDS) {
  const all = Array.from({ length: rounds }, () => sides.map(timed));
  const middle = (side, name) => median(all.map((round) => round[side][name]));
  return sides.map((_, side) => ({ seconds: middle(side, "seconds"), mebibytes: middle(side, "mebibytes") }));
}

export const printRatioHead = () => printHead("Work", "Lubdub", "Against", "That", "Lubdub over that");

export function printRatio(work, ours, against, theirs, unit) {
  const amount = (value) => `${value.toFixed(value < 20 ? 1 + (value < 2) : 0)} ${unit}`;
  printRow(work, amount(ours), against, amount(theirs), (ours / theirs).toFixed(2));
}
