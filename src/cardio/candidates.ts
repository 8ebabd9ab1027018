import { indexAt, samplesBetween, timeAt, withSamples, type Interval, type Waveform } from "../base/waveform";
import { movingMean } from "../dsp/envelopes";
import { meanFrames } from "../dsp/frames";
import { loudLevel } from "../dsp/loud-level";
import { quantile } from "../dsp/quantile";
import { heightBetween, lowestBetween } from "../dsp/spans";
import { soundPowers } from "./cycle-profile";
import { memoize } from "./memoize";

// The scoring is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

/** A peak of the envelope that may be S1 or S2. Logarithms are natural. */
export interface Candidate {
  readonly time: number;
  /** The same moment, in frames of `candidateRate`. */
  readonly frame: number;
  readonly logHeight: number;
  readonly logPitch: number;
  /** How much it looks like a heart sound, as log odds. */
  readonly score: number;
}

const FRAME_RATE = 200;
/** The smoothed envelope needs no more for its background level. */
const BACKGROUND_RATE = 66;
const SMOOTHING_SECONDS = 0.03;
/** A candidate is the highest point within this, and is penalised for a higher one within the next. */
const PEAK_RADIUS_SECONDS = 0.04;
const NEIGHBOUR_SECONDS = 0.074;
const TROUGH_SECONDS = 0.09;
/** Levels are floored at this share of the loud sounds, and contrasts capped, so that silence is not infinite evidence. */
const FLOOR_SHARE = 0.02;
const LARGEST_CONTRAST = 2.2;
/** A peak that falls by less than this on both sides is likely a ripple on a murmur. */
const RIPPLE_CONTRAST = 1.1;
/**
 * Chosen by a coordinate search on the training recordings (docs/accuracy.md). The bias makes a noise peak score below
 * 0.
 */
const WEIGHTS = {
  bias: -1.8,
  overBackground: 1.2,
  overTroughs: 0.85,
  ripple: 2.2,
  overNeighbour: 0.88,
  heightMismatch: 0.5,
  upperBand: 0.4,
};

/** The RMS frequency, RMS(dx/dt) / (2π RMS(x)), over 60 ms. For a tone it is the tone's frequency. */
function pitchHz(signal: Waveform, time: number): number {
  const { samples } = signal;
  let power = 0;
  let slopePower = 0;
  for (let i = (indexAt(signal, time - 0.03) + 1) | 0, end = indexAt(signal, time + 0.03) | 0; i < end; i++) {
    const slope = samples[i] - samples[i - 1];
    power += samples[i] * samples[i];
    slopePower += slope * slope;
  }
  return slopePower > 0 && power > 0 ? (Math.sqrt(slopePower / power) * signal.sampleRate) / (2 * Math.PI) : 1;
}

/**
 * ln(peak / background), as amplitudes, in the upper part of the sounds' band, which a rumble of noise does not reach.
 */
function upperBandContrast(power: Waveform, time: number): number {
  const ratio =
    heightBetween(power, time - 0.03, time + 0.03) / quantile(samplesBetween(power, time - 0.5, time + 0.5), 0.4);
  return Math.min(LARGEST_CONTRAST, Math.log(ratio || 1) / 2);
}

interface Levels {
  readonly frames: Waveform;
  readonly sparse: Waveform;
  readonly loud: Float64Array;
}

const framesOf = memoize((envelope) => {
  const coarse = meanFrames(envelope, FRAME_RATE);
  const frames = withSamples(coarse, movingMean(coarse.samples, SMOOTHING_SECONDS * coarse.sampleRate));
  const levels = { frames, sparse: meanFrames(frames, BACKGROUND_RATE), loud: loudLevel(frames) };
  // A drag of the threshold asks again and again for the same peaks.
  return { levels, known: new WeakMap<Waveform, Map<number, Candidate | null>>() };
});

export const candidateRate = (envelope: Waveform): number => framesOf(envelope).levels.frames.sampleRate;

const upperPowerOf = memoize((signal): Waveform | undefined => {
  const power = soundPowers(signal).at(1);
  return power && meanFrames(power, FRAME_RATE / 4);
});

const contrast = (height: number, level: number, floor: number): number =>
  Math.min(LARGEST_CONTRAST, Math.log(height / Math.max(level, floor)));

/** A score is a weighted sum of log height ratios: over the background, the troughs beside it and the highest neighbour. */
function candidateAt(
  { frames, sparse, loud }: Levels,
  index: number,
  signal: Waveform,
  upper?: Waveform,
): Candidate | null {
  const time = timeAt(frames, index);
  const height = frames.samples[index];
  const isTop = height >= heightBetween(frames, time - PEAK_RADIUS_SECONDS, time + PEAK_RADIUS_SECONDS);
  if (!(loud[index] > 0 && height > 0 && isTop)) return null;
  const floor = FLOOR_SHARE * loud[index];
  const logHeight = Math.log(height / loud[index]);
  const before = contrast(height, Math.min(height, lowestBetween(frames, time - TROUGH_SECONDS, time)), floor);
  const after = contrast(height, Math.min(height, lowestBetween(frames, time, time + TROUGH_SECONDS)), floor);
  const background = quantile(samplesBetween(sparse, time - 0.75, time + 0.75), 0.3);
  const neighbour = heightBetween(frames, time - NEIGHBOUR_SECONDS, time + NEIGHBOUR_SECONDS);
  const score =
    WEIGHTS.bias +
    WEIGHTS.overBackground * contrast(height, background, floor) +
    (WEIGHTS.overTroughs * (before + after)) / 2 -
    WEIGHTS.ripple * Math.max(0, RIPPLE_CONTRAST - Math.max(before, after)) +
    WEIGHTS.overNeighbour * contrast(height, neighbour, floor) -
    WEIGHTS.heightMismatch * Math.abs(logHeight) +
    WEIGHTS.upperBand * (upper ? upperBandContrast(upper, time) : 0);
  return { time, frame: index, logHeight, logPitch: Math.log(pitchHz(signal, time)), score };
}

/** Each pulse gives a candidate for each of its peaks, since a murmur can join two sounds into one pulse. */
export function findCandidates(pulses: readonly Interval[], envelope: Waveform, signal: Waveform): Candidate[] {
  const { levels, known } = framesOf(envelope);
  const { frames } = levels;
  const byIndex = known.get(signal) ?? new Map<number, Candidate | null>();
  known.set(signal, byIndex);
  const [{ samples }, candidates] = [frames, [] as Candidate[]];
  let next = 0;
  for (const pulse of pulses) {
    const end = indexAt(frames, pulse.end);
    for (next = Math.max(next, indexAt(frames, pulse.start)); next < end; next++) {
      if (samples[next] <= samples[next - 1] || samples[next] < samples[next + 1]) continue;
      if (!byIndex.has(next)) byIndex.set(next, candidateAt(levels, next, signal, upperPowerOf(signal)));
      const candidate = byIndex.get(next);
      if (candidate) candidates.push(candidate);
    }
  }
  return candidates;
}
