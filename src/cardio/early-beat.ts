import type { Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { heightBetween } from "../dsp/spans";
import { pairsIn, type Top } from "./buried-s1";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

const SYSTOLE_SLACK_SECONDS = 0.03;
const SHORTEST_DIASTOLE_SECONDS = 0.15;
/** Of the usual S1. An S3 or an S4 is fainter. */
const LEAST_LOUDNESS = 0.6;

/**
 * The S2 of an early beat can fall where the next S1 was due, and the rhythm search then takes it for a regular S1 with
 * no S2. A loud sound one systole before such an S1 gives it away. `times` are those of all the candidate sounds.
 */
export function withEarlyBeats(outline: Waveform, tops: readonly Top[], times: readonly number[]): Top[] {
  const isPair = (i: number): boolean => tops[i]?.label === "S1" && tops[i + 1]?.label === "S2";
  const pairs = pairsIn(tops);
  const loudnessAt = (time: number): number => heightBetween(outline, time - 0.01, time + 0.01);
  const systole = median(pairs.map((i) => tops[i + 1].time - tops[i].time));
  const least = LEAST_LOUDNESS * median(pairs.map((i) => loudnessAt(tops[i].time)));
  return tops.flatMap((top, i): Top[] => {
    if (top.label !== "S1" || !isPair(i - 2) || !(isPair(i + 1) || i === tops.length - 1)) return [top];
    const first = times.find(
      (time) =>
        Math.abs(top.time - time - systole) < SYSTOLE_SLACK_SECONDS &&
        time > tops[i - 1].time + SHORTEST_DIASTOLE_SECONDS &&
        loudnessAt(time) >= least,
    );
    return first === undefined
      ? [top]
      : [
          { label: "S1", time: first },
          { label: "S2", time: top.time },
        ];
  });
}
