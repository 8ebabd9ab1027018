import { indexAt, timeAt, type Waveform } from "../base/waveform";
import type { Peaks } from "./peaks";
import { scratch } from "./scratch";
import { fillLine } from "./statistics";

export interface MergeOptions {
  readonly withinSeconds: number;
  /** Neighbours at least this share of the largest peak's height are merged into it; the rest are dropped. */
  readonly share: number;
}

/** Two columns, in time order. */
interface Knots {
  readonly times: number[];
  readonly heights: number[];
}

/** Peaks under one leaf of the segment tree, which are compared one by one. */
const LEAF_SIZE = 16;

/** The first of the largest among `best` and the values from `from` up to `to`, which come after it. */
function largestAfter(values: Float64Array, best: number, from: number, to: number): number {
  for (let i = from; i < to; i++) best += (i - best) * +(values[i] > values[best]);
  return best;
}

/** Gives a range-maximum query over a segment tree: the index of the first of the largest values in a range. */
function rangeArgmax(values: Float64Array): (from: number, to: number) => number {
  const leaves = Math.floor(values.length / LEAF_SIZE);
  const larger = (a: number, b: number): number =>
    values[b] > values[a] || (values[b] === values[a] && b < a) ? b : a;
  const tree = new Int32Array(2 * leaves);
  for (let i = 0; i < leaves; i++)
    tree[leaves + i] = largestAfter(values, i * LEAF_SIZE, i * LEAF_SIZE, (i + 1) * LEAF_SIZE);
  for (let i = leaves - 1; i > 0; i--) tree[i] = larger(tree[2 * i], tree[2 * i + 1]);
  return (from, to) => {
    const firstLeaf = Math.ceil(from / LEAF_SIZE);
    const endLeaf = Math.floor(to / LEAF_SIZE);
    if (firstLeaf >= endLeaf) return largestAfter(values, from, from, to);
    let best = largestAfter(values, from, from, firstLeaf * LEAF_SIZE);
    for (let left = firstLeaf + leaves, right = endLeaf + leaves; left < right; left >>= 1, right >>= 1) {
      if (left & 1) best = larger(best, tree[left++]);
      if (right & 1) best = larger(best, tree[--right]);
    }
    return largestAfter(values, best, endLeaf * LEAF_SIZE, to);
  };
}

/**
 * Non-maximum suppression: takes the largest peak left, merges or drops its neighbours, and repeats. A merged peak
 * spans its members. The peaks before it and those after it are then independent.
 */
function mergePeaks({ times, amplitudes }: Peaks, { withinSeconds, share }: MergeOptions): Knots {
  const heights = scratch(amplitudes.length);
  for (let i = 0; i < heights.length; i++) heights[i] = Math.abs(amplitudes[i]);
  const largestIn = rangeArgmax(heights);
  const isKnot = new Uint8Array(heights.length);
  const pending = [0, heights.length];
  while (pending.length > 0) {
    const to = pending.pop()!;
    const from = pending.pop()!;
    if (from === to) continue;
    const largest = largestIn(from, to);
    isKnot[largest] = 1;
    for (let step = -1; step <= 1; step += 2) {
      let outermost = largest;
      let i = largest + step;
      for (; i >= from && i < to && Math.abs(times[i] - times[largest]) <= withinSeconds; i += step)
        if (heights[i] >= share * heights[largest]) outermost = i;
      isKnot[outermost] = 1;
      pending.push(step < 0 ? from : i, step < 0 ? i + 1 : to);
    }
  }
  const knots: Knots = { times: [], heights: [] };
  for (let i = 0; i < heights.length; i++) {
    if (!(isKnot[i] && heights[i] > 0)) continue;
    knots.times.push(times[i]);
    knots.heights.push(heights[i]);
  }
  return knots;
}

/** Adds a knot of zero height on both sides of each long gap, and at both ends. */
function withZeroKnots({ times, heights }: Knots, ramp: number): Knots {
  const all: Knots = { times: [], heights: [] };
  const add = (time: number, height: number): void => void (all.times.push(time), all.heights.push(height));
  for (let i = 0; i < times.length; i++) {
    if (i === 0 || times[i] - times[i - 1] > 3 * ramp) add(times[i] - ramp, 0);
    add(times[i], heights[i]);
    if (i + 1 === times.length || times[i + 1] - times[i] > 3 * ramp) add(times[i] + ramp, 0);
  }
  return all;
}

/** Linear interpolation through the merged peaks, on the time base of `signal`. It falls to zero across long gaps. */
export function peakEnvelope(signal: Waveform, peaks: Peaks, options: MergeOptions): Float64Array {
  const envelope = new Float64Array(signal.samples.length);
  const { times, heights } = withZeroKnots(mergePeaks(peaks, options), options.withinSeconds);
  for (let i = 0; i + 1 < times.length; i++) {
    const first = indexAt(signal, times[i]) | 0;
    const end = indexAt(signal, times[i + 1]) | 0;
    if (first >= end) continue;
    const slope = (heights[i + 1] - heights[i]) / (times[i + 1] - times[i]);
    const lead = timeAt(signal, first) - times[i];
    fillLine(envelope, first, end, heights[i] + slope * lead, slope / signal.sampleRate);
    // The first sample may lie just before the knot.
    if (lead < 0) envelope[first] = heights[i];
  }
  return envelope;
}
