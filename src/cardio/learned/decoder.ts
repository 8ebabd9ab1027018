import { median } from "../../dsp/quantile";
import { FRAME_RATE, NO_HEART } from "./frame-odds";

/** A run of frames in one state. `to` is one past the last. */
export interface Segment {
  readonly state: number;
  readonly from: number;
  readonly to: number;
}

/** A Student's t distribution of the log of a length in frames. Its long tails let irregular beats through. */
interface Length {
  readonly usual: number;
  readonly spread: number;
}

/** The lengths of S1, systole, S2 and diastole that are expected at a frame. */
type Expectation = (frame: number) => readonly Length[];

const CYCLE = 4;
const DEGREES_OF_FREEDOM = 3;
/** In frames. They allow 30 to 220 bpm, and a pause. */
const SHORTEST = [2, 1, 1, 2];
const LONGEST = [13, 23, 12, 110];
const ANY_HEART: readonly Length[] = [
  { usual: 5.5, spread: 0.4 },
  { usual: 7, spread: 0.6 },
  { usual: 4.5, spread: 0.4 },
  { usual: 15, spread: 1.2 },
];
const LEAST_SPREAD = [0.2, 0.15, 0.2, 0.1];
/** Neighbouring frames share their evidence, so each counts for less than it claims. */
const EVIDENCE = 0.5;
/** Keeps one confident frame from outweighing the rhythm. */
const LEAST_ODDS = -8;
/** For losing the heartbeat, and for finding it again. */
const BREAK_COST = 3;
/** The heartbeat is given up only where the network clearly prefers that. */
const NO_HEART_COST = 0.5;
const NEIGHBOURS = 6;

function lengthScores({ usual, spread }: Length, state: number): Float64Array {
  return Float64Array.from(
    { length: LONGEST[state] + 1 },
    (_, frames) =>
      (-(DEGREES_OF_FREEDOM + 1) / 2) * Math.log1p((Math.log(frames / usual) / spread) ** 2 / DEGREES_OF_FREEDOM),
  );
}

function runningEvidence(odds: Float64Array, cost: number): Float64Array {
  const sums = new Float64Array(odds.length + 1);
  odds.forEach((value, i) => (sums[i + 1] = sums[i] + EVIDENCE * (Math.max(value, LEAST_ODDS) - cost)));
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

  offer(at: number, score: number, length: number): void {
    if (score <= this.scores[at]) return;
    this.scores[at] = score;
    this.lengths[at] = length;
  }
}

/** Viterbi over a hidden semi-Markov model. A segment that an end or a break cuts may be of any shortness. */
function bestPath(sums: readonly Float64Array[], expected: Expectation): Segment[] {
  const frames = sums[0].length - 1;
  const [whole, cut] = [0, 1].map(() => ANY_HEART.map(() => new Trellis(frames)));
  const lost = new Float64Array(frames + 1);
  const lostAfter = new Int8Array(frames + 1).fill(NO_HEART);
  const bestCut = (at: number): number =>
    cut.reduce((best, { scores }, state) => (scores[at] > cut[best].scores[at] ? state : best), 0);
  let [lengths, scores]: [readonly Length[], Float64Array[]] = [[], []];
  for (let to = 1; to <= frames; to++) {
    if (expected(to) !== lengths) scores = (lengths = expected(to)).map(lengthScores);
    for (let state = 0; state < CYCLE; state++) {
      const [before, sum, { usual }] = [whole[(state + CYCLE - 1) % CYCLE].scores, sums[state], lengths[state]];
      for (let length = 1; length <= Math.min(to, LONGEST[state]); length++) {
        const from = to - length;
        const heard = sum[to] - sum[from];
        const ifCut = heard + (length > usual ? scores[state][length] : 0);
        if (length >= SHORTEST[state]) whole[state].offer(to, before[from] + heard + scores[state][length], length);
        whole[state].offer(to, lost[from] - (from > 0 ? BREAK_COST : 0) + ifCut, -length);
        cut[state].offer(to, before[from] + ifCut, length);
      }
    }
    const last = bestCut(to - 1);
    const leaving = cut[last].scores[to - 1] - BREAK_COST;
    if (leaving > lost[to - 1]) lostAfter[to] = last;
    lost[to] = Math.max(lost[to - 1], leaving) + sums[NO_HEART][to] - sums[NO_HEART][to - 1];
  }

  const path: Segment[] = [];
  let state = cut[bestCut(frames)].scores[frames] > lost[frames] ? bestCut(frames) : NO_HEART;
  for (let to = frames, isCut = true; to > 0; to = path[path.length - 1].from) {
    if (state === NO_HEART) {
      let from = to - 1;
      while (from > 0 && lostAfter[from + 1] === NO_HEART) from--;
      path.push({ state, from, to });
      [state, isCut] = [lostAfter[from + 1], true];
    } else {
      const length: number = (isCut ? cut : whole)[state].lengths[to];
      path.push({ state, from: to - Math.abs(length), to });
      [state, isCut] = [length < 0 ? NO_HEART : (state + CYCLE - 1) % CYCLE, false];
    }
  }
  return path.reverse();
}

/** Each second's lengths, from the beats around it. An irregular rhythm shows as a wide spread. */
function expectationFrom(path: readonly Segment[], frames: number): Expectation {
  const uncut = path.filter((_, i) => [path[i - 1], path[i + 1]].every((other) => other && other.state !== NO_HEART));
  const byState = ANY_HEART.map((anyHeart, state) => {
    const segments = uncut.filter((segment) => segment.state === state);
    let next = 0;
    return Array.from({ length: Math.floor(frames / FRAME_RATE) + 1 }, (_, second): Length => {
      while (next < segments.length && segments[next].from < second * FRAME_RATE) next++;
      const first = Math.max(0, Math.min(next - NEIGHBOURS, segments.length - 2 * NEIGHBOURS));
      const logs = segments.slice(first, first + 2 * NEIGHBOURS).map(({ from, to }) => Math.log(to - from));
      if (logs.length < 3) return anyHeart;
      const centre = median(logs);
      const scatter = 1.5 * median(logs.map((value) => Math.abs(value - centre)));
      return { usual: Math.exp(centre), spread: Math.max(LEAST_SPREAD[state], scatter) };
    });
  });
  const bySecond = byState[0].map((_, second) => byState.map((lengths) => lengths[second]));
  return (frame) => bySecond[Math.floor(frame / FRAME_RATE)];
}

/** The likeliest run of states: first for any heart, then for the rhythm that this found. */
export function decode(odds: readonly Float64Array[]): Segment[] {
  const sums = odds.map((row, state) => runningEvidence(row, state === NO_HEART ? NO_HEART_COST : 0));
  const rough = bestPath(sums, () => ANY_HEART);
  return bestPath(sums, expectationFrom(rough, odds[0].length));
}
