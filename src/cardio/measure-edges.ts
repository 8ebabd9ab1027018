import { centreOf, type TimeSpan } from "../base/time-span";
import { changedInterval, indexAt, timeAt, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { heightIn, topBetween } from "../dsp/spans";
import { clamp, indexOfLargest, mapSamples, mean, subsample } from "../dsp/statistics";
import { indicesOf } from "./beats";
import { isS1Buried, upToTrough } from "./buried-s1";
import { alignTo, ensembleQuantile, epochsAround, MOST_BEATS } from "./ensemble";
import { outlineOf } from "./outline";
import { EDGE_SHARE, lastAbove, REACH_SECONDS, typicalSides } from "./typical-edges";

// The constants are empirical (docs/accuracy.md names the tuning recordings).

/** A top further than this from its usual place in the segmenter's span is something else. */
const STRAY_SECONDS = 0.022;
/** How far one beat's edge may lie from the typical one. */
const SLACK_SECONDS = 0.015;
/** The outline is averaged over five times as long. */
const TEMPLATE_STEP_SECONDS = 0.002;

/** The sample of each sound that matches the top of the median sound. */
function matchedTops(outline: Waveform, sounds: readonly Interval[]): number[] {
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  let tops = sounds.map(({ start, end }) => topBetween(outline, start, end));
  const typicalWithin = (reach: number): Float64Array =>
    ensembleQuantile(epochsAround(outline, subsample(tops, MOST_BEATS), reach));
  for (const slack of [0.04, 0.01]) {
    const typical = typicalWithin(count(0.08));
    const level = mean(typical);
    const template = mapSamples(typical, (value) => value - level);
    tops = alignTo(template, outline, tops, count(slack), Math.max(1, count(TEMPLATE_STEP_SECONDS)));
  }
  const shift = indexOfLargest(typicalWithin(count(0.02))) - count(0.02);
  return tops.map((top) => top + shift);
}

/** In a noisy beat the best match may be the noise, and the segmenter knows better. */
function withoutStrays(outline: Waveform, sounds: readonly Interval[], tops: readonly number[]): number[] {
  const centres = sounds.map((sound) => indexAt(outline, centreOf(sound)));
  const usual = Math.round(median(tops.map((top, i) => top - centres[i])));
  const furthest = STRAY_SECONDS * outline.sampleRate;
  return tops.map((top, i) => (Math.abs(top - centres[i] - usual) > furthest ? centres[i] + usual : top));
}

/** Sounds of one kind. Each beat has its own edges, around the typical ones, unless a murmur or noise hides them. */
function measureKind(signal: Waveform, sounds: readonly Interval[], gaps: readonly number[]): TimeSpan[] {
  const { outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const tops = matchedTops(outline, sounds);
  const rooms = gaps.map((gap) => count(0.45 * gap));
  const spans = [
    median(sounds.map(({ start }, i) => tops[i] - indexAt(outline, start))),
    median(sounds.map(({ end }, i) => indexAt(outline, end) - tops[i])),
  ];
  const sides = typicalSides(signal, subsample(tops, MOST_BEATS), rooms, spans);
  const anchors = withoutStrays(outline, sounds, tops);
  const [reach, slack] = [count(REACH_SECONDS), count(SLACK_SECONDS)];
  const epochs = epochsAround(outline, anchors, reach);
  const heights = epochs.map((epoch) => heightIn(epoch, reach + sides[0].edge, reach + sides[1].edge + 1));
  const [starts, ends] = sides.map(({ edge, floor, isMasked }, side) => {
    const direction = 2 * side - 1;
    const [inner, outer] = [
      reach + direction * Math.max(1, direction * edge - slack),
      reach + edge + direction * slack,
    ];
    const own = epochs.map((epoch, i) =>
      isMasked ? 0 : lastAbove(epoch, inner, outer, Math.hypot(EDGE_SHARE * heights[i], floor), Infinity),
    );
    // Noise lengthens single beats, so they only say how each differs from the median.
    const offset = edge - median(own) + direction / 2;
    return anchors.map((anchor, i) => timeAt(outline, clamp(anchor + own[i] + offset, 0, outline.samples.length)));
  });
  return starts.map((start, i) => ({ start, end: ends[i] }));
}

/** The usual time from these sounds to those before them, or after them. */
function usualGap(all: readonly Interval[], indices: readonly number[], step: number): number {
  const gaps: number[] = [];
  for (const i of indices)
    if (i + step >= 0 && i + step < all.length) gaps.push(Math.abs(centreOf(all[i + step]) - centreOf(all[i])));
  return median(gaps) || 1;
}

/** The sounds of some kinds, with their measured edges, from spans in time order that only have to hold each sound's top. */
export function measureEdges(signal: Waveform, located: readonly Interval[], labels: readonly string[]): Interval[] {
  const measured = labels.flatMap((label) => {
    const indices = indicesOf(located, label);
    if (indices.length === 0) return [];
    const sounds = indices.map((i) => located[i]);
    const gaps = [usualGap(located, indices, -1), usualGap(located, indices, 1)];
    const isBuried = label === "S1" && isS1Buried(signal, located);
    const spans = isBuried ? upToTrough(signal, sounds) : measureKind(signal, sounds, gaps);
    return spans.map(({ start, end }, i) => ({ sound: sounds[i], start, end, centre: (start + end) / 2 }));
  });
  measured.sort((a, b) => a.centre - b.centre);
  return measured.map(({ sound, start, end, centre }, i) =>
    changedInterval(sound, {
      located: sound.located ?? { start: sound.start, end: sound.end },
      start: i > 0 ? Math.max(start, (measured[i - 1].centre + centre) / 2) : start,
      end: i + 1 < measured.length ? Math.min(end, (centre + measured[i + 1].centre) / 2) : end,
    }),
  );
}
