import { centreOf } from "../base/time-span";
import { indexAt, samplesBetween, timeAt, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { clamp, indexOfLargest, mapSamples, mean, peakOf, subsample } from "../dsp/statistics";
import { isS1Buried } from "./buried-s1";
import { alignTo, ensembleQuantile, epochsAround, MOST_BEATS } from "./ensemble";
import { outlineOf } from "./outline";
import { EDGE_SHARE, lastAbove, REACH_SECONDS, typicalSides } from "./typical-edges";

// The constants are empirical (docs/accuracy.md names the tuning recordings).

/** A top further than this from its usual place in the segmenter's span is something else. */
const STRAY_SECONDS = 0.015;
/** How far one beat's edge may lie from the typical one. */
const SLACK_SECONDS = 0.015;

/** The sample of each sound that matches the top of the median sound. */
function matchedTops(outline: Waveform, sounds: readonly Interval[]): number[] {
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  let tops = sounds.map(
    ({ start, end }) => indexAt(outline, start) + indexOfLargest(samplesBetween(outline, start, end)),
  );
  const typicalWithin = (reach: number): Float64Array =>
    ensembleQuantile(epochsAround(outline, subsample(tops, MOST_BEATS), reach));
  for (const slack of [0.04, 0.01]) {
    const typical = typicalWithin(count(0.08));
    const level = mean(typical);
    const template = mapSamples(typical, (value) => value - level);
    tops = alignTo(template, outline, tops, count(slack));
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
function measureKind(signal: Waveform, sounds: readonly Interval[], gaps: readonly number[]): Interval[] {
  const { outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const tops = matchedTops(outline, sounds);
  const rooms = gaps.map((gap) => count(0.45 * gap));
  const sides = typicalSides(signal, subsample(tops, MOST_BEATS), rooms);
  const anchors = withoutStrays(outline, sounds, tops);
  const [reach, slack] = [count(REACH_SECONDS), count(SLACK_SECONDS)];
  const epochs = epochsAround(outline, anchors, reach);
  const heights = epochs.map((epoch) => peakOf(epoch.subarray(reach + sides[0].edge, reach + sides[1].edge + 1)));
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
  return sounds.map((sound, i) => ({ ...sound, start: starts[i], end: ends[i] }));
}

/** The sounds of some kinds, with their measured edges, from spans in time order that only have to hold each sound's top. */
export function measureEdges(signal: Waveform, located: readonly Interval[], labels: readonly string[]): Interval[] {
  const measured = labels.flatMap((label) => {
    const indices = located.flatMap((sound, i) => (sound.label === label ? [i] : []));
    if (indices.length === 0) return [];
    const gaps = [-1, 1].map(
      (step) =>
        median(
          indices.flatMap((i) =>
            located[i + step] ? [Math.abs(centreOf(located[i + step]) - centreOf(located[i]))] : [],
          ),
        ) || 1,
    );
    const sounds = indices.map((i) => ({ located: { start: located[i].start, end: located[i].end }, ...located[i] }));
    return label === "S1" && isS1Buried(signal, located) ? sounds : measureKind(signal, sounds, gaps);
  });
  const ordered = measured.sort((a, b) => centreOf(a) - centreOf(b));
  const midway = (i: number): number => (centreOf(ordered[i]) + centreOf(ordered[i + 1])) / 2;
  return ordered.map((sound, i) => ({
    ...sound,
    start: i > 0 ? Math.max(sound.start, midway(i - 1)) : sound.start,
    end: i + 1 < ordered.length ? Math.min(sound.end, midway(i)) : sound.end,
  }));
}
