// Times the trained models on a minute of sound, once they are loaded: npm run bench:models
import { instrumentOf, node, run, shipped, simulated } from "../tests/instruments.ts";

const SECONDS = 60;
const ROUNDS = 9;
const { wave } = await simulated({ preset: "aortic-stenosis", seconds: SECONDS, noiseDb: -25 });

const WORK = {
  "murmur-timing": shipped("murmur-timing"),
  "heart-screen": shipped("heart-screen"),
  "U-Net": instrumentOf([node("input", "recording"), node("unet", "unet-denoise")], "input.signal > unet.signal"),
};

const times = Object.fromEntries(Object.keys(WORK).map((name) => [name, []]));
for (let round = 0; round <= ROUNDS; round++) {
  for (const [name, instrument] of Object.entries(WORK)) {
    const started = performance.now();
    const { errors } = await run(instrument, { wave });
    if (errors.length > 0) throw new Error(errors[0]);
    if (round > 0) times[name].push((performance.now() - started) / 1000);
  }
}
const median = (name) => times[name].sort((a, b) => a - b)[ROUNDS >> 1];
console.table(
  Object.keys(WORK).map((name) => ({
    work: name,
    seconds: Number(median(name).toFixed(3)),
    "times real time": Math.round(SECONDS / median(name)),
    "against murmur-timing": Number((median(name) / median("murmur-timing")).toFixed(2)),
  })),
);
