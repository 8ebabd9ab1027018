import { formatCount, formatNumber } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import type { Table } from "../../base/table";
import {
  HIGH_BAND_HZ,
  LOW_BAND_HZ,
  powerIn,
  SHORTEST_SPECTRUM_SECONDS,
  tachogramOf,
  tachogramSpectrum,
  timeMeasures,
} from "../../cardio/ecg/variability";
import { mean } from "../../dsp/statistics";
import { defineNode } from "../../runtime/define-node";
import { numberParam, textParam } from "../../runtime/params";
import { inputOf, output } from "../../runtime/ports";
import { numberArray } from "../../runtime/series";
import { EVENT_KINDS, eventsOf, labelsIn } from "../events/event-list";

const COLUMNS = [
  { key: "parameter", title: "Measure" },
  { key: "value", title: "Value" },
  { key: "unit", title: "Unit" },
];
/** Of the time. With less, too much of the tachogram is bridged for its spectrum to mean anything. */
const LEAST_COVERED = 0.8;
/** RMSSD over the mean interval. Breathing seldom reaches it, and atrial fibrillation mostly does. */
const IRREGULAR = 0.2;
const NO_SPECTRUM = { frequenciesHz: new Float64Array(0), values: new Float64Array(0), unit: "ms²/Hz" };

const row = (parameter: string, value: number, unit: string, decimals: number): Table["rows"][number] => ({
  parameter,
  value: Number.isFinite(value) ? Number(value.toFixed(decimals)) : null,
  unit,
});

export const variability = defineNode({
  type: "variability",
  title: "Variability (HRV)",
  help: "Measures the intervals between two normal beats (NN), by the 1996 Task Force standard. The table adds the mean interval, pNN50, SD1, SD2 and, from two minutes of beats, the power at 0.04–0.15 Hz (LF) and 0.15–0.4 Hz (HF). NN against Next NN is the Poincaré plot. The heart rate counts early beats too. Bare peaks all count as normal.",
  references: [REFERENCES.taskForce1996],
  keywords: "HRV ECG EKG RR NN SDNN RMSSD pNN50 Poincare Poincaré tachogram LF HF heart rate heart-rate variability",
  icon: "M3 18V9m4 9V9m7 9V9m3 9V9m5 9V9M2 18h20M7 5h7",
  settings: { longest: "intervals up to {}" },
  inputs: { beats: inputOf(EVENT_KINDS, "Beats") },
  outputs: {
    tachogram: output("waveform", "Tachogram"),
    heartRate: output("number", "Heart rate"),
    sdnn: output("number", "SDNN, ms"),
    rmssd: output("number", "RMSSD, ms"),
    table: output("table", "Table"),
    current: output("array", "NN, ms", { kind: "number" }),
    next: output("array", "Next NN, ms", { kind: "number" }),
    spectrum: output("spectrum", "Spectrum"),
  },
  params: {
    normal: textParam({
      title: "Normal labels",
      help: "With commas between. N, L and R are PhysioNet's labels for beats from the sinus node.",
      default: "normal, N, L, R",
    }),
    longest: numberParam({
      title: "Longest interval",
      help: "A longer one is taken for a break in the recording.",
      unit: "s",
      default: 3,
      min: 0.1,
      max: 60,
    }),
  },
  run({ beats }, { normal, longest }, { note, warn }) {
    const labels = labelsIn(normal);
    const events = eventsOf(beats);
    const isNormal = (i: number): boolean => beats.kind === "peaks" || labels.includes(events[i].label);
    const all = events
      .slice(1)
      .map(({ start: end, label }, i) => ({ start: events[i].start, end, label, isNn: isNormal(i) && isNormal(i + 1) }))
      .filter(({ start, end }) => end > start);
    const periods = all.filter(({ start, end, label }) => end - start <= longest && label !== "after gap");
    const intervals = periods.filter(({ isNn }) => isNn);
    const { meanNn, sdnn, rmssd, pnn50, sd1, sd2, current, next } = timeMeasures(intervals);
    const tachogram = tachogramOf(intervals);

    const span = (intervals.at(-1)?.end ?? 0) - (intervals.at(0)?.start ?? 0);
    // A recording reaches up to an interval beyond its first and its last beat.
    const isLong = span + (2 * meanNn) / 1000 >= SHORTEST_SPECTRUM_SECONDS;
    const isCovered = (intervals.length * meanNn) / 1000 >= LEAST_COVERED * span;
    const spectrum = isLong && isCovered ? tachogramSpectrum(tachogram) : NO_SPECTRUM;
    const [low, high] = [powerIn(spectrum, LOW_BAND_HZ), powerIn(spectrum, HIGH_BAND_HZ)];

    if (intervals.length < LEAST_COVERED * all.length || (isLong && !isCovered))
      warn(
        `Only ${formatNumber(intervals.length)} of ${formatCount(all.length, "interval")} lie between normal beats with no break, so the measures are in doubt${isCovered ? "" : ", and there is no spectrum"}. Check the beats' labels, or choose a cleaner stretch.`,
      );
    if (rmssd > IRREGULAR * meanNn)
      warn(
        "The intervals scatter more than breathing explains. These measures assume a sinus rhythm: check the beats.",
      );
    note(`${formatCount(intervals.length, "NN interval")}${isLong ? "" : "; a spectrum needs 2 min"}`);
    const rows = [
      row("Mean NN", meanNn, "ms", 2),
      row("SDNN", sdnn, "ms", 2),
      row("RMSSD", rmssd, "ms", 2),
      row("pNN50", pnn50, "%", 1),
      row("SD1", sd1, "ms", 2),
      row("SD2", sd2, "ms", 2),
      row("LF power", low, "ms²", 1),
      row("HF power", high, "ms²", 1),
      row("LF/HF", low / high, "", 2),
      row("NN intervals", intervals.length, "", 0),
      row("Left out", all.length - intervals.length, "", 0),
    ];
    return {
      tachogram,
      heartRate: 60 / mean(periods.map(({ start, end }) => end - start)),
      sdnn,
      rmssd,
      table: { columns: COLUMNS, rows },
      current: numberArray(current).data,
      next: numberArray(next).data,
      spectrum,
    };
  },
});
