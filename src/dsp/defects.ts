import { InputError } from "../base/input-error";
import { formatCount, formatSeconds } from "../base/quantities";
import { timeAt, withSamples, type Waveform } from "../base/waveform";
import { stepExtremes, type Extremes } from "./kernels/elementwise";
import { BLOCK } from "./kernels/wasm-module";
import { findRuns, type Run } from "./runs";
import { unrolledMean } from "./statistics";

// The limits for clipping and dropouts are empirical.

const PLACES_NAMED = 3;
const SHORTEST_DROPOUT_SECONDS = 0.25;
/** A smooth peak can round to two equal samples, but hardly to three and then fall away steeply. */
const SHORTEST_FLAT_TOP = 3;
const STEEP_SHARE_OF_RANGE = 0.002;
/** A parabola that stays within one converter step for n samples falls by less than this many in the next n. */
const MOST_STEPS_OF_SMOOTH_FALL = 16;
/** Recorders and editors pad the ends of a file with silence. */
const LONGEST_PADDING_SECONDS = 1;
/** With a range of fewer converter steps than this, the quiet parts of a beat round to one value. */
const FEWEST_STEPS = 32;
/** 20 dB. */
const DEAD_CHANNEL_RATIO = 10;

function listPlaces(runs: readonly Run[], describe: (run: Run) => string): string {
  const named = runs.slice(0, PLACES_NAMED).map(describe).join(", ");
  return runs.length > PLACES_NAMED ? `${named} and ${formatCount(runs.length - PLACES_NAMED, "more place")}` : named;
}

const startOf = (wave: Waveform) => (run: Run) => formatSeconds(timeAt(wave, run.from));

/** Fills samples that are NaN or infinite by linear interpolation. A gap at either end takes the nearest value. */
export function repairMissing(wave: Waveform): { repaired: Waveform; warning: string | null } {
  const { length } = wave.samples;
  // Any missing sample spoils the mean, which is quick to take.
  const gaps = Number.isFinite(unrolledMean(wave.samples))
    ? []
    : findRuns(length, (i) => !Number.isFinite(wave.samples[i]));
  if (gaps.length === 0) return { repaired: wave, warning: null };
  const missing = gaps.reduce((sum, { from, to }) => sum + to - from, 0);
  if (missing === length)
    throw new InputError("Every sample of this channel is missing (NaN). Choose another channel, or record again.");
  const samples = wave.samples.slice();
  for (const { from, to } of gaps) {
    const before = samples[from > 0 ? from - 1 : to];
    const after = to < length ? samples[to] : before;
    for (let i = from; i < to; i++) samples[i] = before + ((after - before) * (i - from + 1)) / (to - from + 1);
  }
  return {
    repaired: withSamples(wave, samples),
    warning: `Filled in ${formatCount(missing, "missing sample")} by interpolation, at ${listPlaces(gaps, startOf(wave))}.`,
  };
}

/** Runs of at least `shortest` equal samples, three or more. Such a run cannot lie between two pairs that are looked at. */
function flatRuns(samples: Float64Array, shortest: number, first = 0, end = samples.length): Run[] {
  const runs: Run[] = [];
  const stride = Math.ceil(shortest) - 1;
  for (let i = first + 1; i < Math.min(end, samples.length); i += stride) {
    if (samples[i] !== samples[i - 1]) continue;
    let from = i - 1;
    let to = i + 1;
    while (from > 0 && samples[from - 1] === samples[i]) from--;
    while (to < samples.length && samples[to] === samples[i]) to++;
    if (to - from >= shortest) runs.push({ from, to });
    i = to + 1 - stride;
  }
  return runs;
}

const dropoutLength = (wave: Waveform): number =>
  Math.max(SHORTEST_FLAT_TOP, SHORTEST_DROPOUT_SECONDS * wave.sampleRate);

function rangeOf({ lows, highs }: Extremes): { lowest: number; highest: number } {
  return {
    lowest: lows.reduce((a, b) => Math.min(a, b), Infinity),
    highest: highs.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

/** The converter's step, or more if the signal never moves by just one. */
function smallestStep(samples: Float64Array): number {
  let smallest = Infinity;
  for (let i = 1; i < samples.length; i++) {
    const step = Math.abs(samples[i] - samples[i - 1]);
    if (step > 0 && step < smallest) smallest = step;
  }
  return smallest;
}

/** Clipping is a short run of equal samples at the signal's maximum or minimum, with a steep side. */
export function clippingWarning(wave: Waveform): string | null {
  const { samples } = wave;
  const { lows, highs } = stepExtremes(samples, BLOCK);
  const { lowest, highest } = rangeOf({ lows, highs });
  // A rectified signal rests on zero without being clipped.
  const isRail = (level: number): boolean => level !== 0 && (level === highest || level === lowest);
  const atRail = findRuns(lows.length, (block) => isRail(lows[block]) || isRail(highs[block]))
    .flatMap(({ from, to }) => flatRuns(samples, SHORTEST_FLAT_TOP, from * BLOCK, to * BLOCK))
    .filter(({ from }) => isRail(samples[from]));
  if (atRail.length === 0) return null;
  const isSteep = (outside: number, level: number): boolean =>
    Math.abs(samples[outside] - level) > STEEP_SHARE_OF_RANGE * (highest - lowest);
  const smoothFall = MOST_STEPS_OF_SMOOTH_FALL * smallestStep(samples);
  const isRounded = ({ from, to }: Run): boolean =>
    samples
      .subarray(Math.max(0, 2 * from - to), 2 * to - from)
      .every((value) => Math.abs(value - samples[from]) <= smoothFall);
  const clipped = atRail.filter(({ from, to }) => {
    const level = samples[from];
    return (
      to - from < dropoutLength(wave) && (isSteep(from - 1, level) || isSteep(to, level)) && !isRounded({ from, to })
    );
  });
  if (clipped.length === 0) return null;
  return `The signal is clipped (flat-topped) at ${listPlaces(clipped, startOf(wave))}. Clipping can sound like a murmur: lower the gain and record again.`;
}

/** A dropout is a run of equal samples that lasts `SHORTEST_DROPOUT_SECONDS` or more, and is not a file's padding. */
export function dropoutWarning(wave: Waveform): string | null {
  const { samples, sampleRate } = wave;
  const isPadding = ({ from, to }: Run): boolean => (from === 0) !== (to === samples.length);
  const dropouts = flatRuns(samples, dropoutLength(wave)).filter(
    (run) => !isPadding(run) || run.to - run.from > LONGEST_PADDING_SECONDS * sampleRate,
  );
  if (dropouts.length === 0) return null;
  const { lowest, highest } = rangeOf(stepExtremes(samples, BLOCK));
  const steps = Math.round((highest - lowest) / smallestStep(samples));
  if (steps > 1 && steps < FEWEST_STEPS)
    return `The signal is so quiet that it spans only ${steps} steps of the converter, and is flat between sounds. Raise the gain, or record with more bits.`;
  const span = ({ from, to }: Run): string =>
    `from ${formatSeconds(timeAt(wave, from))} to ${formatSeconds(timeAt(wave, to))}`;
  const remedy = dropouts.every(isPadding) ? "Crop that part, or check" : "Check";
  return `The signal is flat ${listPlaces(dropouts, span)}, so there is nothing to measure there. ${remedy} the microphone's connection.`;
}

function variation(samples: Float64Array): number {
  const level = unrolledMean(samples);
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += (samples[i] - level) ** 2;
  return Math.sqrt(sum);
}

/** Whether one channel of a stereo sound is silent, or holds only a noise floor, beside the other. */
export const isDeadBeside = (samples: Float64Array, other: Float64Array): boolean =>
  variation(other) > DEAD_CHANNEL_RATIO * variation(samples);
