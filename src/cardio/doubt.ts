import { formatCount } from "../base/quantities";
import { centreOf } from "../base/time-span";
import { durationOf, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { usualHeight } from "../dsp/spans";
import { mean, subsample } from "../dsp/statistics";
import { groupBeats } from "./beats";
import { isS1Buried } from "./buried-s1";
import { MOST_BEATS } from "./ensemble";
import { asLocated } from "./measure-sounds";
import { outlineOf, outlineQuantile } from "./outline";
import { usualSystole } from "./rhythm-search";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

/** Systole over diastole. A fast heart leaves less room to tell them apart. */
const EVEN_GAPS = { atRest: 1.03, whenFast: 0.85, fastBpm: 140 };
const LEAST_COVER = 0.65;
/** Seconds: the mean deviation of systole, which a heart holds nearly constant. */
const MOST_JITTER = 0.027;
/** The fainter sound's top over the median of the outline. */
const LEAST_PROMINENCE = 2.9;
/** Of the usual length of systole at that rate. */
const USUAL_SHARES = [0.72, 1.28];
const LEAST_CONFIDENCE = 0.85;

export interface DoubtOptions {
  readonly fewestBeats: number;
  /** The user has said which sound is S1. */
  readonly isSettled: boolean;
  readonly excludedSeconds: number;
}

/** Why these sounds should be checked by eye and ear, as a sentence. Null if nothing speaks against them. */
export function doubtAbout(
  signal: Waveform,
  sounds: readonly Interval[],
  { fewestBeats, isSettled, excludedSeconds }: DoubtOptions,
): string | null {
  if (sounds.length === 0) return "No heartbeat was found.";
  if (!sounds.some(({ label }) => label === "S2"))
    return "Only one sound was found in each beat. It is called S1, but may be S2.";
  const beats = groupBeats(sounds).flatMap(({ s1, s2, next }) => (s2 && next ? [{ s1, s2, next }] : []));
  if (beats.length < fewestBeats)
    return `Only ${formatCount(beats.length, "whole beat")} could be used. Record for longer.`;
  const systoles = beats.map(({ s1, s2 }) => centreOf(s2) - centreOf(s1));
  const diastoles = beats.map(({ s2, next }) => centreOf(next) - centreOf(s2));
  const [systole, diastole] = [median(systoles), median(diastoles)];
  const period = systole + diastole;
  const evenFrom = 60 / period > EVEN_GAPS.fastBpm ? EVEN_GAPS.whenFast : EVEN_GAPS.atRest;
  if (!isSettled && systole > evenFrom * diastole)
    return "Systole is not clearly shorter than diastole, so S1 and S2 may be swapped.";
  const cover = (beats.length * (mean(systoles) + mean(diastoles))) / (durationOf(signal) - excludedSeconds - period);
  if (cover < LEAST_COVER)
    return `Whole beats were found in only ${Math.round(100 * cover)}% of the recording. Exclude the noisy stretches.`;
  if (mean(systoles.map((each) => Math.abs(each - systole))) > MOST_JITTER)
    return "Systole varies more than a heart's does, so some sounds are likely misplaced.";
  const share = systole / usualSystole(period);
  if (!isSettled && (share < USUAL_SHARES[0] || share > USUAL_SHARES[1]))
    return `Systole is unusually ${share > 1 ? "long" : "short"} for this rate, so another sound may have been taken for S1 or S2.`;
  if (isS1Buried(signal, asLocated(sounds))) return "A murmur covers S1, so its edges are only an estimate.";
  const { outline } = outlineOf(signal);
  const [first, second] = (["s1", "s2"] as const).map((which) =>
    usualHeight(
      outline,
      subsample(beats, MOST_BEATS).map((beat) => beat[which]),
    ),
  );
  if (Math.min(first, second) < LEAST_PROMINENCE * outlineQuantile(signal, 0.5))
    return `${first < second ? "S1" : "S2"} hardly stands out from the noise or murmur around it.`;
  return mean(sounds.map(({ confidence = 1 }) => confidence)) < LEAST_CONFIDENCE
    ? "The model has little confidence in these sounds."
    : null;
}
