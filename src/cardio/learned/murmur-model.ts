import type { Network } from "../../base/network";
import type { Interval, Waveform } from "../../base/waveform";
import { indexOfLargest } from "../../dsp/statistics";
import type { MurmurFinding } from "../murmur";
import { murmurInput, partsOf, PROFILE_BINS } from "./beat-profile";

// models/README.md describes the network. The limits that are applied to its output are empirical.

export interface LearnedMurmur extends MurmurFinding {
  readonly probability: number | null;
}

const TIMINGS = ["early-", "mid-", "late-", "holo"];
/** Where each phase's answers stand in the model's output. */
const PHASES = [
  { name: "systolic", presence: 0, timing: 3 },
  { name: "diastolic", presence: 1, timing: 7 },
] as const;
const CONTINUOUS = 2;
/** Added to the log odds. Training has more murmurs than life has, and far more diastolic and continuous ones. */
const PRIOR_LOG_ODDS = [-0.45, -1.4, -0.8];
/** A loud murmur spills into the other phase, so it takes this probability to report a murmur there too. */
const SECOND_MURMUR = 0.8;

/**
 * Added to the log odds of a systolic murmur, and of a timing, that another method found: the two err on different
 * recordings. In diastole both are misled by an S3, so a vote there would count one mistake twice.
 */
const VOTE = 1;

const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/**
 * `signal` comes from `modelSignal`. A murmur is reported from a probability of `threshold`. `opinion` is what another
 * method found.
 */
export async function learnedMurmur(
  signal: Waveform,
  sounds: readonly Interval[],
  network: Network,
  threshold: number,
  opinion: MurmurFinding,
): Promise<LearnedMurmur> {
  const parts = partsOf(sounds);
  if (parts.some(({ length }) => length === 0)) return { timing: null, phase: "unreadable", probability: null };
  const rows = murmurInput(signal.samples, signal.t0, parts);
  const logits = await network(Float32Array.from(rows.flat()), [1, rows.length, PROFILE_BINS]);
  const votes = [["systolic", "both"].includes(opinion.phase) ? VOTE : 0, 0, 0];
  const probabilities = PRIOR_LOG_ODDS.map((prior, i) => sigmoid(logits[i] + prior + votes[i]));
  const probability = Math.max(...probabilities);
  if (probability < threshold) return { timing: null, phase: "none", probability };
  if (probabilities[CONTINUOUS] >= Math.min(SECOND_MURMUR, probability))
    return { timing: null, phase: "continuous", probability };
  const [main, other] = PHASES.toSorted((a, b) => probabilities[b.presence] - probabilities[a.presence]);
  const isBoth = opinion.phase === "both" || probabilities[other.presence] >= Math.max(threshold, SECOND_MURMUR);
  // A to-and-fro murmur is known by its systolic part.
  const named = isBoth ? PHASES[0] : main;
  const timings = TIMINGS.map((prefix) => prefix + named.name);
  const odds = timings.map((timing, i) => logits[named.timing + i] + (timing === opinion.timing ? VOTE : 0));
  return { phase: isBoth ? "both" : main.name, probability, timing: timings[indexOfLargest(odds)] };
}
