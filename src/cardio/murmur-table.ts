import type { Cell, Table } from "../base/table";
import { lengthOf } from "../base/time-span";
import type { Interval, Waveform } from "../base/waveform";
import { median, quantile } from "../dsp/quantile";
import { groupBeats } from "./beats";
import type { Phase } from "./cycle-profile";
import { partsOf } from "./learned/beat-profile";
import type { MurmurPhase } from "./murmur";
import { measureMurmur, type Extent, type MurmurExtent } from "./murmur-extent";
import { shapeOf } from "./murmur-shape";
import { pitchName, pitchOf, spanSpectrum } from "./span-spectrum";

export interface MurmurDescription {
  /** Labelled `murmur`, and never over S1 or S2. */
  readonly murmurs: readonly Interval[];
  /** Labelled by phase. A continuous murmur is one stretch through S2. */
  readonly stretches: readonly Interval[];
  readonly table: Table;
  readonly shape: string | null;
  readonly pitch: string | null;
  readonly pitchHz: number | null;
}

const PHASES_OF: Readonly<Partial<Record<MurmurPhase, readonly Phase[]>>> = {
  systolic: ["systole"],
  diastolic: ["diastole"],
  both: ["systole", "diastole"],
  continuous: ["systole", "diastole"],
};
const WORDS = { systole: ["systolic", "S1"], diastole: ["diastolic", "S2"] } as const;

const COLUMNS = [
  { key: "parameter", title: "Murmur" },
  { key: "value", title: "Value" },
  { key: "spread", title: "Spread" },
  { key: "share", title: "% of phase" },
  { key: "beats", title: "Beats" },
];

type Row = Readonly<Record<string, Cell>>;

const wordRow = (parameter: string, value: Cell): Row => ({ parameter, value, spread: null, share: null, beats: null });

/** The same share of each beat's gap, which is steadier than any one beat's own edges. */
const spansOf = ({ beats, start, end }: MurmurExtent, label: string): Interval[] =>
  beats.map(({ gap }) => ({ label, start: gap.start + start * lengthOf(gap), end: gap.start + end * lengthOf(gap) }));

/** Times run from the end of the sound before. A spread is the interquartile range over the beats. */
function timeRows(extent: MurmurExtent): Row[] {
  const gapMs = 1000 * median(extent.beats.map(({ gap }) => lengthOf(gap)));
  const row = (parameter: string, shareOf: (each: Extent) => number): Row => {
    const own = extent.beats.map((beat) => 1000 * shareOf(beat) * lengthOf(beat.gap));
    return {
      parameter: `${parameter}, ms`,
      value: Math.round(shareOf(extent) * gapMs),
      spread: own.length > 1 ? Math.round(quantile(own, 0.75) - quantile(own, 0.25)) : null,
      share: Math.round(100 * shareOf(extent)),
      beats: own.length,
    };
  };
  const [, sound] = WORDS[extent.phase];
  return [
    row(`Starts after ${sound}`, ({ start }) => start),
    row(`Peaks after ${sound}`, ({ peak }) => peak),
    row(`Ends after ${sound}`, ({ end }) => end),
    row("Lasts", ({ start, end }) => end - start),
  ];
}

function throughS2(spans: readonly Interval[], sounds: readonly Interval[]): Interval[] {
  const firsts = sounds.filter(({ label }) => label === "S1");
  const beatOf = ({ start }: Interval): number => firsts.findLastIndex((first) => first.start < start);
  const byBeat = new Map<number, Interval>();
  for (const span of spans)
    byBeat.set(beatOf(span), {
      label: "continuous",
      start: byBeat.get(beatOf(span))?.start ?? span.start,
      end: span.end,
    });
  return [...byBeat.values()];
}

const inOrder = (spans: Interval[]): Interval[] => spans.sort((a, b) => a.start - b.start);

export const withoutMurmur = (why: string): MurmurDescription => ({
  murmurs: [],
  stretches: [],
  table: { columns: COLUMNS.slice(0, 2), rows: [{ parameter: "In this recording", value: why }] },
  shape: null,
  pitch: null,
  pitchHz: null,
});

/** Measures a murmur that any detector has heard. `timing` is its word for the main one, such as `mid-systolic`. */
export function describeMurmur(
  signal: Waveform,
  sounds: readonly Interval[],
  phase: MurmurPhase,
  timing: string | null,
): MurmurDescription {
  const extents = (PHASES_OF[phase] ?? [])
    .flatMap((each) => measureMurmur(signal, groupBeats(sounds), each) ?? [])
    .filter(({ beats }) => beats.length > 0);
  if (extents.length === 0) return withoutMurmur(phase === "none" ? "none heard" : "not measured");
  const murmurs = inOrder(extents.flatMap((extent) => spansOf(extent, "murmur")));
  const [, systoles, , diastoles] = partsOf(sounds);
  const quiet = phase === "systolic" ? diastoles : phase === "diastolic" ? systoles : [];
  const spectrum = spanSpectrum(signal, murmurs);
  const pitchHz = spectrum && (pitchOf(spectrum, spanSpectrum(signal, quiet)) ?? pitchOf(spectrum, null));
  const named = extents.find((extent) => timing?.endsWith(WORDS[extent.phase][0]));
  const shape = pitchHz !== null && named && timing ? shapeOf(signal, spansOf(named, ""), pitchHz, timing) : null;
  const pitch = pitchHz === null ? null : pitchName(pitchHz);
  return {
    murmurs,
    stretches:
      phase === "continuous"
        ? throughS2(murmurs, sounds)
        : inOrder(extents.flatMap((extent) => spansOf(extent, WORDS[extent.phase][0]))),
    table: {
      columns: COLUMNS,
      rows: [...extents.flatMap(timeRows), wordRow("Shape", shape), wordRow("Pitch, Hz", pitchHz)],
    },
    shape,
    pitch,
    pitchHz,
  };
}
