import { durationOf, type Interval, type Waveform } from "../../base/waveform";
import { findRuns } from "../../dsp/runs";
import { mapSamples, mean, peakOf } from "../../dsp/statistics";
import { decode, type Segment } from "./decoder";
import { FRAME_RATE, NO_HEART, STATES } from "./state-probabilities";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

export interface Segmentation {
  readonly sounds: readonly Interval[];
  readonly unusable: readonly Interval[];
  /** The probability of each of the states against time. */
  readonly probabilities: readonly Waveform[];
}

export const MIN_CONFIDENCE = 0.55;
/** Once a heartbeat is known to be there, this share of the confidence is enough for its fainter stretches. */
const ONCE_HEARD = 0.75;
/** A sound's neighbourhood, in sounds to each side, over which confidence is averaged. */
const NEIGHBOURS = 3;
/** S1, S2 and S1 again, or S2, S1 and S2: the least that shows a period. */
const FEWEST_SOUNDS = 3;
/** Noise can pass for a beat or two. A heartbeat has this many sounds in a row and lasts this long, or fills most of a clip. */
const CONVINCING_SOUNDS = 7;
const CONVINCING_SECONDS = 2.5;
const CONVINCING_SHARE = 0.6;

const isSound = ({ state }: Segment): boolean => state === 0 || state === 2;

/** Where two segments meet, in frames, to a fraction of one. */
function boundary(probabilities: readonly Float64Array[], before: Segment, after: Segment): number {
  const share = (frame: number): number =>
    probabilities[before.state][frame] / (probabilities[before.state][frame] + probabilities[after.state][frame]) || 0;
  const shift = share(after.from - 1) + share(after.from) - 1;
  return after.from - 0.5 + Math.max(-0.49, Math.min(0.49, shift));
}

/** The parts of the path between those with no heartbeat. */
function stretchesOf(path: readonly Segment[]): Segment[][] {
  const stretches: Segment[][] = [[]];
  for (const segment of path) {
    if (segment.state === NO_HEART) stretches.push([]);
    else stretches[stretches.length - 1].push(segment);
  }
  return stretches;
}

/** A sound at either end is left out, since it is cut. */
function soundsOf(
  stretch: readonly Segment[],
  probabilities: readonly Float64Array[],
  t0: number,
): (Interval & { confidence: number })[] {
  return stretch.flatMap((segment, i) => {
    const [before, after] = [stretch[i - 1], stretch[i + 1]];
    if (!isSound(segment) || !before || !after) return [];
    return {
      label: STATES[segment.state],
      start: t0 + boundary(probabilities, before, segment) / FRAME_RATE,
      end: t0 + boundary(probabilities, segment, after) / FRAME_RATE,
      confidence: Number(peakOf(probabilities[segment.state].subarray(segment.from, segment.to)).toFixed(2)),
    };
  });
}

interface Usable {
  readonly start: number;
  readonly end: number;
  readonly sounds: readonly Interval[];
}

/** The runs of sounds that the network is sure enough of. */
function usableIn(
  stretch: readonly Segment[],
  probabilities: readonly Float64Array[],
  t0: number,
  least: number,
): Usable[] {
  const sounds = soundsOf(stretch, probabilities, t0);
  const confidences = sounds.map(({ confidence }) => confidence);
  const between = (i: number): number => {
    if (i === 0) return t0 + stretch[0].from / FRAME_RATE;
    return i === sounds.length ? t0 + stretch.at(-1)!.to / FRAME_RATE : (sounds[i - 1].end + sounds[i].start) / 2;
  };
  return findRuns(
    sounds.length,
    (i) => mean(confidences.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1)) >= least,
  )
    .filter(({ from, to }) => to - from >= FEWEST_SOUNDS)
    .map(({ from, to }) => ({ start: between(from), end: between(to), sounds: sounds.slice(from, to) }));
}

/** Turns the network's log probabilities into sounds. `leastConfidence` is what the best stretch needs. */
export function segmentationOf(
  signal: Waveform,
  logProbabilities: readonly Float64Array[],
  leastConfidence: number,
): Segmentation {
  const { t0 } = signal;
  const probabilities = logProbabilities.map((row) => mapSamples(row, Math.exp));
  const stretches = stretchesOf(decode(logProbabilities));
  const foundAt = (least: number): Usable[] => stretches.flatMap((each) => usableIn(each, probabilities, t0, least));
  const isConvincing = ({ start, end, sounds }: Usable): boolean =>
    (sounds.length >= CONVINCING_SOUNDS && end - start >= CONVINCING_SECONDS) ||
    end - start >= CONVINCING_SHARE * durationOf(signal);
  const usable = foundAt(leastConfidence).some(isConvincing) ? foundAt(ONCE_HEARD * leastConfidence) : [];
  const unusable = [t0, ...usable.map(({ end }) => end)]
    .map((start, i) => ({ label: "unusable", start, end: usable[i]?.start ?? t0 + durationOf(signal) }))
    .filter(({ start, end }) => end > start);
  return {
    sounds: usable.flatMap(({ sounds }) => sounds),
    unusable,
    probabilities: probabilities.map((samples) => ({ t0, sampleRate: FRAME_RATE, samples, unit: "" })),
  };
}
