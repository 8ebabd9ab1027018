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

/** A step as one integer: 4 × its candidate's index, plus 2 for S2, plus 1 if it follows. */
export type Codes = Int32Array;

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

export const stepsOf = (codes: Codes, candidates: readonly Candidate[]): Step[] =>
  Array.from(codes, (code) => ({
    candidate: candidates[code >> 2],
    sound: (code >> 1) & 1,
    follows: (code & 1) === 1,
  }));

/**
 * Searches for the best sequence of S1 and S2 through some candidates, for one rhythm at a time. A path scores the sum
 * of its candidates' scores and the log likelihood ratios of its gaps, less the costs of misses and restarts. A gap has
 * Student's t distribution, since with a normal one an early beat would break the path.
 *
 * It holds the kernels' memory, so no other kernel may run until its last use.
 */
export class PathFinder {
  readonly #candidates: readonly Candidate[];
  readonly #space: ReturnType<typeof workspace>;
  readonly #pointers: Int32Array;
  #timbres: Rhythm["timbres"] | null = null;
  #last = -1;

  constructor(candidates: readonly Candidate[]) {
    const count = candidates.length;
    this.#candidates = candidates;
    this.#space = workspace(count, 2 * count, 16, 2 * count, count);
    const [times, , , , room] = this.#space.arrays;
    this.#pointers = new Int32Array(room.buffer, room.byteOffset, 2 * count);
    for (let i = 0; i < count; i++) times[i] = candidates[i].time;
  }

  #fillGains(timbres: Rhythm["timbres"]): void {
    const gains = this.#space.arrays[1];
    for (let state = 0; state < gains.length; state++) {
      const { score, logHeight, logPitch } = this.#candidates[state >> 1];
      const timbre = timbres?.[state & 1];
      gains[state] = timbre
        ? score -
          COSTS.height * Math.abs(logHeight - timbre.logHeight) -
          COSTS.pitch * Math.abs(logPitch - timbre.logPitch)
        : score;
    }
    this.#timbres = timbres;
  }

  #setLink(lane: number, length: number, spread: number, cost: number): void {
    const links = this.#space.arrays[2];
    links[lane] = length;
    links[4 + lane] = 1 / (DEGREES_OF_FREEDOM * spread * spread);
    links[8 + lane] = Math.log(CHANCE_SPREAD / spread) - cost;
  }

  /** Gives the score of the best path. */
  search({ gaps, timbres }: Rhythm): number {
    if (timbres !== this.#timbres) this.#fillGains(timbres);
    const { 0: systole, 1: diastole } = gaps;
    const period = systole.length + diastole.length;
    const spread = Math.hypot(systole.spread, diastole.spread);
    this.#setLink(0, diastole.length, diastole.spread, 0);
    // A whole cycle is the link that lacks its other sound.
    this.#setLink(1, period, spread, COSTS.miss);
    this.#setLink(2, period, spread, COSTS.miss);
    this.#setLink(3, systole.length, systole.spread, 0);
    const { 0: times, 1: gains, 2: links, 3: totals, 4: pointers } = this.#space.arrays;
    this.#last = this.#space.kernels.bestRhythmPath(
      times.length,
      times.byteOffset,
      gains.byteOffset,
      links.byteOffset,
      totals.byteOffset,
      pointers.byteOffset,
      SHORTEST_GAP,
      Math.max(1.4 * period, diastole.length + 4 * diastole.spread),
      0.75 * period,
      COSTS.restart,
      (DEGREES_OF_FREEDOM + 1) / 2,
    );
    return links[0];
  }

  /** The steps in the last search's path. Most guesses are judged by their number alone. */
  count(): number {
    let count = 0;
    for (let state = this.#last; state >= 0; state = this.#pointers[state] >> 1) count++;
    return count;
  }

  codes(): Codes {
    const codes = new Int32Array(this.count());
    for (let state = this.#last, i = codes.length; state >= 0; state = this.#pointers[state] >> 1)
      codes[--i] = 2 * state + (this.#pointers[state] & 1);
    return codes;
  }
}
