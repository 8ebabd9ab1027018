import { seededRandom } from "../src/dsp/random";

export const waveOf = (samples, sampleRate = 4000) => ({
  t0: 0,
  sampleRate,
  samples: Float64Array.from(samples),
  unit: "",
});

export const sampled = (seconds, valueAt, sampleRate = 4000) =>
  waveOf(
    Array.from({ length: Math.round(seconds * sampleRate) }, (_, i) => valueAt(i / sampleRate)),
    sampleRate,
  );

export const tone = (hz, seconds, sampleRate = 4000) =>
  sampled(seconds, (t) => 0.5 * Math.sin(2 * Math.PI * hz * t), sampleRate);

/** `memory` 0 gives white noise; near 1 it is Brownian. */
export function noise(seconds, seed, memory = 0) {
  const random = seededRandom(seed);
  let value = 0;
  return sampled(seconds, () => (value = memory * value + 0.1 * Math.sqrt(1 - memory ** 2) * random.normal()));
}

export const changed = (wave, change) => ({
  ...wave,
  samples: wave.samples.map((value, i) => change(value, i / wave.sampleRate)),
});
