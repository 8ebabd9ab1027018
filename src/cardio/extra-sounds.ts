import { centreOf, type TimeSpan } from "../base/time-span";
import { indexAt, type Interval, type Waveform } from "../base/waveform";
import { localMaxima } from "../dsp/maxima";
import { median, quantile } from "../dsp/quantile";
import { heightBetween } from "../dsp/spans";
import { subsample } from "../dsp/statistics";
import { gallopEnvelopes } from "./band-power";
import { groupBeats } from "./beats";
import { ensembleQuantile, epochsAround } from "./ensemble";
import { measureEdges } from "./measure-edges";

// The method is Lubdub's own. S3 comes 120–180 ms after S2, and S4 50–100 ms before S1; the search windows around those
// delays and the other constants are empirical (docs/accuracy.md names the tuning recordings).

type Extra = "S3" | "S4";

const MOST_BEATS = 200;
/** Where its peak may lie, in seconds from the centre of S2, or back from the centre of S1. */
const DELAYS: Readonly<Record<Extra, readonly [number, number]>> = { S3: [0.095, 0.21], S4: [0.07, 0.17] };
/** It falls away within this on both sides, which a murmur does not. */
const FLANK_SECONDS = 0.07;
/** The least prominence, and a margin for a single beat, which falls as 1 / √beats. */
const PROMINENCE_DB = 5;
const ONE_BEAT_DB = 5;
/** Fainter than this against the louder of S1 and S2, in its band or above, it would not be heard. */
const FAINTEST_DB = -18;

interface Diastole {
  readonly s2: Interval;
  readonly next: Interval;
}

/** A peak in the median beat. Times are from its anchor. */
interface GallopPeak extends TimeSpan {
  readonly label: Extra;
  readonly peakTime: number;
  readonly prominenceDb: number;
  readonly envelope: Waveform;
  readonly height: number;
}

const anchorOf = (label: Extra, { s2, next }: Diastole): number => centreOf(label === "S3" ? s2 : next);
const decibels = (ratio: number): number => 20 * Math.log10(ratio);

const heightOf = (envelope: Waveform, { start, end }: TimeSpan): number => heightBetween(envelope, start, end);

function gallopPeaks(label: Extra, envelope: Waveform, diastoles: readonly Diastole[], loudest: number): GallopPeak[] {
  const step = (label === "S3" ? 1 : -1) / envelope.sampleRate;
  const [first, last] = DELAYS[label].map((seconds) => Math.round(seconds * envelope.sampleRate));
  const flank = Math.round(FLANK_SECONDS * envelope.sampleRate);
  const reach = Math.ceil((last + flank) / 2);
  const centres = diastoles.map((each) => indexAt(envelope, anchorOf(label, each)) + Math.sign(step) * reach);
  const typical = ensembleQuantile(epochsAround(envelope, centres, reach));
  const curve = step > 0 ? typical : typical.reverse();
  // The sound at the other end of diastole is no gallop.
  const lastDelay =
    envelope.sampleRate * (median(diastoles.map(({ s2, next }) => centreOf(next) - centreOf(s2))) - 0.07);
  const background = quantile(curve.subarray(first, Math.max(first + 1, lastDelay)), 0.25);
  const tops = localMaxima(curve).filter((i) => i >= first && i <= Math.min(last, lastDelay));
  return tops.flatMap((i) => {
    const height = curve[i];
    if (decibels(height / loudest) < FAINTEST_DB) return [];
    const [inner, outer] = [curve.subarray(Math.max(0, i - flank), i), curve.subarray(i + 1, i + flank + 1)];
    const base = Math.max(Math.min(...inner), Math.min(...outer), background);
    const level = base + 0.3 * (height - base);
    const ends = [
      i - inner.length + inner.findLastIndex((v) => v <= level),
      i + 1 + outer.findIndex((v) => v <= level),
    ];
    const [start, end] = ends.map((index) => index * step).sort((a, b) => a - b);
    return { label, start, end, peakTime: i * step, prominenceDb: decibels(height / base), envelope, height };
  });
}

/**
 * S3 and S4, as prominent peaks in the median over the beats of a band's envelope, aligned on S2 or on the next S1.
 * `marginDb` asks for more prominence. Null without a whole diastole.
 */
export function findGallops(signal: Waveform, sounds: readonly Interval[], marginDb: number): Interval[] | null {
  const diastoles = groupBeats(sounds).flatMap(({ s2, next }) => (s2 && next ? [{ s2, next }] : []));
  if (diastoles.length === 0) return null;
  const sampled = subsample(diastoles, MOST_BEATS);
  const envelopes = gallopEnvelopes(signal);
  const loudest = envelopes.map((each) =>
    median(sampled.map(({ s2, next }) => Math.max(heightOf(each, s2), heightOf(each, next)))),
  );
  const least = PROMINENCE_DB + ONE_BEAT_DB / Math.sqrt(sampled.length) + marginDb;
  const [best, other] = (["S3", "S4"] as const)
    .flatMap((label) =>
      envelopes
        .flatMap((envelope, band) => gallopPeaks(label, envelope, sampled, Math.max(...loudest.slice(band))))
        .filter(({ prominenceDb }) => prominenceDb >= least)
        .sort((a, b) => b.prominenceDb - a.prominenceDb)
        .slice(0, 1),
    )
    .sort((a, b) => b.prominenceDb - a.prominenceDb);
  if (!best) return [];
  // In a short diastole, one sound is in reach of both ends.
  const timeOf = ({ label, peakTime }: GallopPeak, diastole: Diastole): number => anchorOf(label, diastole) + peakTime;
  const isApart = other && median(sampled.map((each) => Math.abs(timeOf(best, each) - timeOf(other, each)))) > 0.06;
  return (isApart ? [best, other] : [best]).flatMap(({ label, start, end, envelope, height }) =>
    diastoles.flatMap((diastole) => {
      const anchor = anchorOf(label, diastole);
      const span = { label, start: anchor + start, end: anchor + end };
      const isInside = centreOf(span) > centreOf(diastole.s2) && centreOf(span) < centreOf(diastole.next);
      return isInside && heightOf(envelope, span) > height / 2 ? [span] : [];
    }),
  );
}

/** Gallops with their edges by the one definition. A kind that mostly lies inside a murmur is part of it, and is dropped. */
export function measuredGallops(
  signal: Waveform,
  main: readonly Interval[],
  gallops: readonly Interval[],
  murmurs: readonly Interval[],
): Interval[] {
  const isInMurmur = (gallop: Interval): boolean =>
    murmurs.some(({ start, end }) => start <= gallop.end && gallop.start <= end);
  return ["S3", "S4"].flatMap((kind) => {
    const some = gallops.filter(({ label }) => label === kind);
    if (2 * subsample(some, MOST_BEATS).filter(isInMurmur).length >= Math.min(some.length, MOST_BEATS)) return [];
    return measureEdges(
      signal,
      [...main, ...some].sort((a, b) => a.start - b.start),
      [kind],
    );
  });
}
