import { clamp, mapSamples, median, peakOf } from "./statistics";
import type { Waveform } from "./waveform";

const STEP_SECONDS = 0.5;
/** A window of 1.5 s holds a loud sound of nearly any heart, however slow. */
const STEPS_IN_WINDOW = 3;
/** A knock raises up to four windows, so the median is taken over more than twice as many. */
const MEDIAN_REACH = 5;
/** Windows this far below the recording's loud ones are dropouts, and get no say. */
const DROPOUT_SHARE = 0.03;

/**
 * How tall the loud events are around each sample: a running median of window maxima.
 * It follows a change of contact pressure, and ignores a single knock and a dropout.
 */
export function loudLevel({ samples, sampleRate }: Waveform): Float64Array {
  const step = Math.max(1, Math.round(STEP_SECONDS * sampleRate));
  const steps = Array.from({ length: Math.ceil(samples.length / step) }, (_, i) =>
    peakOf(samples.subarray(i * step, (i + 1) * step)),
  );
  const around = (values: number[], centre: number, count: number): number[] => {
    const from = clamp(centre - (count >> 1), 0, Math.max(0, values.length - count));
    return values.slice(from, from + count);
  };
  const loudestFirst = steps.toSorted((a, b) => b - a);
  const audible = DROPOUT_SHARE * loudestFirst[Math.min(STEPS_IN_WINDOW, steps.length >> 1)];
  const windows = steps.map((_, i) => peakOf(around(steps, i, STEPS_IN_WINDOW)));
  const heard = windows.filter((height) => height >= audible);
  let heardSoFar = 0;
  const levels = windows.map((height) =>
    median(around(heard, height >= audible ? heardSoFar++ : heardSoFar, 2 * MEDIAN_REACH + 1)),
  );
  return mapSamples(samples, (_, i) => {
    const position = clamp(i / step - 0.5, 0, levels.length - 1);
    const below = Math.floor(position);
    return levels[below] + (position - below) * (levels[Math.ceil(position)] - levels[below]);
  });
}
