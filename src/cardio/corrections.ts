import { SOUND_NAMES } from "../base/corrections";
import type { Table } from "../base/table";
import { centreOf } from "../base/time-span";
import type { Interval } from "../base/waveform";

const holds = ({ start, end }: Interval, time: number): boolean => time >= start && time <= end;

/** A sound's edges move a little with the settings, so either may hold the other's middle. */
export const isSameSound = (a: Interval, b: Interval): boolean => holds(a, centreOf(b)) || holds(b, centreOf(a));

const ofKind = (corrections: readonly Interval[], ...kinds: readonly string[]): Interval[] =>
  corrections.filter(({ label }) => kinds.includes(label));

export const exclusionsIn = (corrections: readonly Interval[]): Interval[] => ofKind(corrections, "exclude");

export const isKnownCorrection = ({ label }: Interval): boolean =>
  [...SOUND_NAMES, "none", "exclude", "S1 throughout"].includes(label);

export const otherSound = (label: string): string => (label === "S1" ? "S2" : label === "S2" ? "S1" : label);

/** Swaps S1 and S2 if that agrees better with the sounds that the user called S1, whatever the segmenter says today. */
export function withSwap(sounds: readonly Interval[], corrections: readonly Interval[]): readonly Interval[] {
  const anchors = ofKind(corrections, "S1 throughout");
  const votes = (label: string): number =>
    sounds.filter((sound) => sound.label === label && anchors.some((anchor) => isSameSound(anchor, sound))).length;
  if (anchors.length === 0) return sounds;
  const isSwapped = votes("S2") > votes("S1");
  return sounds.map((sound) => ({
    ...sound,
    label: isSwapped ? otherSound(sound.label) : sound.label,
    isCorrected: true,
  }));
}

/** Takes out what was deleted, excluded or set anew, and puts in what was set. */
export function withEdits(sounds: readonly Interval[], corrections: readonly Interval[]): Interval[] {
  if (corrections.length === 0) return sounds.toSorted((a, b) => a.start - b.start);
  const set = ofKind(corrections, ...SOUND_NAMES);
  const gone = [...set, ...ofKind(corrections, "none")];
  return [
    ...sounds.filter((sound) => !gone.some((each) => isSameSound(each, sound))),
    ...set.map((sound) => ({ ...sound, isCorrected: true })),
  ]
    .filter((sound) => !exclusionsIn(corrections).some((stretch) => holds(stretch, centreOf(sound))))
    .sort((a, b) => a.start - b.start);
}

/** A table that rests on corrected sounds says so in a heading, which goes wherever the table goes. */
export function markCorrected(table: Table, sounds: readonly Interval[]): Table {
  if (sounds.every(({ isCorrected }) => isCorrected === undefined)) return table;
  return {
    ...table,
    columns: table.columns.map((column, i) => (i === 0 ? { ...column, title: `${column.title} (corrected)` } : column)),
  };
}
