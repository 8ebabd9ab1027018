import type { TimeRange } from "../../base/time-range";
import { clamp } from "../../dsp/statistics";

const NARROWEST_SECONDS = 1e-6;

/** Scales a range about a share of its width and shifts it by one, within `whole`. Null once it covers everything. */
export function moved(
  [start, end]: TimeRange,
  whole: TimeRange,
  { scale = 1, about = 0.5, shift = 0 }: { scale?: number; about?: number; shift?: number },
): TimeRange | null {
  const width = Math.max(NARROWEST_SECONDS, (end - start) * scale);
  if (width >= whole[1] - whole[0]) return null;
  const from = clamp(start + (about + shift) * (end - start) - about * width, whole[0], whole[1] - width);
  return [from, from + width];
}

/** A time axis that is the caller's to set. Null asks for everything. */
export interface Zoom {
  /** Asked again whenever the view changes, so that a zoom need render only the graphs in sight. */
  readonly range: () => TimeRange;
  readonly whole: TimeRange;
  readonly set: (range: TimeRange | null) => void;
}
