import { timeAt, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { meanBetween, topBetween } from "../dsp/spans";
import { clamp, mean } from "../dsp/statistics";
import type { Step } from "./rhythm-path";
import { periodOf, type Fit } from "./rhythm-search";

// The weights are those of a logistic regression on the training recordings (docs/accuracy.md names them), rounded.

/** Each is a difference of logarithms, S2's less S1's: its log odds for each unit, and the most that it counts for. */
const CUES = {
  /** Of the gap after the sound. Diastole is the longer. */
  gap: [8.3, 0.6],
  /** Of how much that gap varies. Systole is the steadier. */
  spread: [2.1, 1],
  pitch: [3.8, 0.3],
  /** Of the outline after the sound, against its top. S1 rings for longer. */
  tail: [-2.6, 1],
  /** It only corrects the tail, of which noise makes a larger share after a faint sound. */
  height: [-1.5, 0.7],
} as const;
type Cues = Record<keyof typeof CUES, number>;

const TOP_SECONDS = 0.02;
const TAIL_SECONDS = [0.015, 0.05];
/** Seconds: a gap's deviation is counted up to the first, and is never taken as less than the second. */
const DEVIATIONS = [0.05, 0.002];
/** In a slower heart the rhythm tells which is which, and in fewer beats the cues are noise. */
const LONGEST_PERIOD_SECONDS = 0.65;
const FEWEST_SOUNDS = 10;

function cuesOf(outline: Waveform, steps: readonly Step[], sound: number): Cues {
  const [gaps, pitches, heights, tails]: number[][] = [[], [], [], []];
  for (let i = 0; i < steps.length; i++) {
    if (steps[i].sound !== sound) continue;
    const { time, logPitch } = steps[i].candidate;
    const next = steps.at(i + 1);
    if (next?.follows && next.sound !== sound) gaps.push(next.candidate.time - time);
    const index = topBetween(outline, time - TOP_SECONDS, time + TOP_SECONDS);
    const [top, height] = [timeAt(outline, index), outline.samples[index]];
    pitches.push(logPitch);
    heights.push(height);
    tails.push(meanBetween(outline, top + TAIL_SECONDS[0], top + TAIL_SECONDS[1]) / height || 0);
  }
  const gap = median(gaps);
  const deviation = mean(gaps.map((each) => Math.min(DEVIATIONS[0], Math.abs(each - gap))));
  return {
    gap: Math.log(gap),
    spread: Math.log(deviation + DEVIATIONS[1]),
    pitch: median(pitches),
    tail: Math.log(median(tails)),
    height: Math.log(median(heights)),
  };
}

/** The steps, with S1 and S2 swapped if that is likelier. In a fast heart, the rhythm alone cannot tell them apart. */
export function inLikelierOrder(outline: Waveform, { steps, rhythm }: Fit): readonly Step[] {
  if (periodOf(rhythm) > LONGEST_PERIOD_SECONDS || steps.length < FEWEST_SOUNDS) return steps;
  const [first, second] = [cuesOf(outline, steps, 0), cuesOf(outline, steps, 1)];
  let logOdds = 0;
  for (const name of Object.keys(CUES) as (keyof Cues)[]) {
    const [weight, most] = CUES[name];
    logOdds += weight * (clamp(second[name] - first[name], -most, most) || 0);
  }
  return logOdds < 0 ? steps.map((step) => ({ ...step, sound: 1 - step.sound })) : steps;
}
