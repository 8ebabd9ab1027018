import type { Peaks } from "./peaks";

import { indexAt, timeAt, type Waveform } from "./waveform";

export interface MergeOptions {
  readonly withinSeconds: number;
  /** Neighbours at least this share of the largest peak's height are merged into it; the rest are dropped. */
  readonly share: number;
}

interface Corner {
  readonly time: number;
  readonly height: number;
}

/** Gives a function that finds the first of the largest values in a range, from a knock-out tournament of them all. */
function largestFinder(values: Float64Array): (from: number, to: number) => number {
  const { length } = values;
  const winner = (a: number, b: number): number =>
    values[b] > values[a] || (values[b] === values[a] && b < a) ? b : a;
  const winners = new Int32Array(2 * length);
  for (let i = 0; i < length; i++) winners[length + i] = i;
  for (let i = length - 1; i > 0; i--) winners[i] = winner(winners[2 * i], winners[2 * i + 1]);
  return (from, to) => {
    let best = from;
    for (let left = from + length, right = to + length; left < right; left >>= 1, right >>= 1) {
      if (left & 1) best = winner(best, winners[left++]);
      if (right & 1) best = winner(best, winners[--right]);
    }
    return best;
  };
}

/**
 * Takes the largest peak left, settles its neighbours, and repeats. A merged peak spans its members.
 * What lies before a settled stretch has no bearing on what lies after it, so the two are settled apart.
 */
function mergePeaks({ times, amplitudes }: Peaks, { withinSeconds, share }: MergeOptions): Corner[] {
  const heights = amplitudes.slice();
  for (let i = 0; i < heights.length; i++) heights[i] = Math.abs(heights[i]);
  const largestIn = largestFinder(heights);
  const isCorner = new Uint8Array(heights.length);
  const unsettled = [0, heights.length];
  while (unsettled.length > 0) {
    const to = unsettled.pop()!;
    const from = unsettled.pop()!;
    if (from === to) continue;
    const largest = largestIn(from, to);
    isCorner[largest] = 1;
    for (let step = -1; step <= 1; step += 2) {
      let outermost = largest;
      let i = largest + step;
      for (; i >= from && i < to && Math.abs(times[i] - times[largest]) <= withinSeconds; i += step)
        if (heights[i] >= share * heights[largest]) outermost = i;
      isCorner[outermost] = 1;
      unsettled.push(step < 0 ? from : i, step < 0 ? i + 1 : to);
    }
  }
  const corners: Corner[] = [];
  for (let i = 0; i < heights.length; i++)
    if (isCorner[i] && heights[i] > 0) corners.push({ time: times[i], height: heights[i] });
  return corners;
}

/** Straight lines through the merged peaks, on the time base of `signal`. It falls to zero across long gaps. */
export function peakEnvelope(signal: Waveform, peaks: Peaks, options: MergeOptions): Float64Array {
  const envelope = new Float64Array(signal.samples.length);
  const drawLine = (from: Corner, to: Corner): void => {
    const first = indexAt(signal, from.time);
    const end = indexAt(signal, to.time);
    if (first >= end) return;
    const slope = (to.height - from.height) / (to.time - from.time);
    const start = from.height + slope * (timeAt(signal, first) - from.time);
    const rise = slope / signal.sampleRate;
    // The first sample may lie just before the corner.
    envelope[first] = timeAt(signal, first) < from.time ? from.height : start;
    for (let i = first + 1; i < end; i++) envelope[i] = start + rise * (i - first);
  };
  const ramp = options.withinSeconds;
  mergePeaks(peaks, options).forEach((corner, i, corners) => {
    const [before, after] = [corners[i - 1], corners[i + 1]];
    if (before && corner.time - before.time <= 3 * ramp) drawLine(before, corner);
    else drawLine({ time: corner.time - ramp, height: 0 }, corner);
    if (!after || after.time - corner.time > 3 * ramp) drawLine(corner, { time: corner.time + ramp, height: 0 });
  });
  return envelope;
}
