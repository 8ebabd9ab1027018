import { newSamples } from "../base/sample-pool";
import { indexAt, timeAt, type Waveform } from "../base/waveform";
import type { Peaks } from "./peaks";
import { fillRamp } from "./ramps";
import { scratch } from "./scratch";

export interface MergeOptions {
  readonly withinSeconds: number;
  /** Neighbours at least this share of the largest peak's height are merged into it; the rest are dropped. */
  readonly share: number;
}

/**
 * Non-maximum suppression: the largest peak silences its neighbours, then the largest of the rest does, and so on. One
 * pass is enough: a climb over ever larger neighbours ends at a peak that stays, and is then settled on the way back.
 */
function largestPeaks(times: Float64Array, heights: Float64Array, within: number): number[] {
  const [kept, climb]: number[][] = [[], []];
  for (let next = 0; next < times.length;) {
    let top = next++;
    for (; next < times.length && times[next] - times[top] <= within; next++) {
      if (!(heights[next] > heights[top])) continue;
      climb.push(top);
      top = next;
    }
    let first = kept.length;
    kept.push(top);
    while (climb.length > 0) {
      const lower = climb.pop()!;
      if (times[top] - times[lower] > within) kept.push((top = lower));
    }
    for (let last = kept.length - 1; first < last; first++, last--) {
      top = kept[first];
      kept[first] = kept[last];
      kept[last] = top;
    }
  }
  return kept;
}

/** The peaks that the envelope passes through, in time order: each that stays, and the outermost merged into it. */
function knotsOf(times: Float64Array, heights: Float64Array, { withinSeconds, share }: MergeOptions): number[] {
  const kept = largestPeaks(times, heights, withinSeconds);
  const knots: number[] = [];
  for (let k = 0; k <= kept.length; k++) {
    const before = k > 0 ? kept[k - 1] : -1;
    const after = k < kept.length ? kept[k] : times.length;
    // A peak within reach of both belongs to the larger.
    const isAfterLarger = k === 0 || (k < kept.length && heights[after] > heights[before]);
    let split = before + 1;
    if (isAfterLarger) while (split < after && times[after] - times[split] > withinSeconds) split++;
    else while (split < after && times[split] - times[before] <= withinSeconds) split++;
    let last = split - 1;
    while (last > before && !(heights[last] >= share * heights[before])) last--;
    let first = split;
    while (first < after && !(heights[first] >= share * heights[after])) first++;
    if (last > before && heights[last] > 0) knots.push(last);
    if (first < after && heights[first] > 0) knots.push(first);
    if (k < kept.length && heights[after] > 0) knots.push(after);
  }
  return knots;
}

function join(envelope: Waveform, start: number, startHeight: number, end: number, endHeight: number): void {
  const first = indexAt(envelope, start) | 0;
  const last = indexAt(envelope, end) | 0;
  if (first >= last) return;
  const slope = (endHeight - startHeight) / (end - start);
  const lead = timeAt(envelope, first) - start;
  fillRamp(envelope.samples, {
    from: first,
    to: last,
    start: startHeight + slope * lead,
    rise: slope / envelope.sampleRate,
  });
  // The first sample may lie just before the knot.
  if (lead < 0) envelope.samples[first] = startHeight;
}

function magnitudesOf(values: Float64Array): Float64Array {
  const magnitudes = scratch(values.length);
  for (let i = 0; i < values.length; i++) magnitudes[i] = Math.abs(values[i]);
  return magnitudes;
}

/** Linear interpolation through the merged peaks, on the time base of `signal`. It falls to zero across long gaps. */
export function peakEnvelope(
  { t0, sampleRate, samples }: Waveform,
  { times, amplitudes }: Peaks,
  options: MergeOptions,
): Float64Array {
  const envelope = { t0, sampleRate, samples: newSamples(samples.length), unit: "" };
  const [heights, ramp] = [magnitudesOf(amplitudes), options.withinSeconds];
  const knots = knotsOf(times, heights, options);
  let silentFrom = 0;
  for (let i = 0; i < knots.length; i++) {
    const time = times[knots[i]];
    const height = heights[knots[i]];
    if (i === 0 || time - times[knots[i - 1]] > 3 * ramp) {
      envelope.samples.fill(0, silentFrom, indexAt(envelope, time - ramp));
      join(envelope, time - ramp, 0, time, height);
    }
    if (i + 1 === knots.length || times[knots[i + 1]] - time > 3 * ramp) {
      join(envelope, time, height, time + ramp, 0);
      silentFrom = indexAt(envelope, time + ramp);
    } else join(envelope, time, height, times[knots[i + 1]], heights[knots[i + 1]]);
  }
  envelope.samples.fill(0, silentFrom);
  return envelope.samples;
}
