// `lubdub run` against a Python script, and on long recordings. Each is timed as a whole process.
import { node, valueAt } from "../tests/instruments.ts";
import {
  EARLIER,
  inTurns,
  longSound,
  lubdub,
  peerPython,
  printRatio,
  printRatioHead,
  recordings,
  repeated,
  runPieces,
  saved,
  scratchFolder,
} from "./common.mjs";

const RECORDINGS = 200;
const RUN = ["run", "murmur-timing", "--json"];
const folder = scratchFolder();

async function cohort() {
  const paths = await recordings(RECORDINGS);
  const script = (extent) => [peerPython(), "-B", "bench/peers/run.py", extent, ...paths];
  const [ours, alone, pulses, bands, earlier] = inTurns([
    lubdub([...RUN, ...paths]),
    lubdub([...RUN, "--jobs", "1", ...paths]),
    script("envelope"),
    script("bands"),
    ...(EARLIER ? [lubdub([...RUN, ...paths], EARLIER)] : []),
  ]).map(({ seconds }) => seconds);
  printRatio(`${RECORDINGS} recordings`, ours, "A script that stops at the pulses", pulses, "s");
  printRatio("The same, with one worker", alone, "A script that stops at the pulses", pulses, "s");
  printRatio(`${RECORDINGS} recordings`, ours, "A script that also filters the murmur bands", bands, "s");
  if (EARLIER) printRatio(`${RECORDINGS} recordings`, ours, "The earlier release", earlier, "s");
}

async function hour() {
  const args = [...RUN, saved(folder, "hour", await longSound(3600, 4000))];
  const [ours, theirs] = inTurns([lubdub(args), EARLIER ? lubdub(args, EARLIER) : lubdub(RUN)]);
  const against = EARLIER ? "The earlier release" : "The built-in 8 s";
  printRatio("An hour at 4 kHz", ours.seconds, against, theirs.seconds, "s");
  printRatio("Its peak memory", ours.mebibytes, against, theirs.mebibytes, "MiB");
}

async function ecg() {
  const minute = await valueAt("heart.ecg", [node("heart", "simulator", { seconds: 60, variationPercent: 5 })]);
  const path = saved(
    folder,
    "ecg",
    repeated({ ...minute, samples: minute.samples.map((millivolts) => millivolts / 2) }, 30),
  );
  const [short, long] = inTurns([lubdub(["run", "ecg-hrv", "--json"]), lubdub(["run", "ecg-hrv", "--json", path])]);
  printRatio("ecg-hrv on 30 minutes at 500 Hz", long.seconds, "Its built-in source", short.seconds, "s");
}

printRatioHead();
await runPieces({ cohort, hour, ecg });
