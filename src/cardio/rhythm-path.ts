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
  readonly #frameRate: number;
  /** In frames, from the first candidate to the last. */
  readonly #span: number;
  readonly #space: ReturnType<typeof workspace>;
  readonly #pointers: Int32Array;
  #timbres: Rhythm["timbres"] | null = null;
  #last = -1;

  constructor(candidates: readonly Candidate[], frameRate: number) {
    const count = candidates.length;
    this.#candidates = candidates;
    this.#frameRate = frameRate;
    this.#span = candidates[count - 1].frame - candidates[0].frame;
    this.#space = workspace(count, 2 * count, 12, 2 * count, count, 2, 2 * (this.#span + 1));
    const integers = ({ buffer, byteOffset }: Float64Array): Int32Array =>
      new Int32Array(buffer, byteOffset, 2 * count);
    const frames = integers(this.#space.arrays[0]);
    for (let i = 0; i < count; i++) frames[i] = candidates[i].frame;
    this.#pointers = integers(this.#space.arrays[4]);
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
    links[lane] = length * this.#frameRate;
    links[4 + lane] = 1 / (DEGREES_OF_FREEDOM * (spread * this.#frameRate) ** 2);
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
    const { kernels, arrays } = this.#space;
    const { 0: frames, 1: gains, 2: links, 3: totals, 4: pointers, 5: outcome, 6: table } = arrays;
    const reach = Math.max(1.4 * period, diastole.length + 4 * diastole.spread);
    const longest = Math.min(this.#span, Math.floor(reach * this.#frameRate));
    kernels.tabulateLinks(table.byteOffset, links.byteOffset, longest, (DEGREES_OF_FREEDOM + 1) / 2);
    this.#last = kernels.bestRhythmPath(
      frames.length,
      frames.byteOffset,
      gains.byteOffset,
      table.byteOffset,
      totals.byteOffset,
      pointers.byteOffset,
      outcome.byteOffset,
      Math.ceil(SHORTEST_GAP * this.#frameRate),
      longest,
      Math.floor(0.75 * period * this.#frameRate),
      COSTS.restart,
    );
    return outcome[0];
  }

  /** The steps in the last search's path. Most guesses are judged by their number alone. */
  count(): number {
    return this.#space.arrays[5][1];
  }

  codes(): Codes {
    const codes = new Int32Array(this.count());
    for (let state = this.#last, i = codes.length; state >= 0; state = this.#pointers[state] >> 1)
      codes[--i] = 2 * state + (this.#pointers[state] & 1);
    return codes;
  }
}
