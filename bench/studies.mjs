// A sweep's speed, and a batch's memory. Each is timed as a whole process.
import { dirname } from "node:path";
import { WAVELET_NAMES } from "../src/dsp/wavelets/wavelet.ts";
import {
  EARLIER,
  inTurns,
  lubdub,
  printRatio,
  printRatioHead,
  recordings,
  runPieces,
  scratchFolder,
} from "./common.mjs";

const SWEPT_RECORDINGS = 6;

async function sweep() {
  const wavelets = WAVELET_NAMES.filter((name) => /^(db|sym)/.test(name)).slice(0, 30);
  const args = ["sweep", "murmur-timing", ...(await recordings(SWEPT_RECORDINGS)), "--judge", "heartRate"];
  args.push("--vary", `mra.wavelet=${wavelets}`, "--vary", "threshold.percent=2..20:2");
  const [ours, theirs] = inTurns([lubdub(args), EARLIER ? lubdub(args, EARLIER) : lubdub([...args, "--jobs", "1"])]);
  const work = `Sweep of 30 wavelets × 10 thresholds on ${SWEPT_RECORDINGS} recordings`;
  printRatio(work, ours.seconds, EARLIER ? "The earlier release" : "With one worker", theirs.seconds, "s");
}

async function memory() {
  const batch = async (count) =>
    lubdub(["batch", "murmur-timing", dirname((await recordings(count))[0]), "--tables", "--out", scratchFolder()]);
  const [many, few] = inTurns([await batch(1000), await batch(100)], 1);
  printRatio("Peak memory of batch --tables on 1,000 recordings", many.mebibytes, "On 100", few.mebibytes, "MiB");
}

printRatioHead();
await runPieces({ sweep, memory });
