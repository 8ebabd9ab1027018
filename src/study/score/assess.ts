// The tolerances are those that figures.ts words.
import { centreOf, lengthOf, type TimeSpan } from "../../base/time-span";
import type { Interval } from "../../base/waveform";
import { mean } from "../../dsp/statistics";
import type { Truth } from "../cohort/cases";
import type { Beat, State } from "../cohort/true-times";
import { CLASS_COLUMNS, CLASSES, type ClassColumn } from "../cohort/true-values";
import type { FigureName } from "./figures";
import { markOf, ownValue, type Mark } from "./marks";

const SOUND_SECONDS = 0.06;
const S1_TO_R_SECONDS = 0.1;
const R_PEAK_SECONDS = 0.15;
const TABLE_SECONDS = 0.015;
const RELATIVE_ERROR = 0.1;
const BREATHS_A_MINUTE = 3;
const FEWEST_PERIODS = 3;
const VARIABILITY = { fewestBeats: 300, normalShare: 0.95 };
const HEARD: readonly unknown[] = CLASSES.murmur.words.filter((word) => word !== "none");

type Marks = Partial<Record<FigureName, Mark>>;

/** One recording's results, held against its truth. */
export interface Assessment {
  readonly marks: Marks;
  /** For confusion matrices. */
  readonly answers: Partial<Record<ClassColumn, readonly [truth: string, found: string | null]>>;
}

/** The indicators, as `lubdub run --json` gives them. */
type Found = (id: string) => unknown;

const listOf = <Row>(value: unknown): readonly Row[] => (Array.isArray(value) ? (value as Row[]) : []);
const named = (spans: readonly Interval[], name: string): Interval[] => spans.filter(({ label }) => label === name);
const differences = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);
const upperMedian = (values: readonly number[]): number | undefined =>
  values.toSorted((a, b) => a - b).at(values.length >> 1);
const isNear = (found: unknown, truth: number): boolean =>
  typeof found === "number" && Math.abs(found / truth - 1) <= RELATIVE_ERROR;

/** Pairs times one to one. The mark's value is the F1. */
function matched(found: readonly number[], truth: readonly number[], tolerance: number): Mark {
  const free = truth.toSorted((a, b) => a - b);
  let [next, hits] = [0, 0];
  for (const time of found.toSorted((a, b) => a - b)) {
    while (next < free.length && time - free[next] > tolerance) next++;
    if (Math.abs(free[next] - time) <= tolerance) [next, hits] = [next + 1, hits + 1];
  }
  return { sum: 2 * hits, weight: found.length + truth.length };
}

/** Times before the first label or after the last do not count. */
function matchedWithin(found: readonly number[], truth: readonly number[], tolerance: number): Mark {
  const covered = found.filter((time) => time >= truth[0] - tolerance && time <= truth[truth.length - 1] + tolerance);
  return matched(covered, truth, tolerance);
}

const rateMark = (periods: readonly number[], found: Found): Mark =>
  markOf(isNear(found("heartRate"), 60 / (upperMedian(periods) ?? NaN)));

function againstStates(states: readonly State[], found: Found): Marks {
  const isLabelled = (time: number): boolean =>
    states.some(([start, end, state]) => state > 0 && start <= time && time <= end);
  const [first, second] = ["S1", "S2"].map((label, i) =>
    matched(
      named(listOf(found("sounds")), label)
        .map(centreOf)
        .filter(isLabelled),
      states.filter(([, , state]) => state === 1 + 2 * i).map(([start, end]) => centreOf({ start, end })),
      SOUND_SECONDS,
    ),
  );
  const soundF1 = { sum: first.sum + second.sum, weight: first.weight + second.weight };
  const periods = states.flatMap(([start, , state], i) =>
    state === 1 && states[i + 4]?.[2] === 1 ? states[i + 4][0] - start : [],
  );
  const isFlagged = found("reliability") === "doubtful" || typeof found("heartRate") !== "number";
  return {
    soundF1,
    ...(ownValue(soundF1) < 0.5 && { wrongCalledDoubtful: markOf(isFlagged) }),
    ...(ownValue(soundF1) >= 0.9 && { rightCalledGood: markOf(found("reliability") === "good") }),
    ...(periods.length >= FEWEST_PERIODS && { heartRateRight: rateMark(periods, found) }),
  };
}

function againstRPeaks(rPeaks: readonly number[], found: Found): Marks {
  const starts = named(listOf(found("sounds")), "S1").map(({ start }) => start);
  return {
    s1AgainstEcgF1: matchedWithin(starts, rPeaks, S1_TO_R_SECONDS),
    ...(rPeaks.length > 1 && { heartRateRight: rateMark(differences(rPeaks), found) }),
  };
}

function againstBeats(beats: readonly Beat[], found: Found): Marks {
  const [times, peaks] = [beats, listOf<Beat>(found("rPeaks"))].map((list) => list.map(({ time }) => time));
  const rPeakF1 = matchedWithin(peaks, times, R_PEAK_SECONDS);
  const normalShare = mean(beats.map(({ isNormal }) => Number(isNormal)));
  if (beats.length < VARIABILITY.fewestBeats || normalShare < VARIABILITY.normalShare) return { rPeakF1 };
  // NaN stands for an interval that touches another kind of beat.
  const intervalsMs = differences(beats.map(({ time, isNormal }) => (isNormal ? 1000 * time : NaN)));
  const rms = (values: number[]): number => Math.sqrt(mean(values.filter(Number.isFinite).map((value) => value ** 2)));
  const meanMs = mean(intervalsMs.filter(Number.isFinite));
  const [sdnn, rmssd] = [intervalsMs.map((each) => each - meanMs), differences(intervalsMs)].map(rms);
  return { rPeakF1, variabilityRight: markOf(isNear(found("sdnn"), sdnn) && isNear(found("rmssd"), rmssd)) };
}

function overlapOf(found: readonly TimeSpan[], truth: readonly TimeSpan[]): number {
  let [shared, total] = [0, 0];
  for (const a of found)
    for (const b of truth) shared += Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
  for (const span of [...found, ...truth]) total += lengthOf(span);
  return shared / (total - shared);
}

function againstEdges(edges: readonly Interval[], found: Found): Marks {
  const [firsts, seconds] = ["S1", "S2"].map((label) => named(edges, label).map(({ start }) => start));
  const systoles = firsts.map((time) => (seconds.find((later) => later > time) ?? NaN) - time).filter(Boolean);
  const truth = [
    ...["S1", "S2", "S3"].map((label) => upperMedian(named(edges, label).map(lengthOf))),
    mean(differences(firsts)),
    mean(systoles),
  ];
  const table = listOf<{ value?: unknown }>(found("timing"));
  const isRight = truth.every((wanted, row) => {
    const value = table[row]?.value ?? undefined;
    return typeof value === "number" && wanted !== undefined
      ? Math.abs(value - wanted) <= TABLE_SECONDS
      : value === wanted;
  });
  const murmurs = named(edges, "murmur");
  return murmurs.length === 0
    ? { tableRightNoMurmur: markOf(isRight) }
    : { tableRightWithMurmur: markOf(isRight), murmurOverlap: markOf(overlapOf(listOf(found("murmurs")), murmurs)) };
}

function againstValues({ murmur, timing, extra, class: kind, heartRate, breathRate }: Truth, found: Found): Marks {
  const [phase, breaths] = [found("murmur"), found("breathRate")];
  return {
    ...(murmur === "none" && { murmurSpecificity: markOf(phase === "none") }),
    ...(HEARD.includes(murmur) && { murmurSensitivity: markOf(HEARD.includes(phase)) }),
    ...(murmur && murmur !== "present" && { murmurPhaseRight: markOf(phase === murmur) }),
    ...(timing && { murmurTimingRight: markOf(found("murmurTiming") === timing) }),
    ...(extra && { extraSoundBalanced: { ...markOf(found("extraSound") === extra), group: extra } }),
    ...(kind && { classBalanced: { ...markOf(found("class") === kind), group: kind } }),
    ...(heartRate && { heartRateRight: markOf(isNear(found("heartRate"), heartRate)) }),
    ...(breathRate && {
      breathRateRight: markOf(typeof breaths === "number" && Math.abs(breaths - breathRate) <= BREATHS_A_MINUTE),
    }),
  };
}

/** An indicator with no value is wrong, so a recording that fails or is called unreadable counts as a miss. */
export function assess(truth: Truth, found: Found): Assessment {
  const { states, rPeaks, beats, edges } = truth;
  const marks = {
    ...(states && againstStates(states, found)),
    ...(rPeaks && againstRPeaks(rPeaks, found)),
    ...(beats && againstBeats(beats, found)),
    ...(edges && againstEdges(edges, found)),
    ...againstValues(truth, found),
  };
  const answers = CLASS_COLUMNS.flatMap((column) => {
    const answer = found(CLASSES[column].indicator);
    return truth[column] ? [[column, [truth[column], typeof answer === "string" ? answer : null]] as const] : [];
  });
  return {
    marks: Object.fromEntries(Object.entries(marks).filter(([, { weight }]) => weight > 0)),
    answers: Object.fromEntries(answers),
  };
}
