import { SOUND_NAMES } from "../base/corrections";
import { changedInterval, type Interval, type Waveform } from "../base/waveform";
import { withBreaks } from "./breaks";
import { withS4Parted } from "./close-s4";
import { exclusionsIn, withEdits, withSwap } from "./corrections";
import { measureEdges } from "./measure-edges";

/** Sounds from any segmenter, with edges by the one definition, the user's corrections, and their breaks marked. */
export function measureSounds(
  signal: Waveform,
  located: readonly Interval[],
  corrections: readonly Interval[],
): Interval[] {
  const exclusions = exclusionsIn(corrections);
  // What is excluded must not shape the typical sound either.
  const kept = withEdits(withSwap(located, corrections), exclusions);
  const sounds = withBreaks(
    signal,
    withEdits(measureEdges(signal, withS4Parted(signal, kept), SOUND_NAMES), corrections),
  );
  if (exclusions.length === 0) return sounds;
  let before = -Infinity;
  return sounds.map((sound) => {
    if (sound.label !== "S1") return sound;
    const isAcross = exclusions.some(({ start, end }) => end > before && start < sound.start);
    before = sound.start;
    return isAcross ? changedInterval(sound, { followsBreak: true }) : sound;
  });
}

const locatedOf = new WeakMap<readonly Interval[], readonly Interval[]>();

/** As the segmenter gave them. Its wider or narrower spans are what Find murmur and Extra sounds were tuned on. */
export function asLocated(sounds: readonly Interval[]): readonly Interval[] {
  const located = locatedOf.get(sounds) ?? sounds.map((sound) => changedInterval(sound, sound.located));
  locatedOf.set(sounds, located);
  return located;
}
