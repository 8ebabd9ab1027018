import type { TimeRange } from "../../base/time-range";
import type { Interval } from "../../base/waveform";
import { isSameSound, otherSound } from "../../cardio/corrections";

// Each edit takes a recording's corrections, labelled by kind, and gives the new list.

type Corrections = readonly Interval[];

const ANCHOR = "S1 throughout";

const isAbout = (span: Interval) => (each: Interval) =>
  each.label !== ANCHOR && (each.label === "exclude") === (span.label === "exclude") && isSameSound(each, span);

/** Deletes a sound, or takes back an exclusion. */
export const removed = (corrections: Corrections, span: Interval): Corrections => [
  ...corrections.filter((each) => !isAbout(span)(each)),
  ...(span.label === "exclude" ? [] : [{ ...span, label: "none" }]),
];

/** Sets a sound or an exclusion, in the place of `old` if it is one that was moved or renamed. */
export function placed(corrections: Corrections, span: Interval, old: Interval | null): Corrections {
  const rest = old ? removed(corrections, old) : corrections;
  return [...rest.filter((each) => !isAbout(span)(each)), span];
}

/** `seconds` are sounds that are S2 now, and that will be S1. */
export const swapped = (corrections: Corrections, seconds: readonly TimeRange[]): Corrections => [
  ...corrections.filter(({ label }) => label !== ANCHOR).map((each) => ({ ...each, label: otherSound(each.label) })),
  ...seconds.map(([start, end]) => ({ start, end, label: ANCHOR })),
];
