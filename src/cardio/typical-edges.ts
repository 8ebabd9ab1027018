import { withSamples, type Waveform } from "../base/waveform";
import { median } from "../dsp/quantile";
import { clamp, mean, peakOf } from "../dsp/statistics";
import { alignTo, ensembleMean, ensembleQuantile, epochsAround } from "./ensemble";
import { outlineOf, smoothEnvelope } from "./outline";

// A sound starts and ends at the first and last moment at which its outline reaches 15% of its own top, as if no murmur
// or noise lay beside it. Every choice here is gradual, so that a beat more or less cannot make an edge jump. The other
// constants are empirical (docs/accuracy.md names the tuning recordings).

export const EDGE_SHARE = 0.15;
/** How far from a sound's top the outline is read. */
export const REACH_SECONDS = 0.16;
/**
 * A sound reaches at most `longestSeconds` from its top. A dip of more than `bridgeSeconds` separates it from a click, a
 * snap or a gallop; a shorter one lies between its own components. Where its edge is hidden, it is sure to last while
 * the median beat stands `overBackground` times over what lies beside it. The mean waveform shows more of it, down to
 * `overResidue` times the noise that is left there, and has at least `trustInMean` of the say. A sound rises faster than
 * it fades, so a strict level loses little of its start, where a lax one lets noise in.
 */
const SIDES = [
  { direction: -1, longestSeconds: 0.09, bridgeSeconds: 0.025, overBackground: 1.5, overResidue: 2, trustInMean: 0.5 },
  { direction: 1, longestSeconds: 0.12, bridgeSeconds: 0.035, overBackground: 1.25, overResidue: 1.5, trustInMean: 1 },
];
/** The stretch beyond an edge that gives the level of what lies beside the sound. */
const FLANK_SECONDS = 0.04;
/** Shares of the top. Between these, a murmur or noise comes to hide the edge. */
const MASKING_SHARES = [0.05, 0.12] as const;
/** Between these, the mean waveform comes to be the sound itself. */
const COHERENT_SHARES = [0.84, 0.95] as const;
/** Between these, a murmur comes to be as loud as the sound, and only the segmenter can tell the two apart. */
const DROWNING_SHARES = [0.5, 0.9] as const;
/** Where beats differ, the level is uncertain by this, in natural logs, and the edge is the mean over such levels. */
const LEVEL_DOUBT = 0.6;
const LEVEL_STEPS = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1];

export interface Side {
  /** In samples from the sound's anchor. */
  readonly edge: number;
  /** The level of the noise or murmur beside it. */
  readonly floor: number;
  readonly isMasked: boolean;
}

/** From 0 to 1, on a log scale. */
const ramp = (value: number, [low, high]: readonly [number, number]): number =>
  clamp(Math.log(value / low) / Math.log(high / low), 0, 1) || 0;

const blend = (from: number, to: number, share: number): number => from + share * (to - from);

/** The last sample at or above `level`, going from `from` towards `limit` over dips of up to `bridge` samples. */
export function lastAbove(curve: Float64Array, from: number, limit: number, level: number, bridge: number): number {
  const step = Math.sign(limit - from);
  let last = from;
  for (let i = from; i !== limit && Math.abs(i - last) <= bridge; i += step)
    if (curve[i + step] >= level) last = i + step;
  return last;
}

/**
 * The outline of the mean waveform. A valve's vibration repeats from beat to beat and turbulence does not, so a murmur
 * shrinks by the root of the number of beats.
 */
function coherentOutline(band: Waveform, anchors: readonly number[], reach: number): Float64Array {
  const count = (seconds: number): number => Math.round(seconds * band.sampleRate);
  let aligned = anchors;
  for (let round = 0; round < 3; round++)
    aligned = alignTo(ensembleMean(epochsAround(band, aligned, count(0.03))), band, anchors, count(0.008));
  const shift = Math.round(median(aligned.map((anchor, i) => anchor - anchors[i])));
  const centred = aligned.map((anchor) => anchor - shift);
  return smoothEnvelope(withSamples(band, ensembleMean(epochsAround(band, centred, reach)))).samples;
}

/**
 * The start and end of the median sound. In samples before and after its top, `rooms` are what its neighbours leave it,
 * and `spans` what the segmenter gave it.
 */
export function typicalSides(
  signal: Waveform,
  anchors: readonly number[],
  rooms: readonly number[],
  spans: readonly number[],
): Side[] {
  const { band, outline } = outlineOf(signal);
  const count = (seconds: number): number => Math.round(seconds * outline.sampleRate);
  const reach = count(REACH_SECONDS);
  const typical = ensembleQuantile(epochsAround(outline, anchors, reach));
  const coherent = coherentOutline(band, anchors, reach);
  const topOf = (curve: Float64Array): number => peakOf(curve.subarray(reach - count(0.01), reach + count(0.01) + 1));
  const top = topOf(typical);
  const coherence = ramp(topOf(coherent) / top, COHERENT_SHARES);
  const scales = LEVEL_STEPS.map((step) => Math.exp(step * LEVEL_DOUBT * (1 - coherence)));
  return SIDES.map(({ direction, longestSeconds, bridgeSeconds, overBackground, overResidue, trustInMean }, side) => {
    const limit = reach + direction * Math.min(rooms[side], count(longestSeconds));
    const nearLimit = limit - direction * count(FLANK_SECONDS / 2);
    const flank = (curve: Float64Array, edge: number): number => {
      const ends = [edge + direction, edge + direction * count(FLANK_SECONDS)].map(Math.round);
      return median(curve.subarray(Math.min(...ends), Math.max(...ends)));
    };
    const edgeOver = (curve: Float64Array, floor: number, bridge = count(bridgeSeconds)): number => {
      const level = Math.hypot(EDGE_SHARE * topOf(curve), floor);
      return mean(scales.map((scale) => lastAbove(curve, reach, limit, scale * level, bridge)));
    };
    const floor = Math.min(flank(typical, limit), flank(typical, nearLimit));
    const plain = edgeOver(typical, Math.min(floor, MASKING_SHARES[1] * top));
    // What averaging has not lessened is no noise, but the sound's own tail.
    const residue = Math.min(overResidue * flank(coherent, nearLimit), flank(typical, nearLimit));
    const repeating = edgeOver(coherent, residue);
    const prominent = edgeOver(typical, overBackground * floor, 1);
    const isFurther = direction * (repeating - prominent) > 0;
    const hidden = blend(prominent, repeating, isFurther ? blend(trustInMean, 1, coherence) : coherence);
    const beside = Math.max(floor, blend(flank(typical, plain), flank(typical, repeating), coherence));
    const masking = ramp(beside / top, MASKING_SHARES);
    const extent = direction * (blend(plain, hidden, masking) - reach);
    const drowning = ramp(beside / top, DROWNING_SHARES) * (1 - coherence);
    const edge = direction * blend(extent, Math.min(extent, spans[side]), drowning);
    return { edge: Math.round(edge), floor, isMasked: masking > 0.5 };
  });
}
