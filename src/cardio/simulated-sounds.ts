import { indexAt, timeAt, type Waveform } from "../base/waveform";
import type { Random } from "../dsp/random";
import { breathAt } from "./simulated-beats";

// Pitches, levels and delays are chosen within the textbook ranges: this is no model of the heart's mechanics.

/** A linear chirp that falls, as a valve's vibration does. */
export interface Chirp {
  readonly fromHz: number;
  readonly toHz: number;
  readonly peak: number;
}

/** Each method adds one sound to the signal. `s2` returns how long after `start + duration` the sound ends. */
export interface Voice {
  s1(start: number, duration: number, peak: number): void;
  s2(start: number, duration: number, peak: number, split: number): number;
}

/** Calls `add` with the position, 0 to 1, of each sample in a stretch of time. */
export function addOver(
  wave: Waveform,
  start: number,
  end: number,
  add: (position: number, index: number) => number,
): void {
  for (let i = indexAt(wave, start); i < indexAt(wave, end); i++) {
    wave.samples[i] += add(Math.min(1, Math.max(0, (timeAt(wave, i) - start) / (end - start))), i);
  }
}

const angleAt = (at: number, duration: number, { fromHz, toHz }: Chirp): number =>
  2 * Math.PI * duration * at * (fromHz + ((toHz - fromHz) * at) / 2);

export function addTone(wave: Waveform, start: number, duration: number, chirp: Chirp): void {
  addOver(wave, start, start + duration, (at) => {
    const loudness = Math.sin((Math.PI / 2) * Math.min(1, at / 0.2, (1 - at) / 0.4));
    return chirp.peak * loudness * Math.sin(angleAt(at, duration, chirp));
  });
}

/** Every beat is the same: one tone for each sound, and a second for a split S2. */
export const plainVoice = (wave: Waveform): Voice => ({
  s1: (start, duration, peak) => addTone(wave, start, duration, { fromHz: 90, toHz: 50, peak }),
  s2(start, duration, peak, split) {
    const chirp = { fromHz: 135, toHz: 85, peak };
    addTone(wave, start, duration, chirp);
    if (split > 0) addTone(wave, start + split, duration, { ...chirp, peak: 0.6 * peak });
    return split;
  },
});

/**
 * S1 is the mitral valve and then the tricuspid, and S2 the aortic and then the pulmonary. Breathing in makes the
 * second of each later and louder, and the whole sound fainter.
 */
export function naturalVoice(wave: Waveform, random: Random): Voice {
  function addPair(start: number, duration: number, peak: number, hz: number, split: number): void {
    const [breath, length] = [breathAt(start), duration + split];
    const pitch = hz * (1 + 0.05 * random.normal());
    const chirp = { fromHz: 1.35 * pitch, toHz: 0.7 * pitch, peak: peak * (0.95 - 0.1 * breath) };
    const phase = 0.4 * random.normal();
    /** A quick rise and a slower fall, with a higher mode that dies away first. Both set one chest wall ringing. */
    function addClosure(from: number, to: number, share: number): void {
      const level = chirp.peak * share * (1 + 0.05 * random.normal());
      addOver(wave, start + from, start + to, (at) => {
        const angle = phase + angleAt((from + at * (to - from)) / length, length, chirp);
        const overtone = 0.35 * Math.exp(-2.5 * at) * Math.sin(2.1 * angle);
        return level * Math.sin(Math.PI * at ** 0.8) ** 2 * (Math.sin(angle) + overtone);
      });
    }
    // The tails reach past the sound's edges, which are where it stands out from the background.
    addClosure(-0.05 * duration, 0.7 * duration, 1.1);
    addClosure(duration * (0.41 + 0.06 * breath) + split, length + 0.13 * duration, 0.7 + 0.1 * breath);
  }
  return {
    s1: (start, duration, peak) => addPair(start, duration, peak, 70, 0),
    s2(start, duration, peak, meanSplit) {
      const split = meanSplit * (1 + 0.25 * breathAt(start));
      addPair(start, duration, peak, 105, split);
      return split;
    },
  };
}
