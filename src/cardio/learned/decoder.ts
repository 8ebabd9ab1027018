import { median } from "../../dsp/quantile";
import { FRAME_RATE, NO_HEART } from "./state-probabilities";

// A hidden semi-Markov model of S1, systole, S2 and diastole, after Schmidt et al. (2010),
// doi:10.1088/0967-3334/31/4/004, and Springer et al. (2016), doi:10.1109/TBME.2015.2475278. Here a network gives the
// emissions, durations are log-t, and a fifth state is no heartbeat. The constants are not the papers': they are
// empirical (docs/accuracy.md names the tuning recordings).

/** A run of frames in one state. `to` is one past the last. */
export interface Segment {
  readonly state: number;
  readonly from: number;
  readonly to: number;
}

/** A Student's t distribution of the log of a duration in frames. Its long tails let irregular beats through. */
interface DurationModel {
  readonly usual: number;
  readonly spread: number;
}

/** The durations of S1, systole, S2 and diastole that are expected at a frame. */
type DurationsAt = (frame: number) => readonly DurationModel[];

const CYCLE_STATES = 4;
const DEGREES_OF_FREEDOM = 3;
/** In frames. They allow 30 to 220 bpm, and a pause. */
const SHORTEST = [2, 1, 1, 2];
const LONGEST = [13, 23, 12, 110];
const PRIOR_DURATIONS: readonly DurationModel[] = [
  { usual: 5.5, spread: 0.4 },
  { usual: 7, spread: 0.6 },
  { usual: 4.5, spread: 0.4 },
  { usual: 15, spread: 1.2 },
];
const LEAST_SPREAD = [0.2, 0.15, 0.2, 0.1];
/** Neighbouring frames share their evidence, so each counts for less than it claims. */
const EMISSION_WEIGHT = 0.3;
/** Keeps one confident frame from outweighing the rhythm. */
const LOG_PROBABILITY_FLOOR = -8;
/** For losing the heartbeat, and for finding it again. */
const BREAK_COST = 1.5;
/** The heartbeat is given up only where the network clearly prefers that. */
const NO_HEART_COST = 0.5;
const NEIGHBOURS = 12;

function durationScores({ usual, spread }: DurationModel, state: number): Float64Array {
  return Float64Array.from(
    { length: LONGEST[state] + 1 },
    (_, frames) =>
      (-(DEGREES_OF_FREEDOM + 1) / 2) * Math.log1p((Math.log(frames / usual) / spread) ** 2 / DEGREES_OF_FREEDOM),
  );
}

function cumulativeEmissions(logProbabilities: Float64Array, cost: number): Float64Array {
  const sums = new Float64Array(logProbabilities.length + 1);
  logProbabilities.forEach(
    (value, i) => (sums[i + 1] = sums[i] + EMISSION_WEIGHT * (Math.max(value, LOG_PROBABILITY_FLOOR) - cost)),
  );
  return sums;
}

/** The best way to reach each frame boundary, with the length of its last segment: negative if a break comes before. */
class Trellis {
  readonly scores: Float64Array;
  readonly lengths: Int8Array;

  constructor(frames: number) {
    this.scores = new Float64Array(frames + 1).fill(-Infinity);
    this.lengths = new Int8Array(frames + 1);
  }

  relax(at: number, score: number, length: number): void {
    if (score <= this.scores[at]) return;
    this.scores[at] = score;
    this.lengths[at] = length;
  }
}

/** The Viterbi path. A segment that an end or a break truncates has no least duration. */
function viterbi(sums: readonly Float64Array[], expected: DurationsAt): Segment[] {
  const frames = sums[0].length - 1;
  const [whole, cut] = [0, 1].map(() => PRIOR_DURATIONS.map(() => new Trellis(frames)));
  const noHeartScores = new Float64Array(frames + 1);
  const stateBeforeBreak = new Int8Array(frames + 1).fill(NO_HEART);
  const bestCut = (at: number): number =>
    cut.reduce((best, { scores }, state) => (scores[at] > cut[best].scores[at] ? state : best), 0);
  let [lengths, scores]: [readonly DurationModel[], Float64Array[]] = [[], []];
  for (let to = 1; to <= frames; to++) {
    if (expected(to) !== lengths) scores = (lengths = expected(to)).map(durationScores);
    for (let state = 0; state < CYCLE_STATES; state++) {
      const [before, sum, { usual }] = [
        whole[(state + CYCLE_STATES - 1) % CYCLE_STATES].scores,
        sums[state],
        lengths[state],
      ];
      for (let length = 1; length <= Math.min(to, LONGEST[state]); length++) {
        const from = to - length;
        const emission = sum[to] - sum[from];
        const ifCut = emission + (length > usual ? scores[state][length] : 0);
        if (length >= SHORTEST[state]) whole[state].relax(to, before[from] + emission + scores[state][length], length);
        whole[state].relax(to, noHeartScores[from] - (from > 0 ? BREAK_COST : 0) + ifCut, -length);
        cut[state].relax(to, before[from] + ifCut, length);
      }
    }
    const last = bestCut(to - 1);
    const leaving = cut[last].scores[to - 1] - BREAK_COST;
    if (leaving > noHeartScores[to - 1]) stateBeforeBreak[to] = last;
    noHeartScores[to] = Math.max(noHeartScores[to - 1], leaving) + sums[NO_HEART][to] - sums[NO_HEART][to - 1];
  }

  const path: Segment[] = [];
  let state = cut[bestCut(frames)].scores[frames] > noHeartScores[frames] ? bestCut(frames) : NO_HEART;
  for (let to = frames, isCut = true; to > 0; to = path[path.length - 1].from) {
    if (state === NO_HEART) {
      let from = to - 1;
      while (from > 0 && stateBeforeBreak[from + 1] === NO_HEART) from--;
      path.push({ state, from, to });
      [state, isCut] = [stateBeforeBreak[from + 1], true];
    } else {
      const length: number = (isCut ? cut : whole)[state].lengths[to];
      path.push({ state, from: to - Math.abs(length), to });
      [state, isCut] = [length < 0 ? NO_HEART : (state + CYCLE_STATES - 1) % CYCLE_STATES, false];
    }
  }
  return path.reverse();
}

/**
 * Each second's durations, from the beats around it: the median of their logs, and 1.5 median absolute deviations as
 * the standard deviation. An irregular rhythm shows as a wide spread.
 */
function estimateDurations(path: readonly Segment[], frames: number): DurationsAt {
  const uncut = path.filter((_, i) => [path[i - 1], path[i + 1]].every((other) => other && other.state !== NO_HEART));
  const byState = PRIOR_DURATIONS.map((prior, state) => {
    const segments = uncut.filter((segment) => segment.state === state);
    let next = 0;
    return Array.from({ length: Math.floor(frames / FRAME_RATE) + 1 }, (_, second): DurationModel => {
      while (next < segments.length && segments[next].from < second * FRAME_RATE) next++;
      const first = Math.max(0, Math.min(next - NEIGHBOURS, segments.length - 2 * NEIGHBOURS));
      const logs = segments.slice(first, first + 2 * NEIGHBOURS).map(({ from, to }) => Math.log(to - from));
      if (logs.length < 3) return prior;
      const centre = median(logs);
      const deviation = 1.5 * median(logs.map((value) => Math.abs(value - centre)));
      return { usual: Math.exp(centre), spread: Math.max(LEAST_SPREAD[state], deviation) };
    });
  });
  const bySecond = byState[0].map((_, second) => byState.map((lengths) => lengths[second]));
  return (frame) => bySecond[Math.floor(frame / FRAME_RATE)];
}

/** The likeliest sequence of states: first with the prior durations, then twice with those that the last pass found. */
export function decode(logProbabilities: readonly Float64Array[]): Segment[] {
  const sums = logProbabilities.map((row, state) => cumulativeEmissions(row, state === NO_HEART ? NO_HEART_COST : 0));
  const refined = (path: readonly Segment[]): Segment[] =>
    viterbi(sums, estimateDurations(path, logProbabilities[0].length));
  return refined(refined(viterbi(sums, () => PRIOR_DURATIONS)));
}
