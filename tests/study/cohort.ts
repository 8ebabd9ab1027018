import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { labelsFile } from "../../src/formats/write";
import { simulated, wavOf } from "../instruments";

/** Short, noisy simulated hearts at different rates, named as CirCor names its patients, each with its labels. */
export async function labelledHearts(count) {
  const files = {};
  for (let i = 1; i <= count; i++) {
    const { wave, sounds } = await simulated({ seed: i, seconds: 4, rateBpm: 65 + 6 * i, noiseDb: -18, s2Db: -8 });
    files[`${i}_MV.wav`] = wavOf({ ...wave, samples: wave.samples.map((sample) => sample / 2) });
    files[`${i}_MV.txt`] = labelsFile(sounds);
  }
  return files;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
