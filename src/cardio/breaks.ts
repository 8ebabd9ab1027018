import { changedInterval, samplesBetween, type Interval, type Waveform } from "../base/waveform";
import { median, quantile } from "../dsp/quantile";
import { usualHeight } from "../dsp/spans";
import { peakOf } from "../dsp/statistics";
import { indicesOf, periodsNear, stepsBetween } from "./beats";
import { outlineOf, outlineQuantile } from "./outline";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

/** Against the shorter periods nearby: one that has room for another beat, and one too short to be a beat. */
const LONG_RATIO = 1.35;
const SHORT_RATIO = 0.5;
/** A dropped beat doubles the period. Far longer than the median, the stethoscope was more likely lifted. */
const LONGEST_RATIO = 2.5;
/** Left out at each end of a pause, where an S3 or an S4 may lie. */
const MARGIN_SECONDS = [0.1, 0.12];
/** A top of this share of the fainter of S1 and S2 could be a sound that was missed, or could hide one. */
const HIDING_SHARE = 0.4;
/** Of the usual quiet between sounds. No working microphone falls so low. */
const DROPOUT_SHARE = 0.1;

/** Whether a beat could lie unheard between these two sounds, under noise or in a dropout. */
function mayHideBeat(signal: Waveform, faintest: number, s2: Interval, next: Interval): boolean {
  const { outline } = outlineOf(signal);
  const pause = samplesBetween(outline, s2.end + MARGIN_SECONDS[0], next.start - MARGIN_SECONDS[1]);
  return (
    pause.length > 0 &&
    (peakOf(pause) > HIDING_SHARE * faintest || quantile(pause, 0.25) < DROPOUT_SHARE * outlineQuantile(signal, 0.25))
  );
}

function faintestOf(outline: Waveform, sounds: readonly Interval[]): number {
  const [s1, s2] = ["S1", "S2"].map((kind) =>
    usualHeight(
      outline,
      sounds.filter(({ label }) => label === kind),
    ),
  );
  return Math.min(s1, s2 || Infinity);
}

/**
 * Says of each S1 whether the time since the last one is a true period. A long one is, if it holds one whole beat and
 * then a pause in which another would have been heard.
 */
export function withBreaks(signal: Waveform, sounds: readonly Interval[]): Interval[] {
  const firsts = indicesOf(sounds, "S1");
  const periods = stepsBetween(sounds, firsts);
  let faintest: number | undefined;
  const isBreak = (k: number): boolean => {
    const nearby = periodsNear(periods, k);
    const seconds = sounds.slice(firsts[k], firsts[k + 1]).filter(({ label }) => label === "S2");
    if (seconds.length === 0 && periods[k] < SHORT_RATIO * median(nearby)) return true;
    if (!(periods[k] > LONG_RATIO * quantile(nearby, 0.25))) return false;
    if (seconds.length !== 1 || periods[k] > LONGEST_RATIO * median(nearby)) return true;
    faintest ??= faintestOf(outlineOf(signal).outline, sounds);
    return mayHideBeat(signal, faintest, seconds[0], sounds[firsts[k + 1]]);
  };
  const marked = [...sounds];
  firsts.forEach((i, k) => (marked[i] = changedInterval(sounds[i], { followsBreak: k > 0 && isBreak(k - 1) })));
  return marked;
}
