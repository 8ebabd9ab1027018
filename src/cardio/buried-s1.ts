import type { TimeSpan } from "../base/time-span";
import { indexAt, samplesBetween, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { heightBetween } from "../dsp/spans";
import { indexOfLargest, peakOf, subsample } from "../dsp/statistics";
import { gallopEnvelopes } from "./band-power";
import { groupBeats, indicesOf } from "./beats";
import { ensembleQuantile, epochsAround, MOST_BEATS } from "./ensemble";
import { outlineOf } from "./outline";
import { usualSystole } from "./rhythm-search";

// The limits are empirical (docs/accuracy.md names the tuning recordings).

export interface Top {
  readonly label: string;
  readonly time: number;
}

/** The index of each S1 that an S2 follows. */
export const pairsIn = (tops: readonly Top[]): number[] =>
  indicesOf(tops, "S1").filter((i) => tops.at(i + 1)?.label === "S2");

const REACH_SECONDS = 0.2;
/** S1 lies at least this long before the murmur's peak. */
const NEAREST_SECONDS = 0.09;
/** Of the top: the murmur fills the stretch from S1 to its peak, and as long again, to this level. */
const FILLED_SHARE = 0.25;
/** Of the top of S1: the level of a murmur that buries it. */
const BURYING_SHARE = 0.8;
/** Of the top: the level that a murmur holds after it, and the least that S1 has before it. */
const HELD_SHARE = 0.6;
const HELD_SECONDS = 0.055;
const FAINTEST_SHARE = 0.15;
/** Of the usual systole at that rate. */
const SHORT_SHARE = 0.85;
/** S1's top over the trough after it, and the longest systole that results, by where in the murmur S1 was put. */
const ON_PEAK = { overTrough: 1.4, longest: 1.27 };
const ON_RISE = { overTrough: 3, longest: 1.45 };

/** More of it lies above 150 Hz than below, as of a murmur and not of S1. */
function isHighPitched(signal: Waveform, times: readonly number[]): boolean {
  const [, middle, high] = gallopEnvelopes(signal).map((band) =>
    median(times.map((time) => band.samples[indexAt(band, time)])),
  );
  return high > middle;
}

/**
 * A loud ejection murmur can be taken for S1. Systole is then too short, or the supposed S1 does not die away, and the
 * murmur runs back to a smaller peak, which is S1. A presystolic murmur leaves systole as it is, and moves nothing.
 */
export function withS1BeforeMurmur(signal: Waveform, tops: readonly Top[]): readonly Top[] {
  const firsts = pairsIn(tops);
  const period = median(firsts.slice(1).map((i, k) => tops[i].time - tops[firsts[k]].time));
  const systole = median(firsts.map((i) => tops[i + 1].time - tops[i].time));
  const usual = usualSystole(period);
  if (!(systole + NEAREST_SECONDS < ON_RISE.longest * usual)) return tops;
  const { outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const reach = count(REACH_SECONDS);
  const times = subsample(firsts, MOST_BEATS).map((i) => tops[i].time);
  const anchors = times.map((time) => indexAt(outline, time));
  const heldOn = (anchor: number): number =>
    outline.samples[anchor + count(HELD_SECONDS)] / outline.samples[anchor] || 0;
  // Most hearts leave here, before the costly part.
  if (median(anchors.map(heldOn)) < (systole < SHORT_SHARE * usual ? FILLED_SHARE : HELD_SHARE) / 2) return tops;
  const typical = ensembleQuantile(epochsAround(outline, anchors, reach));
  const nearest = reach - count(NEAREST_SECONDS);
  const troughsAfter = typical.slice(0, reach);
  for (let at = reach - 2; at >= 0; at--) troughsAfter[at] = Math.min(troughsAfter[at], troughsAfter[at + 1]);
  const first = indexOfLargest(typical.subarray(0, nearest).map((level, at) => level - troughsAfter[at]));
  const shareOfTop = (from: number, to: number): number => median(typical.subarray(from, to)) / typical[reach];
  const [before, after] = [shareOfTop(first, reach), shareOfTop(reach, 2 * reach - nearest)];
  const earlier = (reach - first) / outline.sampleRate;
  const fits = ({ overTrough, longest }: typeof ON_PEAK): boolean =>
    typical[first] >= overTrough * troughsAfter[first] && systole + earlier <= longest * usual;
  const isOnPeak = systole < SHORT_SHARE * usual && Math.min(before, after) > FILLED_SHARE && fits(ON_PEAK);
  const isOnRise = after > HELD_SHARE && typical[first] > FAINTEST_SHARE * typical[reach] && fits(ON_RISE);
  if (!isOnPeak && !(isOnRise && isHighPitched(signal, times))) return tops;
  return tops.map((top, i) =>
    top.label === "S1" && top.time - earlier > (tops[i - 1]?.time ?? outline.t0)
      ? { ...top, time: top.time - earlier }
      : top,
  );
}

/** Whether a murmur runs on from S1 and is louder than it, so that S1 has no top or end of its own to measure. */
export function isS1Buried(signal: Waveform, sounds: readonly Interval[]): boolean {
  const { outline } = outlineOf(signal);
  const ratios: number[] = [];
  for (const { s1, s2 } of subsample(
    groupBeats(sounds).filter(({ s2 }) => s2),
    MOST_BEATS,
  )) {
    const gap = samplesBetween(outline, s1.end, s2!.start);
    const top = heightBetween(outline, s1.start, Math.min(s1.end, s1.start + NEAREST_SECONDS));
    ratios.push(median(gap.subarray(0, (2 * gap.length) / 3)) / top);
  }
  return median(ratios.filter(Number.isFinite)) > BURYING_SHARE;
}

/** A dip sooner than this lies between S1's own components. */
const SHORTEST_S1_SECONDS = 0.06;

/** A segmenter's spans of a buried S1. If the median beat has a trough in them, they end there: the murmur rises after it. */
export function upToTrough(signal: Waveform, firsts: readonly Interval[]): readonly TimeSpan[] {
  const { outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const [usual, held] = [median(firsts.map(({ start, end }) => end - start)), HELD_SECONDS].map(count);
  const starts = subsample(firsts, MOST_BEATS).map(({ start }) => indexAt(outline, start));
  const typical = ensembleQuantile(epochsAround(outline, starts, usual + held)).subarray(usual + held);
  // The murmur's own ripples dip below its peaks, but seldom so far below its median.
  const murmur = median(typical.subarray(usual));
  const depths = typical
    .subarray(0, usual)
    .map((level, at) =>
      at < count(SHORTEST_S1_SECONDS) ? 0 : Math.min(peakOf(typical.subarray(0, at)), murmur) / level,
    );
  const trough = indexOfLargest(depths);
  if (!(depths[trough] >= ON_PEAK.overTrough)) return firsts;
  return firsts.map(({ start, end }) => ({ start, end: Math.min(end, start + trough / outline.sampleRate) }));
}
