import { workspace } from "../dsp/kernels/wasm-module";
import type { Candidate } from "./candidates";

// The model is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

/** The usual length of a gap between two sounds, and how much it varies, in seconds. */
export interface Gap {
  readonly length: number;
  readonly spread: number;
}

/** What one of the two sounds is usually like. */
export type Timbre = Pick<Candidate, "logHeight" | "logPitch">;

/** Index 0 is S1 and the systole after it; index 1 is S2 and diastole. */
export interface Rhythm {
  readonly gaps: readonly [Gap, Gap];
  readonly timbres?: readonly [Timbre, Timbre];
}

export interface Step {
  readonly candidate: Candidate;
  /** 0 for S1, 1 for S2. */
  readonly sound: number;
  /** False where the path starts afresh, after noise or a dropout. */
  readonly follows: boolean;
}

export interface Path {
  readonly steps: readonly Step[];
  /** Log odds against the candidates being unrelated peaks. */
  readonly score: number;
}

const SHORTEST_GAP = 0.1;
/** A rhythm whose gaps vary by this much says nothing about where the next sound is. */
const CHANCE_SPREAD = 0.1;
const DEGREES_OF_FREEDOM = 4;
/** In log odds: for a sound that is missing, for starting afresh, and for each unit of unusual height and pitch. */
const COSTS = { miss: 2.5, restart: 5, height: 0.5, pitch: 1 };

function scoreAs(candidate: Candidate, timbre: Timbre | undefined): number {
  if (!timbre) return candidate.score;
  return (
    candidate.score -
    COSTS.height * Math.abs(candidate.logHeight - timbre.logHeight) -
    COSTS.pitch * Math.abs(candidate.logPitch - timbre.logPitch)
  );
}

function fillGains(gains: Float64Array, candidates: readonly Candidate[], timbres: Rhythm["timbres"]): void {
  for (let state = 0; state < gains.length; state++)
    gains[state] = scoreAs(candidates[state >> 1], timbres?.[state & 1]);
}

function stepsTo(last: number, pointers: Int32Array, candidates: readonly Candidate[]): Step[] {
  const steps: Step[] = [];
  for (let state = last; state >= 0; state = pointers[state] >> 1)
    steps.push({ candidate: candidates[state >> 1], sound: state & 1, follows: (pointers[state] & 1) === 1 });
  return steps.reverse();
}

function countTo(last: number, pointers: Int32Array): number {
  let count = 0;
  for (let state = last; state >= 0; state = pointers[state] >> 1) count++;
  return count;
}

/** A path's steps can be listed until the next search. Most guesses are judged by their number alone. */
export interface Search extends Pick<Path, "score"> {
  readonly count: number;
  readonly steps: () => Step[];
}

/**
 * Gives the search for the best sequence of S1 and S2 through these candidates, for one rhythm. A path scores the sum of
 * its candidates' scores and the log likelihood ratios of its gaps, less the costs of misses and restarts. A gap has
 * Student's t distribution, since with a normal one an early beat would break the path.
 *
 * The search holds the kernels' memory, so no other kernel may run until its last use.
 */
export function pathFinder(candidates: readonly Candidate[]): (rhythm: Rhythm) => Search {
  const count = candidates.length;
  const { kernels, arrays } = workspace(count, 2 * count, 16, 2 * count, count);
  const [times, gains, links, totals, room] = arrays;
  const pointers = new Int32Array(room.buffer, room.byteOffset, 2 * count);
  candidates.forEach(({ time }, i) => (times[i] = time));
  let gainsFor: Rhythm["timbres"] | null = null;
  return ({ gaps: [systole, diastole], timbres }) => {
    if (timbres !== gainsFor) fillGains(gains, candidates, timbres);
    gainsFor = timbres;
    // A whole cycle is the link that lacks its other sound.
    const cycle = { length: systole.length + diastole.length, spread: Math.hypot(systole.spread, diastole.spread) };
    [diastole, cycle, cycle, systole].forEach((gap, lane) => {
      links[lane] = gap.length;
      links[4 + lane] = 1 / (DEGREES_OF_FREEDOM * gap.spread ** 2);
      links[8 + lane] = Math.log(CHANCE_SPREAD / gap.spread) - (gap === cycle ? COSTS.miss : 0);
    });
    const last = kernels.bestRhythmPath(
      count,
      times.byteOffset,
      gains.byteOffset,
      links.byteOffset,
      totals.byteOffset,
      room.byteOffset,
      SHORTEST_GAP,
      Math.max(1.4 * cycle.length, diastole.length + 4 * diastole.spread),
      0.75 * cycle.length,
      COSTS.restart,
      (DEGREES_OF_FREEDOM + 1) / 2,
    );
    return { score: links[0], count: countTo(last, pointers), steps: () => stepsTo(last, pointers, candidates) };
  };
}
