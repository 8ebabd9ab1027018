import { median } from "../../dsp/quantile";

export interface TimeColumn {
  readonly name: string;
  readonly values: Float64Array;
  /** Null when the file does not give the unit. */
  readonly secondsPerUnit: number | null;
  /** Nothing but its even steps says that it is time. */
  readonly isUnnamed?: boolean;
  /** It counts samples, so it shows gaps but gives no rate. */
  readonly isCounter?: boolean;
  /** It tells when each line reached the computer, not when it was sampled. */
  readonly isArrival?: boolean;
}

/** Rows whose times run on without a restart. Times are in the column's own unit. */
export interface Block {
  readonly from: number;
  readonly to: number;
  /** From one sample to the next; NaN if the times never advance. */
  readonly period: number;
  /** The farthest that a time is from its place on an even grid. */
  readonly wander: number;
  /** By the row that comes after each gap, the number of samples that are missing. */
  readonly gaps: ReadonlyMap<number, number>;
  /** `rough` is uneven by more than rounding explains; `irregular` is too uneven for any one rate. */
  readonly spacing: "even" | "rounded" | "rough" | "irregular";
}

const SAMPLED_STEPS = 50_000;
const MAX_BLOCKS = 64;
/** A late sample is no gap if the samples after it catch up within this many rows. */
const CATCH_UP_ROWS = 8;
/** A serial port hands over lines in bursts, and a busy computer holds them back. */
const LONGEST_SERIAL_DELAY_SECONDS = 0.5;

function stepsOf(times: Float64Array): Float64Array {
  const first = times.subarray(0, SAMPLED_STEPS);
  return first.subarray(1).map((time, i) => time - first[i]);
}

const shareOf = (steps: Float64Array, holds: (step: number) => boolean): number =>
  steps.filter(holds).length / steps.length;

/** Both ends count, because times printed to six digits get coarser as they grow. */
function usualStep(times: Float64Array): number {
  const [early, late] = [times, times.subarray(-SAMPLED_STEPS)].map((part) =>
    median(stepsOf(part).filter((step) => step > 0)),
  );
  return late > early ? late : early;
}

export function isRising(values: Float64Array): boolean {
  const steps = stepsOf(values).filter((step) => !Number.isNaN(step));
  return shareOf(steps, (step) => step > 0) > 4 * shareOf(steps, (step) => step < 0);
}

/** Whether values advance so evenly that they are a time or a count, whatever they are called. */
export function isSteady(values: Float64Array): boolean {
  const steps = stepsOf(values).filter((step) => !Number.isNaN(step));
  const rises = steps.filter((step) => step > 0);
  const usual = median(rises);
  if (steps.length < 20) return steps.length >= 2 && steps.every((step) => Math.abs(step - usual) < 0.05 * usual);
  return (
    rises.length > 0.02 * steps.length &&
    shareOf(steps, (step) => step < 0) * steps.length <= Math.min(MAX_BLOCKS, 1 + 0.01 * rises.length) &&
    shareOf(rises, (step) => step < 2.1 * usual && step > usual / 2.1) > 0.9
  );
}

/** Replaces times that are empty, and single ones that are far out of line, as a garbled serial line gives. */
export function mendTimes(values: Float64Array): { times: Float64Array; mended: number } {
  const usual = usualStep(values);
  const follows = (from: number, to: number): boolean =>
    values[to] >= values[from] && values[to] - values[from] <= 2 * (to - from) * usual;
  const isFar = (from: number, to: number): boolean =>
    !(values[to] - values[from] > -2 * usual && values[to] - values[from] < 100 * usual);
  const last = values.length - 1;
  let [times, mended] = [values, 0];
  const replace = (row: number, time: number): void => {
    if (mended++ === 0) times = values.slice();
    times[row] = time;
  };
  for (let row = 1; row < last; row++) {
    if (Number.isNaN(values[row])) replace(row, times[row - 1] + usual);
    else if ((isFar(row - 1, row) || isFar(row, row + 1)) && follows(row - 1, row + 1))
      replace(row, (values[row - 1] + values[row + 1]) / 2);
  }
  if (last > 1 && isFar(0, 1) && follows(1, 2)) replace(0, values[1] - usual);
  if (last > 1 && isFar(last - 1, last) && !Number.isNaN(times[last - 1])) replace(last, times[last - 1] + usual);
  return { times, mended };
}

/** The least-squares slope of time against sample number, and the largest residual. */
function fitGrid(times: Float64Array, gaps: ReadonlyMap<number, number>): { period: number; wander: number } {
  const visit = (each: (place: number, time: number) => void): void => {
    for (let row = 0, place = 0; row < times.length; row++, place++) {
      if (gaps.size > 0) place += gaps.get(row) ?? 0;
      each(place, times[row] - times[0]);
    }
  };
  let [meanPlace, meanTime, spread, covariance, wander] = [0, 0, 0, 0, 0];
  visit((place, time) => {
    meanPlace += place / times.length;
    meanTime += time / times.length;
  });
  visit((place, time) => {
    spread += (place - meanPlace) ** 2;
    covariance += (place - meanPlace) * (time - meanTime);
  });
  const period = covariance / spread;
  visit((place, time) => (wander = Math.max(wander, Math.abs(time - meanTime - period * (place - meanPlace)))));
  return { period: period > 0 ? period : NaN, wander };
}

function findGaps(times: Float64Array, longestStep: number, usual: number): Map<number, number> {
  const rows: number[] = [];
  let lostTime = 0;
  for (let row = 1; row < times.length; row++) {
    const step = times[row] - times[row - 1];
    const later = Math.min(times.length - 1, row + CATCH_UP_ROWS);
    const isCaughtUp = longestStep < 2 * usual && times[later] - times[row - 1] < (later - row + 1.5) * usual;
    if (!(step > longestStep) || isCaughtUp) continue;
    rows.push(row);
    lostTime += step;
  }
  const period = (times.at(-1)! - times[0] - lostTime) / (times.length - 1 - rows.length) || usual;
  return new Map(rows.map((row) => [row, Math.max(1, Math.round((times[row] - times[row - 1]) / period) - 1)]));
}

function blockOf(allTimes: Float64Array, from: number, to: number, isArrival: boolean): Block {
  const times = allTimes.subarray(from, to);
  const [usual, steps] = [usualStep(times), stepsOf(times)];
  let repeats = 0;
  for (let row = 1; row < times.length; row++) if (times[row] === times[row - 1]) repeats++;
  // Whole milliseconds at 860 Hz go 1, 1, 1, 2: there, a double step is rounding and not a lost sample.
  const isLastDigit = Math.abs(Math.log10(usual) - Math.round(Math.log10(usual))) < 1e-3;
  const doubles = steps.filter((step) => Math.round(step / usual) === 2).length;
  const isCoarse = repeats > 0.02 * times.length || (isLastDigit && doubles > Math.max(2, 0.02 * steps.length));
  const isOnGrid = shareOf(steps, (step) => Math.abs(step / usual - Math.round(step / usual)) < 0.35) > 0.9;
  const longestStep = isArrival
    ? Math.max(4 * usual, LONGEST_SERIAL_DELAY_SECONDS)
    : (isCoarse || !isOnGrid ? 4 : 1.6) * usual;
  const gaps = findGaps(times, longestStep, usual);
  const { period, wander } = fitGrid(times, gaps);
  const spacing =
    wander > Math.max(isArrival ? longestStep / 2 : 2 * usual, 0.01 * period * times.length)
      ? "irregular"
      : wander > (isCoarse ? 1.1 : 0.6) * usual
        ? "rough"
        : repeats > 0 || isCoarse
          ? "rounded"
          : "even";
  return { from, to, period, wander, gaps, spacing };
}

/** Splits where time starts again, or jumps by more than all the rows cover. Null if it does so all the time. */
export function timeBlocks(times: Float64Array, isArrival: boolean): Block[] | null {
  const usual = usualStep(times);
  const starts = [0];
  for (let row = 1; row < times.length && starts.length <= MAX_BLOCKS; row++) {
    const step = times[row] - times[row - 1];
    if (step < -1.5 * usual || step > Math.max(100, 4 * times.length) * usual) starts.push(row);
  }
  if (starts.length > MAX_BLOCKS) return null;
  return starts.map((from, i) => blockOf(times, from, starts[i + 1] ?? times.length, isArrival));
}
