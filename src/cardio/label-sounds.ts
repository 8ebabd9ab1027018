import { durationOf, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { subsample } from "../dsp/statistics";
import { withBreaks } from "./breaks";
import { withS1BeforeMurmur, type Top } from "./buried-s1";
import { candidateRate, findCandidates, type Candidate } from "./candidates";
import { withEarlyBeats } from "./early-beat";
import { hiddenBeats } from "./hidden-beats";
import { periodicityOf } from "./periodicity";
import type { Step } from "./rhythm-path";
import { findRhythm, periodOf, type Fit, type RateRange } from "./rhythm-search";
import { logProminence, soundEdges, soundOutline } from "./sound-edges";
import { inLikelierOrder } from "./sound-order";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

/** A rhythm is taken to hold for about this long. Longer recordings are labelled block by block. */
const BLOCK_SECONDS = 24;
const BLOCK_OVERLAP_SECONDS = 3;
const SHORTEST_GAP_SECONDS = 0.1;
/** Log odds, for each second of sound that repeats perfectly at a rhythm's period. */
const PERIODICITY_WEIGHT = 5.9;
/**
 * The peaks of steady noise have a log prominence of up to 1.3. Fainter sounds count only if the recording is periodic.
 */
const CLEAR_PROMINENCE = 1.4;
const FAINT_PROMINENCE = 0.7;
const CLEAR_PERIODICITY = 0.3;
const MOST_STEPS_WEIGHED = 25;

/**
 * Some path fits any peaks, so a heartbeat must also have a whole cycle, be prominent, and beat chance for its length.
 */
function isHeartbeat({ steps, score }: Fit, outline: Waveform, correlation: number): boolean {
  const links = steps.filter((step, i) => step.follows && step.sound !== steps[i - 1].sound).length;
  if (links < 2) return false;
  const prominence = median(
    subsample(steps, MOST_STEPS_WEIGHED).map(({ candidate }) => logProminence(outline, candidate.time)),
  );
  const seconds = steps[steps.length - 1].candidate.time - steps[0].candidate.time;
  return (
    score >= Math.min(28, 6 + 3 * seconds) &&
    prominence >= (correlation >= CLEAR_PERIODICITY ? FAINT_PROMINENCE : CLEAR_PROMINENCE)
  );
}

function stepsByBlock(candidates: readonly Candidate[], frameRate: number, signal: Waveform, range: RateRange): Step[] {
  const outline = soundOutline(signal);
  const blocks = Math.max(1, Math.round(durationOf(outline) / BLOCK_SECONDS));
  const edge = (block: number): number => outline.t0 + (block * durationOf(outline)) / blocks;
  const steps: Step[] = [];
  for (let block = 0; block < blocks; block++) {
    const [start, end] = [edge(block), edge(block + 1)];
    const near = candidates.filter(
      ({ time }) => time >= start - BLOCK_OVERLAP_SECONDS && time < end + BLOCK_OVERLAP_SECONDS,
    );
    const periodicityAt = periodicityOf(signal, start, end);
    const fit = findRhythm(
      near,
      frameRate,
      range,
      (period) => PERIODICITY_WEIGHT * (end - start) * periodicityAt(period),
    );
    if (!fit || !isHeartbeat(fit, outline, periodicityAt(periodOf(fit.rhythm)))) continue;
    const from = Math.max(start, (steps.at(-1)?.candidate.time ?? -Infinity) + SHORTEST_GAP_SECONDS);
    steps.push(
      ...inLikelierOrder(outline, fit).filter(({ candidate }) => candidate.time >= from && candidate.time < end),
    );
  }
  return steps;
}

function spansOf(outline: Waveform, tops: readonly Top[]): Interval[] {
  const midway = (i: number): number => (tops[i].time + tops[i + 1].time) / 2;
  return tops.map(({ label, time }, i) => {
    const { start, end } = soundEdges(outline, time);
    return {
      label,
      start: i > 0 ? Math.max(start, midway(i - 1)) : start,
      end: i + 1 < tops.length ? Math.min(end, midway(i)) : end,
    };
  });
}

/**
 * S1 and S2 in time order, as the candidates that fit one rhythm best; none where there is no heartbeat. The pulses and
 * the envelope say where sounds may be. The signal gives their pitch and their exact edges.
 */
export function labelSounds(
  pulses: readonly Interval[],
  envelope: Waveform,
  signal: Waveform,
  range: RateRange,
): Interval[] {
  const outline = soundOutline(signal);
  const candidates = findCandidates(pulses, envelope, signal);
  const steps = stepsByBlock(candidates, candidateRate(envelope), signal, range);
  const tops = steps.map(({ candidate, sound }) => ({ label: sound === 0 ? "S1" : "S2", time: candidate.time }));
  const sounds = spansOf(
    outline,
    withS1BeforeMurmur(
      signal,
      withEarlyBeats(
        outline,
        tops,
        candidates.map(({ time }) => time),
      ),
    ),
  );
  const firsts = hiddenBeats(signal, sounds);
  return withBreaks(
    signal,
    firsts
      ? spansOf(
          outline,
          firsts.map((time) => ({ label: "S1", time })),
        )
      : sounds,
  );
}
