import type { Waveform } from "../base/waveform";
import { stepExtremes } from "./kernels/elementwise";
import { median } from "./quantile";
import { flatRamp, samplesOfRamps, type Ramp } from "./ramps";
import { clamp, peakOf } from "./statistics";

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
 * The local peak level, times `scale`: a running median of window maxima, linearly interpolated. It
 * follows a change of contact pressure, and ignores a single knock and a dropout.
 */
export function loudRamps(wave: Waveform, scale = 1): Ramp[] {
  const { length } = wave.samples;
  const step = Math.max(1, Math.round(STEP_SECONDS * wave.sampleRate));
  const levels = knownLevels.get(wave) ?? levelsByStep(wave.samples, step);
  knownLevels.set(wave, levels);
  const centre = Math.ceil(step / 2);
  const between = levels.map((level, i) => {
    const rise = (scale * ((levels[i + 1] ?? level) - level)) / step;
    const [from, to] = [Math.min(length, centre + i * step), Math.min(length, centre + (i + 1) * step)];
    return { from, to, start: scale * level + rise * (centre - step / 2), rise };
  });
  return [flatRamp(0, Math.min(length, centre), scale * levels[0]), ...between];
}

export const loudLevel = (wave: Waveform): Float64Array => samplesOfRamps(loudRamps(wave));
