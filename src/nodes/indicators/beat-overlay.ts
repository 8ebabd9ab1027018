import type { Figure, Series } from "../../base/figure";
import { formatCount } from "../../base/quantities";
import { samplesBetween, type Interval, type Waveform } from "../../base/waveform";
import { groupBeats } from "../../cardio/beats";
import { ensembleQuantile, MOST_BEATS } from "../../cardio/ensemble";
import { outlineOf } from "../../cardio/outline";
import { median } from "../../dsp/quantile";
import { peakOf, subsample } from "../../dsp/statistics";
import { defineNode } from "../../runtime/define-node";
import { input, optional } from "../../runtime/ports";
import { showOnly } from "./show-only";

const LEAD_SECONDS = 0.08;
/** One knock must not flatten the rest. */
const HEADROOM = 1.5;
const POINTS_PER_BEAT = 150;

/** Several curves as one line with gaps, which is sent and drawn faster than each alone. */
function joined(curves: readonly Float64Array[], length: number): Float64Array {
  const step = Math.ceil(length / POINTS_PER_BEAT);
  const points = Math.ceil(length / step);
  const all = new Float64Array(curves.length * (points + 1)).fill(NaN);
  curves.forEach((curve, k) => {
    for (let i = 0; i < points; i++) all[k * (points + 1) + i] = curve[i * step];
  });
  return all;
}

function overlayFigure(signal: Waveform, sounds: readonly Interval[], murmurs: readonly Interval[]): Figure | null {
  const whole = groupBeats(sounds).flatMap(({ s1, s2, next }) =>
    s2 && next && s1.start - LEAD_SECONDS >= signal.t0 ? [{ start: s1.start, second: s2.start, end: next.start }] : [],
  );
  const beats = subsample(whole, MOST_BEATS);
  if (beats.length === 0) return null;
  const { outline } = outlineOf(signal);
  const period = median(beats.map(({ start, end }) => end - start));
  const epochs = beats.map(({ start }) => samplesBetween(outline, start - LEAD_SECONDS, start + period));
  const length = Math.min(...epochs.map((epoch) => epoch.length));
  const x = Float64Array.from({ length }, (_, i) => 1000 * (i / outline.sampleRate - LEAD_SECONDS));
  const typical = ensembleQuantile(epochs.map((epoch) => epoch.subarray(0, length)));
  const name = formatCount(beats.length, "beat");
  const marks: Series[] = [
    {
      kind: "line",
      x: joined(
        epochs.map(() => x),
        length,
      ),
      y: joined(epochs, length),
      name,
      colour: "before",
    },
    { kind: "line", x, y: typical, name: "Median", isUnlisted: true, width: 2 },
  ];
  const edges = new Map<string, { label: string; times: number[][] }>();
  const found = [...sounds, ...murmurs];
  for (const { start, second, end } of beats)
    for (const each of found.filter((span) => span.start >= start && span.start < end)) {
      const key = `${each.label} ${each.start >= second}`;
      if (!edges.has(key)) edges.set(key, { label: each.label, times: [] });
      edges.get(key)?.times.push([each.start - start, each.end - start]);
    }
  const usual = [...edges.values()].filter(({ times }) => 2 * times.length >= beats.length);
  const spans = [...new Set(usual.map(({ label }) => label))].map((label) => ({
    label,
    ranges: usual
      .filter((each) => each.label === label)
      .map(
        ({ times }) => [1000 * median(times.map(([from]) => from)), 1000 * median(times.map(([, to]) => to))] as const,
      ),
  }));
  return {
    x: { title: "From the start of S1 (ms)", range: [x[0], x[length - 1]], isDelay: true },
    lanes: [{ y: { title: "Outline, with median", range: [0, HEADROOM * peakOf(typical)] }, marks }],
    spans,
  };
}

export const beatOverlay = defineNode({
  type: "beat-overlay",
  title: "Beats overlaid",
  help: "Draws the outline of every whole beat from the start of its S1, with their median and the measured edges, so that the tables can be checked by eye. Of a long recording it draws 60 beats, evenly chosen.",
  keywords: "ensemble superimposed outline evidence edges check graph indicator",
  icon: "M2 19h2l3-14 3 14h3l3-9 3 9h3M4 15l3-6 3 6M13 16l3-2 3 2",
  widget: {
    kind: "xy",
    role: "indicator",
    size: { w: 10, h: 8 },
    figure: ({ signal, sounds, murmurs = [] }) => overlayFigure(signal, sounds, murmurs),
  },
  inputs: {
    signal: input("waveform", "Signal"),
    sounds: input("intervals", "Sounds"),
    murmurs: optional(input("intervals", "Murmurs")),
  },
  params: {},
  ...showOnly,
});
