import { samplesBetween, type Interval, type Waveform } from "../base/waveform";
import { median, quantile } from "../dsp/quantile";
import { peakOf } from "../dsp/statistics";
import { outlineOf, outlineQuantile } from "./outline";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

/** Against the shorter periods nearby: one that has room for another beat, and one too short to be a beat. */
const LONG_RATIO = 1.35;
const SHORT_RATIO = 0.5;
const NEIGHBOURS = 10;
/** A dropped beat doubles the period. Far longer than the median, the stethoscope was more likely lifted. */
const LONGEST_RATIO = 2.5;
/** Left out at each end of a pause, where an S3 or an S4 may lie. */
const MARGIN_SECONDS = [0.1, 0.12];
/** A top of this share of the fainter of S1 and S2 could be a sound that was missed, or could hide one. */
const HIDING_SHARE = 0.4;
/** Of the usual quiet between sounds. No working microphone falls so low. */
const DROPOUT_SHARE = 0.1;

/**
 * Says of each S1 whether the time since the last one is a true period. A long one is, if it holds one whole beat and
 * then a pause in which another would have been heard.
 */
export function withBreaks(signal: Waveform, sounds: readonly Interval[]): Interval[] {
  const firsts = sounds.flatMap(({ label }, i) => (label === "S1" ? [i] : []));
  if (firsts.length === 0) return [...sounds];
  const { outline } = outlineOf(signal);
  const periods = firsts.slice(1).map((index, k) => sounds[index].start - sounds[firsts[k]].start);
  const topOf = (label: string): number =>
    median(
      sounds
        .filter((sound) => sound.label === label)
        .map(({ start, end }) => peakOf(samplesBetween(outline, start, end))),
    );
  const faintest = Math.min(topOf("S1"), topOf("S2") || Infinity);
  const quiet = (): number => outlineQuantile(signal, 0.25);

  function isBroken(k: number): boolean {
    const nearby = periods.slice(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS + 1);
    const seconds = sounds.slice(firsts[k], firsts[k + 1]).filter(({ label }) => label === "S2");
    if (periods[k] < SHORT_RATIO * median(nearby) && seconds.length === 0) return true;
    if (periods[k] <= LONG_RATIO * quantile(nearby, 0.25)) return false;
    if (seconds.length !== 1 || periods[k] > LONGEST_RATIO * median(nearby)) return true;
    const pause = samplesBetween(
      outline,
      seconds[0].end + MARGIN_SECONDS[0],
      sounds[firsts[k + 1]].start - MARGIN_SECONDS[1],
    );
    return (
      pause.length > 0 && (peakOf(pause) > HIDING_SHARE * faintest || quantile(pause, 0.25) < DROPOUT_SHARE * quiet())
    );
  }

  const breaks = new Map(firsts.map((index, k) => [index, k > 0 && isBroken(k - 1)]));
  return sounds.map((sound, i) => (breaks.has(i) ? { ...sound, followsBreak: breaks.get(i) } : sound));
}
