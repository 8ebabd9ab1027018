import type { Peaks } from "./peaks";
import { mapSamples } from "./statistics";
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

/** Takes the largest peak left, settles its neighbours, and repeats. A merged peak spans its members. */
function mergePeaks({ times, amplitudes }: Peaks, { withinSeconds, share }: MergeOptions): Corner[] {
  const heights = mapSamples(amplitudes, Math.abs);
  const tallestFirst = Uint32Array.from(heights.keys()).sort((a, b) => heights[b] - heights[a] || a - b);
  const isSettled = new Uint8Array(heights.length);
  const cornerHeights = new Float64Array(heights.length);
  for (const largest of tallestFirst) {
    if (isSettled[largest]) continue;
    isSettled[largest] = 1;
    cornerHeights[largest] = heights[largest];
    for (let step = -1; step <= 1; step += 2) {
      let outermost = largest;
      for (let i = largest + step; Math.abs(times[i] - times[largest]) <= withinSeconds && !isSettled[i]; i += step) {
        isSettled[i] = 1;
        if (heights[i] >= share * heights[largest]) outermost = i;
      }
      cornerHeights[outermost] = heights[outermost];
    }
  }
  const corners: Corner[] = [];
  cornerHeights.forEach((height, i) => {
    if (height > 0) corners.push({ time: times[i], height });
  });
  return corners;
}

/** Straight lines through the merged peaks, on the time base of `signal`. It falls to zero across long gaps. */
export function peakEnvelope(signal: Waveform, peaks: Peaks, options: MergeOptions): Float64Array {
  const envelope = new Float64Array(signal.samples.length);
  const drawLine = (from: Corner, to: Corner): void => {
    const end = indexAt(signal, to.time);
    for (let i = indexAt(signal, from.time); i < end; i++) {
      const along = Math.min(1, Math.max(0, (timeAt(signal, i) - from.time) / (to.time - from.time)));
      envelope[i] = from.height + along * (to.height - from.height);
    }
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
