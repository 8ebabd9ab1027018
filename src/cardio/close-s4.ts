import { centreOf } from "../base/time-span";
import { indexAt, type Interval, type Waveform } from "../base/waveform";
import { indexOfLargest, mapSamples, subsample } from "../dsp/statistics";
import { gallopEnvelopes } from "./band-power";
import { ensembleQuantile, epochsAround, MOST_BEATS } from "./ensemble";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

/** Where the top of S1 may lie, from the centre of the segmenter's span. */
const S1_SECONDS = [-0.03, 0.12];
/** How long before it a loud S4 may peak. The parts of a split S1 are closer. */
const LEAD_SECONDS = [0.055, 0.13];
/** S4's share of low sound is this many times that of S1. The parts of a split S1 have one pitch. */
const LOWER_RATIO = 3;
/** Of the fainter of the two. */
const TROUGH_SHARE = 0.75;
const HALF_SOUND_SECONDS = 0.035;
/** By this long after its top, a sound has died away. */
const BRIEF_SECONDS = 0.06;

/**
 * A segmenter can take a loud S4 for S1, or both for one sound. Then each S1 is moved to the second, higher top, and
 * the first becomes a span of its own, labelled "before S1", which bounds it.
 */
export function withS4Parted(signal: Waveform, sounds: readonly Interval[]): readonly Interval[] {
  const firsts = subsample(
    sounds.filter(({ label }) => label === "S1"),
    MOST_BEATS,
  );
  const envelopes = firsts.length > 0 ? gallopEnvelopes(signal) : [];
  if (envelopes.length < 3) return sounds;
  const { sampleRate } = envelopes[0];
  const count = (seconds: number): number => Math.round(seconds * sampleRate);
  const reach = count(S1_SECONDS[1]) + count(BRIEF_SECONDS);
  const centres = firsts.map((sound) => indexAt(envelopes[0], centreOf(sound)));
  const typicalIn = (band: number): Float64Array => ensembleQuantile(epochsAround(envelopes[band], centres, reach));
  const topIn = (curve: Float64Array, from: number, to: number): number =>
    from + indexOfLargest(curve.subarray(from, to + 1));
  const [low, middle] = [typicalIn(0), typicalIn(1)];
  const s1 = topIn(middle, reach + count(S1_SECONDS[0]), reach + count(S1_SECONDS[1]));
  const s4 = topIn(low, s1 - count(LEAD_SECONDS[1]), s1 - count(LEAD_SECONDS[0]));
  const both = mapSamples(low, (level, i) => Math.hypot(level, middle[i]));
  const trough = topIn(
    mapSamples(both, (level) => -level),
    s4,
    s1,
  );
  const [s4Time, troughTime, s1Time] = [s4, trough, s1].map((index) => (index - reach) / sampleRate);
  const isGallop =
    low[s4] / middle[s4] > (LOWER_RATIO * low[s1]) / middle[s1] &&
    both[trough] < TROUGH_SHARE * Math.min(both[s4], both[s1]);
  // After a true S1, an ejection click or a murmur is fainter, longer or higher.
  const isSound = (): boolean =>
    both[s1] > both[s4] / 2 && middle[s1 + count(BRIEF_SECONDS)] < middle[s1] / 3 && typicalIn(2)[s1] < middle[s1] / 2;
  if (!isGallop || !isSound()) return sounds;
  return sounds.flatMap((sound) => {
    if (sound.label !== "S1") return sound;
    const at = (seconds: number): number => centreOf(sound) + seconds;
    return [
      { label: "before S1", start: at(s4Time - HALF_SOUND_SECONDS), end: at(troughTime) },
      { ...sound, start: at(troughTime), end: Math.max(sound.end, at(s1Time + HALF_SOUND_SECONDS)) },
    ];
  });
}
