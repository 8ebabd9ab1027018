// Lubdub's nodes against SciPy and PyWavelets, in turns, on the same samples.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { withRecycledSamples } from "../src/base/sample-pool.ts";
import { peakOf } from "../src/dsp/statistics.ts";
import { shipped } from "../tests/instruments.ts";
import { nodeCaller } from "../tests/nodes/alone.ts";
import { median, longSound, peerPython, printHead, printRow, scratchFolder } from "./common.mjs";

const [WARM_UPS, ROUNDS] = [3, 11];
const step = nodeCaller(shipped("murmur-timing"));

function chain(wave) {
  const signal = ["resample", "notch", "detrend", "denoise", "mra"].reduce(
    (signal, id) => step(id, { signal }).signal,
    wave,
  );
  return step("envelope", { signal, peaks: step("peaks", { signal }).peaks });
}

const alone = (id, changes) => (signal) => step(id, { signal }, changes);
const ROWS = [
  ...[4000, 44_100].map((rate) => ({ title: "Resample to envelope", work: "chain", run: chain, rate })),
  { title: "The same in a batch, whose memory is recycled", work: "chain", run: chain, isInBatch: true },
  { title: "Undecimated denoise, 5 levels", work: "denoise", run: alone("denoise", { levels: 5 }) },
  { title: "MRA", work: "mra", run: alone("mra") },
  { title: "Zero-phase IIR", work: "notch", run: alone("notch") },
  { title: "Resampling", work: "resample", run: alone("resample"), rate: 44_100 },
  // The two pad differently, and Lubdub takes a long signal in blocks, so they agree closely but not exactly.
  { title: "Hilbert envelope", work: "hilbert", run: alone("envelope", { method: "hilbert" }), tolerance: 0.01 },
];

const [input, output] = ["input", "output"].map((name) => join(scratchFolder(), name));
const python = spawn(peerPython(), ["-B", "bench/peers/timed.py"], { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface(python.stdout)[Symbol.asyncIterator]();

async function peerMilliseconds(request) {
  python.stdin.write(`${JSON.stringify({ input, ...request })}\n`);
  const { value, done } = await answers.next();
  assert(!done, "The peer stopped");
  return 1000 * value;
}

/** Over the peak, and leaving out a second at each end. */
function largestDifference(ours) {
  const theirs = new Float64Array(new Uint8Array(readFileSync(output)).buffer);
  assert.equal(ours.length, theirs.length);
  return peakOf(ours.map((value, i) => value - theirs[i]).subarray(4000, -4000)) / peakOf(ours);
}

printHead("Work", "Input", "Lubdub (ms)", "Python (ms)", "Times faster", "Largest difference");
for (const { title, work, run, rate = 4000, tolerance = 1e-8, isInBatch } of ROWS) {
  for (const minutes of [1, 10]) {
    const wave = await longSound(60 * minutes, rate);
    writeFileSync(input, wave.samples);
    await peerMilliseconds({ work, rate, output });
    const difference = largestDifference(run(wave).signal.samples);
    assert(difference < tolerance, `${title} differs from its peer by ${difference} of its peak`);
    const times = [[], []];
    for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
      const started = performance.now();
      await (isInBatch ? withRecycledSamples(() => run(wave)) : run(wave));
      times[0].push(performance.now() - started);
      times[1].push(await peerMilliseconds({ work, rate }));
    }
    const [ours, theirs] = times.map((each) => median(each.slice(WARM_UPS)));
    const cells = [ours.toFixed(1), theirs.toFixed(1), (theirs / ours).toFixed(2)];
    printRow(title, `${minutes} min, ${rate / 1000} kHz`, ...cells, difference.toExponential(0));
  }
}
python.stdin.end();
