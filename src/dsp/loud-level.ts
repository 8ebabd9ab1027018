import { newSamples } from "../base/sample-pool";
import type { Waveform } from "../base/waveform";
import { stepExtremes } from "./kernels/elementwise";
import { median } from "./quantile";
import { clamp, fillLine, peakOf } from "./statistics";

// The method is Lubdub's own, and its constants are empirical.

const STEP_SECONDS = 0.5;
/** A window of 1.5 s holds a loud sound of nearly any heart, however slow. */
const STEPS_IN_WINDOW = 3;
/** A knock raises up to four windows, so the median is taken over more than twice as many. */
const MEDIAN_REACH = 5;
/** Windows this far below the recording's loud ones are dropouts, and are skipped. */
const DROPOUT_SHARE = 0.03;

function levelsByStep(samples: Float64Array, step: number): number[] {
  const { lows, highs } = stepExtremes(samples, step);
  const steps = Array.from(highs, (high, i) => Math.max(0, high, -lows[i]));
  const around = (values: number[], centre: number, count: number): number[] => {
    const from = clamp(centre - (count >> 1), 0, Math.max(0, values.length - count));
    return values.slice(from, from + count);
  };
  const loudestFirst = steps.toSorted((a, b) => b - a);
  const dropoutLevel = DROPOUT_SHARE * loudestFirst[Math.min(STEPS_IN_WINDOW, steps.length >> 1)];
  const windows = steps.map((_, i) => peakOf(around(steps, i, STEPS_IN_WINDOW)));
  const audibleWindows = windows.filter((height) => height >= dropoutLevel);
  let audibleSoFar = 0;
  return windows.map((height) =>
    median(around(audibleWindows, height >= dropoutLevel ? audibleSoFar++ : audibleSoFar, 2 * MEDIAN_REACH + 1)),
  );
}

/** A drag of the threshold asks again and again for those of one signal. */
const knownLevels = new WeakMap<Waveform, readonly number[]>();

/**
 * The local peak level at each sample, times `scale`: a running median of window maxima, linearly interpolated. It
 * follows a change of contact pressure, and ignores a single knock and a dropout.
 */
export function loudLevel(
  wave: Waveform,
  scale = 1,
  loud: Float64Array = newSamples(wave.samples.length),
): Float64Array {
  const { samples, sampleRate } = wave;
  const step = Math.max(1, Math.round(STEP_SECONDS * sampleRate));
  const levels = knownLevels.get(wave) ?? levelsByStep(samples, step);
  knownLevels.set(wave, levels);
  const centre = Math.ceil(step / 2);
  loud.fill(scale * levels[0], 0, centre).fill(scale * levels[levels.length - 1], centre + (levels.length - 1) * step);
  for (let below = 0; below + 1 < levels.length; below++) {
    const slope = (scale * (levels[below + 1] - levels[below])) / step;
    const start = scale * levels[below] + slope * (centre - step / 2);
    fillLine(loud, centre + below * step, Math.min(loud.length, centre + (below + 1) * step), start, slope);
  }
  return loud;
}
