import { centreOf } from "../base/time-span";
import { indexAt, samplesBetween, timeAt, withSamples, type Interval, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { addScaled, indexOfLargest, mapSamples, mean, peakOf, subsample } from "../dsp/statistics";
import { isS1Buried } from "./buried-s1";
import { alignTo, ensembleQuantile, epochsAround, MOST_BEATS } from "./ensemble";
import { outlineOf, smoothEnvelope } from "./outline";

// A sound starts and ends at the first and last moment at which its outline reaches 15% of its own top, as if no murmur
// or noise lay beside it. The other constants are empirical (docs/accuracy.md names the tuning recordings).

export const EDGE_SHARE = 0.15;
/** How far from its top a sound may reach, and how far the outline is read. */
const LONGEST_SECONDS = 0.11;
const REACH_SECONDS = 0.15;
/** A longer dip separates a sound from a click, a snap or a gallop. A shorter one lies between its own components. */
const BRIDGE_SECONDS = [0.025, 0.035];
/** The stretch beyond an edge that gives the level of what lies beside the sound. */
const FLANK_SECONDS = 0.04;
/** A murmur or noise above this share of the top hides the edge. */
const MASKING_SHARE = 0.11;
/** A mean waveform that keeps this share of the top is the sound itself. */
const COHERENT_SHARE = 0.9;
/** A top further than this from its usual place in the segmenter's span is something else. */
const STRAY_SECONDS = 0.04;
/** How far one beat's edge may lie from the typical one. */
const SLACK_SECONDS = 0.015;

/** In samples from a sound's anchor. */
interface Side {
  readonly edge: number;
  /** The level of the noise or murmur beside it. */
  readonly floor: number;
  readonly isMasked: boolean;
}

/** The last sample at or above `level`, going from `from` towards `limit` over dips of up to `bridge` samples. */
function lastAbove(curve: Float64Array, from: number, limit: number, level: number, bridge: number): number {
  const step = Math.sign(limit - from);
  let last = from;
  for (let i = from; i !== limit && Math.abs(i - last) <= bridge; i += step)
    if (curve[i + step] >= level) last = i + step;
  return last;
}

function meanOf(epochs: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(epochs[0].length);
  const heights = epochs.map(peakOf);
  const usual = median(heights);
  for (let k = 0; k < epochs.length; k++) {
    // A knock counts for no more than a beat.
    const weight = Math.min(1, usual / heights[k] || 0) / epochs.length;
    addScaled(sum, epochs[k], weight);
  }
  return sum;
}

/**
 * The outline of the mean waveform. A valve's vibration repeats from beat to beat and turbulence does not, so a murmur
 * shrinks by the root of the number of beats.
 */
function coherentOutline(band: Waveform, anchors: readonly number[], reach: number): Float64Array {
  const count = (seconds: number): number => Math.round(seconds * band.sampleRate);
  let aligned = anchors;
  for (const members of [[anchors[anchors.length >> 1]], null])
    aligned = alignTo(meanOf(epochsAround(band, members ?? aligned, count(0.03))), band, anchors, count(0.008));
  const shift = Math.round(median(aligned.map((anchor, i) => anchor - anchors[i])));
  const epochs = epochsAround(
    band,
    aligned.map((anchor) => anchor - shift),
    reach,
  );
  return smoothEnvelope(withSamples(band, meanOf(epochs))).samples;
}

/** The edges of the median sound. `rooms` are the samples that its neighbours leave it, before and after. */
function typicalSides(signal: Waveform, anchors: readonly number[], rooms: readonly number[]): Side[] {
  const { band, outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const reach = count(REACH_SECONDS);
  const typical = ensembleQuantile(epochsAround(outline, anchors, reach));
  const topOf = (curve: Float64Array): number => peakOf(curve.subarray(reach - count(0.01), reach + count(0.01) + 1));
  const top = topOf(typical);
  let coherent: Float64Array | undefined;
  return [-1, 1].map((direction, side) => {
    const limit = reach + direction * Math.min(rooms[side], count(LONGEST_SECONDS));
    const flank = (curve: Float64Array, edge: number): number => {
      const ends = [edge + direction, edge + direction * count(FLANK_SECONDS)];
      return median(curve.subarray(Math.min(...ends), Math.max(...ends)));
    };
    const edgeOver = (curve: Float64Array, floor: number, bridge: number): number =>
      lastAbove(curve, reach, limit, Math.hypot(EDGE_SHARE * topOf(curve), floor), bridge);
    const bridge = count(BRIDGE_SECONDS[side]);
    const far = Math.min(flank(typical, limit), flank(typical, limit - direction * count(FLANK_SECONDS / 2)));
    const plain = edgeOver(typical, Math.min(far, MASKING_SHARE * top), bridge);
    const beside = Math.max(far, flank(typical, plain));
    coherent ??= coherentOutline(band, anchors, reach);
    const repeating = edgeOver(coherent, flank(coherent, limit - direction * count(FLANK_SECONDS / 2)), bridge);
    const floor = Math.max(far, flank(typical, repeating));
    const isCoherent = topOf(coherent) > COHERENT_SHARE * top;
    if ((isCoherent ? floor : beside) < MASKING_SHARE * top && Math.abs(plain - limit) > count(0.005))
      return { edge: plain - reach, floor: far, isMasked: false };
    const prominent = isCoherent ? reach : edgeOver(typical, Math.SQRT2 * floor, 1);
    return {
      edge: direction * Math.max(direction * (repeating - reach), direction * (prominent - reach)),
      floor,
      isMasked: true,
    };
  });
}

/** The sample of each sound that matches the top of the median sound. */
function anchorsOf(outline: Waveform, sounds: readonly Interval[]): number[] {
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const half = count(0.05);
  let anchors = sounds.map(
    ({ start, end }) => indexAt(outline, start) + indexOfLargest(samplesBetween(outline, start, end)),
  );
  for (const slack of [0.04, 0.01]) {
    const typical = ensembleQuantile(epochsAround(outline, subsample(anchors, MOST_BEATS), half));
    const level = 0.7 * mean(typical);
    anchors = alignTo(
      mapSamples(typical, (value) => value - level),
      outline,
      anchors,
      count(slack),
    );
  }
  const near = count(0.02);
  const shift = indexOfLargest(ensembleQuantile(epochsAround(outline, subsample(anchors, MOST_BEATS), near))) - near;
  // In a noisy beat the best match may be the noise, and the segmenter knows better.
  const centres = sounds.map((sound) => indexAt(outline, centreOf(sound)));
  const usual = Math.round(median(anchors.map((anchor, i) => anchor - centres[i])));
  return anchors.map(
    (anchor, i) => shift + (Math.abs(anchor - centres[i] - usual) > count(STRAY_SECONDS) ? centres[i] + usual : anchor),
  );
}

/** Sounds of one kind. Each beat has its own edges, near the typical ones, unless a murmur or noise hides them. */
function measureKind(signal: Waveform, sounds: readonly Interval[], gaps: readonly number[]): Interval[] {
  const { outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const anchors = anchorsOf(outline, sounds);
  const sides = typicalSides(
    signal,
    subsample(anchors, MOST_BEATS),
    gaps.map((gap) => count(0.45 * gap)),
  );
  const [reach, slack] = [count(REACH_SECONDS), count(SLACK_SECONDS)];
  return epochsAround(outline, anchors, reach).map((epoch, i) => {
    const top = peakOf(epoch.subarray(reach + sides[0].edge, reach + sides[1].edge + 1));
    const [start, end] = sides.map(({ edge, floor, isMasked }, side) => {
      const direction = 2 * side - 1;
      const inner = reach + direction * Math.max(1, direction * edge - slack);
      const level = Math.hypot(EDGE_SHARE * top, floor);
      const own = isMasked ? reach + edge : lastAbove(epoch, inner, reach + edge + direction * slack, level, Infinity);
      return timeAt(outline, Math.min(outline.samples.length, Math.max(0, anchors[i] + own - reach + direction / 2)));
    });
    return { ...sounds[i], start, end };
  });
}

/** The sounds of some kinds, with their edges as defined above, from spans in time order that only have to hold each sound's top. */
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
