import type { TimeSpan } from "../base/time-span";
import { samplesBetween, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { mean } from "../dsp/statistics";
import { bandEnvelopes } from "./band-power";

export type MurmurShape = "crescendo" | "decrescendo" | "diamond" | "plateau";

/** 3 dB as a ratio of amplitudes. Fifths of a murmur that differ by less count as level. */
const LEVEL_RATIO = 1.4;
const PIECES = 5;

/**
 * Compares the loudest fifth of a murmur with its first and last, in the median beat and in a band around its pitch. A
 * crescendo rises, a decrescendo falls, a diamond does both and a plateau neither.
 */
export function shapeOf(signal: Waveform, spans: readonly TimeSpan[], pitchHz: number, timing: string): MurmurShape {
  const [envelope] = bandEnvelopes(signal, [[0.7 * pitchHz, 2.5 * pitchHz]], 0.008);
  const levels = Array.from({ length: PIECES }, (_, piece) =>
    median(
      spans.map(({ start, end }) => {
        const width = (end - start) / PIECES;
        return mean(samplesBetween(envelope, start + piece * width, start + (piece + 1) * width)) || 0;
      }),
    ),
  );
  const peak = Math.max(...levels);
  const falls = peak > LEVEL_RATIO * levels[PIECES - 1];
  // Every murmur has an attack, which is no swell: one that never falls must go on rising after its first fifth.
  const opening = falls ? levels[0] : mean(levels.slice(0, 2));
  // One that peaks in mid-systole has swelled, though S1 may hide that.
  const rises = (peak > LEVEL_RATIO * opening && levels.indexOf(peak) > 1) || (falls && timing === "mid-systolic");
  return rises && falls ? "diamond" : rises ? "crescendo" : falls ? "decrescendo" : "plateau";
}
