import { seededRandom } from "../../src/dsp/random";
import { changed, noise } from "../signals";

/** Noise that swells on each breath in, and by `outLevel` of that on each breath out. Breaths vary by 8%. */
export function breathing(perMinute, seconds, outLevel = 0.3) {
  const random = seededRandom(perMinute);
  const swell = (phase, from, to) =>
    phase > from && phase < to ? Math.sin((Math.PI * (phase - from)) / (to - from)) : 0;
  let [start, length] = [0, 60 / perMinute];
  return changed(noise(seconds, 5, 0.8), (value, t) => {
    if (t >= start + length) [start, length] = [t, (60 / perMinute) * (1 + 0.08 * random.normal())];
    const phase = (t - start) / length;
    return value * (swell(phase, 0, 0.4) + outLevel * swell(phase, 0.4, 0.8));
  });
}
