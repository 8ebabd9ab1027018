import { isCorrection } from "../../base/corrections";
import { centreOf } from "../../base/time-span";
import type { Interval } from "../../base/waveform";
import { DEFAULT_TOLERANCE_MS, f1Of, scoreSounds, type SoundMatches } from "../../cardio/score";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { namingWarnings } from "./label-names";

const TIMES = {
  centres: centreOf,
  onsets: ({ start }: Interval): number => start,
};

const COLUMNS = [
  { key: "sound", title: "Sound" },
  { key: "hits", title: "Found" },
  { key: "missed", title: "Missed" },
  { key: "extra", title: "False" },
  { key: "f1", title: "F1" },
];

const share = (part: number, whole: number): number | null => (whole > 0 ? Number((part / whole).toFixed(4)) : null);

function countsOf(tallies: readonly SoundMatches[]): {
  hits: number;
  missed: number;
  extra: number;
  f1: number | null;
} {
  const sum = (count: (tally: SoundMatches) => number): number =>
    tallies.reduce((total, tally) => total + count(tally), 0);
  const [hits, missed, extra] = [sum((t) => t.hits), sum((t) => t.missed.length), sum((t) => t.extra.length)];
  return { hits, missed, extra, f1: f1Of(tallies) };
}

export const score = defineNode({
  type: "score",
  title: "Score",
  help: "Compares sounds from any segmenter with labels named S1 to S4: those opened with the recording, or the simulator's true sounds. Sounds in stretches without labels do not count. Wire Misses to a graph to see where it went wrong.",
  keywords: "F1 accuracy evaluate annotations labels misses sensitivity precision recall compare truth",
  icon: "M2 7l3 3 5-6M3 15l6 6M9 15l-6 6M14 7h8M14 18h8",
  settings: { toleranceMs: "± {}", compare: ({ compare }) => compare },
  inputs: { sounds: input("intervals", "Sounds"), labels: input("intervals", "Labels") },
  outputs: {
    f1: output("number", "F1"),
    sensitivity: output("number", "Sensitivity"),
    precision: output("number", "Precision"),
    misses: output("intervals", "Misses"),
    table: output("table", "By sound"),
  },
  params: {
    toleranceMs: numberParam({
      title: "Tolerance",
      help: "How far a sound may lie from its label.",
      unit: "ms",
      default: DEFAULT_TOLERANCE_MS,
      min: 0,
      max: 1000,
    }),
    compare: choiceParam({
      title: "Compare",
      help: "Onsets suit labels that are single points, such as the R-peaks of an ECG.",
      options: { centres: "Centres", onsets: "Onsets" },
      default: "centres",
    }),
  },
  run({ sounds, labels: given }, { toleranceMs, compare }, { note, warn }) {
    const labels = given.filter((label) => !isCorrection(label));
    const tallies = scoreSounds(sounds, labels, toleranceMs / 1000, TIMES[compare]);
    const { hits, missed, extra, f1 } = countsOf(tallies);
    namingWarnings(labels).forEach(warn);
    note(f1 === null ? "No labels" : `F1 ${f1.toFixed(3)}`);
    const marked = (label: string) => (interval: Interval) => ({ label, start: interval.start, end: interval.end });
    return {
      f1,
      sensitivity: share(hits, hits + missed),
      precision: share(hits, hits + extra),
      misses: tallies
        .flatMap((tally) => [...tally.missed.map(marked("missed")), ...tally.extra.map(marked("false"))])
        .sort((a, b) => a.start - b.start),
      table: { columns: COLUMNS, rows: tallies.map((tally) => ({ sound: tally.label, ...countsOf([tally]) })) },
    };
  },
});
