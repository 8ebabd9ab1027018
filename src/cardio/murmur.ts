import { InputError } from "../base/input-error";
import { formatHz } from "../base/quantities";
import type { Interval, Waveform } from "../base/waveform";
import { quantile } from "../dsp/quantile";
import { indexOfLargest, mean } from "../dsp/statistics";
import { groupBeats, type Beat } from "./beats";
import { gapOf, octavePowers, profileOf, type BandProfile, type Phase } from "./cycle-profile";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

export type MurmurPhase = "none" | "systolic" | "diastolic" | "both" | "continuous" | "unreadable";

export interface MurmurFinding {
  readonly phase: MurmurPhase;
  /** Such as `mid-systolic`, for the louder phase. Null without a murmur, and for a continuous one. */
  readonly timing: string | null;
}

/**
 * Added to each band's background. The lowest holds S3, S4 and the sounds' tails; the highest, the most stray noise.
 */
const BAND_PENALTY_DB = [Infinity, 0, 0, 3];
/** The background is this quantile of the typical beat's bins, unless murmurs lift that far over the quietest two. */
const BACKGROUND_QUANTILE = 0.2;
const OVER_QUIETEST_DB = 8;
/** In a very clean recording, anything this far below the heart sounds is silence. */
const SILENCE_DB = 47;
/** A murmur lasts this many bins, which a click or an S3 does not. */
const SUSTAINED_BINS = 3;
/** A phase's first bins that fall by more than this are the tail of a split or ringing sound. */
const TAIL_DB = 12;
/** The rise over the background that makes a murmur, and a margin for a single beat, which falls as 1 / √beats. */
const THRESHOLDS_DB: Readonly<Record<Phase, readonly [settled: number, oneBeat: number]>> = {
  systole: [4.65, 3],
  diastole: [5.5, 6],
};
/** A loud murmur spills into the other phase. Both count if their rises are this close, or if each lasts at this rise. */
const BOTH_PHASES_DB = 3;
const LASTING_DB = 5.5;
/** A murmur extends as far as it stays within this of its loudest bin. */
const EXTENT_DB = 10;
/** A holosystolic or holodiastolic murmur's outer thirds are at most this far below its middle one. */
const HOLO_DB = 4.5;
/** Thirds that differ by less are level. */
const LEVEL_DB = 3;
const CLICK_DB = 15;
const GAIN_SWELL_DB = 1.5;
const ADJECTIVES = { systole: "systolic", diastole: "diastolic" } as const;

interface MurmurBand {
  readonly profile: BandProfile;
  readonly backgroundDb: number;
}

/** The typical beat's rise over the background in each bin, in whichever band rises most. */
interface Rise {
  readonly phase: Phase;
  readonly bins: readonly number[];
  /** The height of the highest run of bins that lasts long enough, and the bin in its middle. */
  readonly sustained: number;
  readonly centre: number;
  readonly threshold: number;
}

function murmurBands(signal: Waveform, beats: readonly Beat[]): MurmurBand[] {
  const powers = octavePowers(signal);
  if (powers.length < 2)
    throw new InputError(
      `Murmurs need a sample rate above 400 Hz; this signal has ${formatHz(signal.sampleRate)}. Record at a higher rate.`,
    );
  const profiles = powers.map((power) => profileOf(power, beats));
  const silenceDb = Math.max(...profiles.map(({ sounds }) => sounds)) - SILENCE_DB;
  return profiles.map((profile, band) => {
    const levels = [...profile.systole, ...profile.diastole].sort((a, b) => a - b);
    const quietDb = Math.min(quantile(levels, BACKGROUND_QUANTILE), levels[1] + OVER_QUIETEST_DB);
    return { profile, backgroundDb: Math.max(silenceDb, quietDb) + BAND_PENALTY_DB[band] };
  });
}

/** The lowest value in each run of `length` bins. */
const floorsOfRuns = (bins: readonly number[], length: number): number[] =>
  bins.slice(length - 1).map((_, i) => Math.min(...bins.slice(i, i + length)));

/** It fills nearly half of its phase, away from the ends, where the other phase's murmur spills. */
const isLasting = ({ bins }: Rise): boolean =>
  Math.max(...floorsOfRuns(bins.slice(2, -1), bins.length / 2 - 1)) > LASTING_DB;

function riseIn(phase: Phase, bands: readonly MurmurBand[], beatCount: number, marginDb: number): Rise {
  const bins = bands[0].profile[phase].map((_, bin) =>
    Math.max(...bands.map(({ profile, backgroundDb }) => profile[phase][bin] - backgroundDb)),
  );
  const runs = floorsOfRuns(bins, SUSTAINED_BINS);
  runs[0] -= Math.max(0, bins[0] - bins[SUSTAINED_BINS - 1] - TAIL_DB);
  const best = indexOfLargest(runs);
  const [base, oneBeat] = THRESHOLDS_DB[phase];
  return {
    phase,
    bins,
    sustained: runs[best],
    centre: best + (SUSTAINED_BINS >> 1),
    threshold: base + oneBeat / Math.sqrt(beatCount) + marginDb,
  };
}

/** The first bin of the murmur, and one past its last. */
function extentOf({ bins, sustained, centre, threshold }: Rise): [from: number, to: number] {
  const level = Math.max(threshold / 2, sustained - EXTENT_DB);
  let [from, to] = [centre, centre + 1];
  while (bins[from - 1] > level) from--;
  while (bins[to] > level) to++;
  return [from, to];
}

/** Holo- if the murmur fills its phase evenly; otherwise early, mid or late, by the loudest third. */
function timingOf(rise: Rise): string {
  const { phase, bins, sustained } = rise;
  const thirds = [0, 1, 2].map((third) =>
    mean(bins.slice(Math.round((third * bins.length) / 3), Math.round(((third + 1) * bins.length) / 3))),
  );
  const [from, to] = extentOf(rise);
  const isThroughout =
    to - from >= bins.length - 1 &&
    Math.min(...thirds) > Math.max(sustained / 2, thirds[1] - HOLO_DB) &&
    Math.max(...thirds) - Math.min(...thirds) < 2 * HOLO_DB;
  // A level murmur that stops short has no peak to go by.
  const isEarly = thirds[0] > Math.max(thirds[1] - LEVEL_DB, thirds[2] + LEVEL_DB);
  return `${isThroughout ? "holo" : ["early-", "mid-", "late-"][isEarly ? 0 : indexOfLargest(thirds)]}${ADJECTIVES[phase]}`;
}

/**
 * A continuous murmur swells towards S2 and does not pause there. It leaves no quiet part to compare with,
 * so it is measured against the faintest bins. One that does not swell at all cannot be told from noise.
 */
function runsThroughS2(systole: Rise, diastole: Rise): boolean {
  const aroundS2 = Math.min(...systole.bins.slice(-SUSTAINED_BINS), ...diastole.bins.slice(0, SUSTAINED_BINS + 1));
  const faintest = mean([...systole.bins, ...diastole.bins].sort((a, b) => a - b).slice(0, 2));
  return (
    aroundS2 > 0 &&
    aroundS2 - faintest > systole.threshold &&
    aroundS2 > Math.max(systole.sustained, diastole.sustained) - BOTH_PHASES_DB
  );
}

/** A murmur is sustained power in systole or diastole of the typical beat, above the quietest part of that beat. */
export function findMurmur(signal: Waveform, sounds: readonly Interval[], marginDb: number): MurmurFinding {
  const beats = groupBeats(sounds);
  const count = (phase: Phase): number => beats.filter((beat) => gapOf(beat, phase)).length;
  if (count("systole") === 0 || count("diastole") === 0) return { phase: "unreadable", timing: null };
  const bands = murmurBands(signal, beats);
  const [systole, diastole] = (["systole", "diastole"] as const).map((phase) =>
    riseIn(phase, bands, count(phase), marginDb),
  );
  if (runsThroughS2(systole, diastole)) return { phase: "continuous", timing: null };
  const loud = [systole, diastole]
    .filter(({ sustained, threshold }) => sustained > threshold)
    .sort((a, b) => b.sustained - a.sustained);
  const heard = loud.filter((rise) => rise.sustained > loud[0].sustained - BOTH_PHASES_DB || isLasting(rise));
  if (heard.length === 0) return { phase: "none", timing: null };
  return {
    phase: heard.length > 1 ? "both" : ADJECTIVES[heard[0].phase],
    timing: timingOf(heard[0]),
  };
}

/** Something loud lies in the middle of systole. If it is no murmur, it is a click. */
export function hasClick(signal: Waveform, sounds: readonly Interval[]): boolean {
  const beats = groupBeats(sounds);
  const { bins } = riseIn("systole", murmurBands(signal, beats), beats.length, 0);
  return Math.max(...bins.slice(2, -2)) > CLICK_DB;
}

/**
 * Automatic gain turns down for each sound and creeps up after it, so the background swells through both gaps, and
 * in every band. A murmur swells in one.
 */
export function swellsLikeGain(signal: Waveform, sounds: readonly Interval[]): boolean {
  const beats = groupBeats(sounds);
  const swells = (bins: readonly number[]): boolean => {
    // The outer bins hold the edges of the sounds.
    const inner = bins.slice(1, -1);
    const third = Math.round(inner.length / 3);
    const [early, middle, late] = [inner.slice(0, third), inner.slice(third, -third), inner.slice(-third)].map(mean);
    return early < middle && middle < late && late - early > GAIN_SWELL_DB;
  };
  const profiles = octavePowers(signal)
    .slice(-2)
    .map((power) => profileOf(power, beats));
  return profiles.every(({ diastole }) => swells(diastole)) && profiles.some(({ systole }) => swells(systole));
}
