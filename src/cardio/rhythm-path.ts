import type { Candidate } from "./candidates";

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
  /** Log odds against the candidates being unrelated bumps. */
  readonly score: number;
}

const SHORTEST_GAP = 0.1;
/** A rhythm whose gaps vary by this much says nothing about where the next sound is. */
const CHANCE_SPREAD = 0.1;
const DEGREES_OF_FREEDOM = 4;
/** In log odds: for a sound that is missing, for starting afresh, and for each unit of unusual height and pitch. */
const COSTS = { miss: 2.5, restart: 5, height: 0.5, pitch: 1 };

/** Student's t rather than a normal curve, so that one early beat does not break the path. */
const costOf = (misfit: number): number => ((DEGREES_OF_FREEDOM + 1) / 2) * Math.log(1 + misfit);

/** Most links lose by far, and a table of lower bounds shows that without a logarithm. */
const TABLE_STEPS = 8;
const LEAST_COSTS = Float64Array.from({ length: 1024 }, (_, i) => costOf(i / TABLE_STEPS));

function meritAs(candidate: Candidate, timbre: Timbre | undefined): number {
  if (!timbre) return candidate.merit;
  return (
    candidate.merit -
    COSTS.height * Math.abs(candidate.logHeight - timbre.logHeight) -
    COSTS.pitch * Math.abs(candidate.logPitch - timbre.logPitch)
  );
}

const knownTimes = new WeakMap<readonly Candidate[], Float64Array>();

/** A search tries a hundred rhythms on the same candidates, and reads their times in its innermost loop. */
function timesOf(candidates: readonly Candidate[]): Float64Array {
  if (!knownTimes.has(candidates))
    knownTimes.set(
      candidates,
      Float64Array.from(candidates, ({ time }) => time),
    );
  return knownTimes.get(candidates)!;
}

/** The best sequence of S1 and S2 through the candidates for one rhythm, by dynamic programming. */
export function bestPath(candidates: readonly Candidate[], { gaps, timbres }: Rhythm): Path {
  const period = gaps[0].length + gaps[1].length;
  // The kinds of link: systole, diastole, and a whole cycle that lacks its other sound.
  const spreads = [gaps[0].spread, gaps[1].spread, Math.hypot(gaps[0].spread, gaps[1].spread)];
  const lengths = [gaps[0].length, gaps[1].length, period];
  const rewards = spreads.map((spread, kind) => Math.log(CHANCE_SPREAD / spread) - (kind === 2 ? COSTS.miss : 0));
  const strictness = spreads.map((spread) => 1 / (DEGREES_OF_FREEDOM * spread * spread));
  const longest = Math.max(1.4 * period, gaps[1].length + 4 * gaps[1].spread);
  const times = timesOf(candidates);
  // State 2i is candidate i as S1, and 2i + 1 is candidate i as S2.
  const scores = new Float64Array(2 * candidates.length);
  const cameFrom = new Int32Array(scores.length);
  const follows = new Uint8Array(scores.length);
  let settled = 0;
  let bestSettled = -1;
  let farthest = 0;
  let tooNear = 0;
  for (let state = 0; state < scores.length; state++) {
    const index = state >> 1;
    const sound = state & 1;
    const time = times[index];
    for (; times[settled >> 1] < time - 0.75 * period; settled++) {
      if (bestSettled < 0 || scores[settled] > scores[bestSettled]) bestSettled = settled;
    }
    const isWorthKeeping = bestSettled >= 0 && scores[bestSettled] > COSTS.restart;
    let best = isWorthKeeping ? scores[bestSettled] - COSTS.restart : 0;
    cameFrom[state] = isWorthKeeping ? bestSettled : -1;
    while (time - times[farthest] > longest) farthest++;
    while (time - times[tooNear] >= SHORTEST_GAP) tooNear++;
    for (let earlier = 2 * tooNear - 1; earlier >= 2 * farthest; earlier--) {
      const kind = (earlier & 1) === sound ? 2 : earlier & 1;
      const unspent = scores[earlier] + rewards[kind];
      if (unspent <= best) continue;
      const misfit = (time - times[earlier >> 1] - lengths[kind]) ** 2 * strictness[kind];
      if (unspent - LEAST_COSTS[Math.min(LEAST_COSTS.length - 1, misfit * TABLE_STEPS) | 0] <= best) continue;
      const score = unspent - costOf(misfit);
      if (score <= best) continue;
      best = score;
      cameFrom[state] = earlier;
      follows[state] = 1;
    }
    scores[state] = best + meritAs(candidates[index], timbres?.[sound]);
  }

  let last = -1;
  let score = 0;
  for (let state = 0; state < scores.length; state++) if (scores[state] > score) score = scores[(last = state)];
  const steps: Step[] = [];
  for (let state = last; state >= 0; state = cameFrom[state]) {
    steps.push({ candidate: candidates[state >> 1], sound: state & 1, follows: follows[state] === 1 });
  }
  return { steps: steps.reverse(), score };
}
