import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { simulated } from "../tests/instruments.ts";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "lubdub-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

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

/** The ratio and what is needed of it, as two cells. A miss fails the run. */
export function judged(ratio, { least = 0, most = Infinity }) {
  const isMet = ratio >= least && ratio <= most;
  if (!isMet) process.exitCode = 1;
  return [ratio.toFixed(2), `${least ? `≥ ${least}` : `≤ ${most}`}${isMet ? "" : ", MISSED"}`];
}
