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
function gapScorer({ length, spread }: Gap): (seconds: number) => number {
  const best = Math.log(CHANCE_SPREAD / spread);
  return (seconds) =>
    best - ((DEGREES_OF_FREEDOM + 1) / 2) * Math.log(1 + ((seconds - length) / spread) ** 2 / DEGREES_OF_FREEDOM);
}

function meritAs(candidate: Candidate, timbre: Timbre | undefined): number {
  if (!timbre) return candidate.merit;
  return (
    candidate.merit -
    COSTS.height * Math.abs(candidate.logHeight - timbre.logHeight) -
    COSTS.pitch * Math.abs(candidate.logPitch - timbre.logPitch)
  );
}

/** The best sequence of S1 and S2 through the candidates for one rhythm, by dynamic programming. */
export function bestPath(candidates: readonly Candidate[], { gaps, timbres }: Rhythm): Path {
  const period = gaps[0].length + gaps[1].length;
  const gapScores = gaps.map(gapScorer);
  const cycleScore = gapScorer({ length: period, spread: Math.hypot(gaps[0].spread, gaps[1].spread) });
  const longest = Math.max(1.4 * period, gaps[1].length + 4 * gaps[1].spread);
  const ceiling = Math.max(gapScores[0](gaps[0].length), gapScores[1](gaps[1].length));
  // State 2i is candidate i as S1, and 2i + 1 is candidate i as S2.
  const scores = new Float64Array(2 * candidates.length);
  const cameFrom = new Int32Array(scores.length);
  const follows = new Uint8Array(scores.length);
  let [settled, bestSettled] = [0, -1];
  for (let state = 0; state < scores.length; state++) {
    const [index, sound] = [state >> 1, state & 1];
    const { time } = candidates[index];
    for (; candidates[settled >> 1].time < time - 0.75 * period; settled++) {
      if (bestSettled < 0 || scores[settled] > scores[bestSettled]) bestSettled = settled;
    }
    const isWorthKeeping = bestSettled >= 0 && scores[bestSettled] > COSTS.restart;
    let best = isWorthKeeping ? scores[bestSettled] - COSTS.restart : 0;
    cameFrom[state] = isWorthKeeping ? bestSettled : -1;
    for (let earlier = 2 * index - 1; earlier >= 0; earlier--) {
      const gap = time - candidates[earlier >> 1].time;
      if (gap > longest) break;
      if (gap < SHORTEST_GAP) continue;
      if (scores[earlier] + ceiling <= best) continue;
      const score =
        scores[earlier] + ((earlier & 1) === sound ? cycleScore(gap) - COSTS.miss : gapScores[earlier & 1](gap));
      if (score <= best) continue;
      best = score;
      cameFrom[state] = earlier;
      follows[state] = 1;
    }
    scores[state] = best + meritAs(candidates[index], timbres?.[sound]);
  }

  let last = -1;
  for (let state = 0; state < scores.length; state++) if (scores[state] > (scores[last] ?? 0)) last = state;
  const steps: Step[] = [];
  for (let state = last; state >= 0; state = cameFrom[state]) {
    steps.push({ candidate: candidates[state >> 1], sound: state & 1, follows: follows[state] === 1 });
  }
  return { steps: steps.reverse(), score: scores[last] ?? 0 };
}
