import { formatHz } from "../../base/quantities";
import { changedWave } from "../../base/waveform";
import {
  hilbertEnvelope,
  homomorphicEnvelope,
  rmsEnvelope,
  shannonEnvelope,
  squaredEnvelope,
} from "../../dsp/envelopes";
import { peakEnvelope } from "../../dsp/peak-envelope";
import { detectPeaks } from "../../dsp/peaks";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";

const METHODS = {
  peaks: "Merged peaks",
  hilbert: "Hilbert",
  shannon: "Shannon energy",
  homomorphic: "Homomorphic",
  rms: "RMS",
  squared: "Squared",
};
const EVERY_PEAK = { width: 3, polarity: "both", threshold: 0 } as const;

export const envelope = defineNode({
  type: "envelope",
  title: "Envelope",
  help: "Traces how loud the signal is, without its oscillation, so that each heart sound becomes one hump. Merged peaks uses the peaks that you wire in, or else every peak of the signal.",
  keywords: "hilbert shannon homomorphic rms squared loudness outline amplitude energy demodulate rectify",
  icon: "M2 20C7 20 7 4 12 4s5 16 10 16M12 10v10M8.5 17v3M15.5 17v3",
  settings: {
    method: ({ method }) =>
      ({
        peaks: "from peaks",
        hilbert: "Hilbert",
        shannon: "Shannon",
        homomorphic: "homomorphic",
        rms: "RMS",
        squared: "squared",
      })[method],
    mergeMs: "{}",
    windowMs: "{}",
    cutoffHz: "{}",
  },
  inputs: { signal: input("waveform", "Signal"), peaks: optional(input("peaks", "Peaks")) },
  outputs: { signal: output("waveform", "Envelope") },
  params: {
    method: choiceParam({
      title: "Method",
      help: "Shannon energy favours medium sounds over loud ones, squared does the opposite, and homomorphic is the smoothest.",
      options: METHODS,
      default: "peaks",
    }),
    mergeMs: numberParam({
      title: "Merge within",
      help: "Peaks this close to a larger one belong to it.",
      unit: "ms",
      default: 20,
      min: 0.1,
      max: 1000,
      onlyWhen: ["method", ["peaks"]],
    }),
    mergePercent: numberParam({
      title: "Merge threshold",
      help: "A neighbour at least this share of the larger peak's height is merged into it; a lower one is dropped.",
      unit: "%",
      default: 50,
      min: 0,
      max: 100,
      step: 1,
      onlyWhen: ["method", ["peaks"]],
    }),
    windowMs: numberParam({
      title: "Window",
      help: "The length of the moving mean.",
      unit: "ms",
      default: 20,
      min: 0,
      max: 10_000,
      onlyWhen: ["method", ["shannon", "rms", "squared"]],
    }),
    cutoffHz: numberParam({
      title: "Cut-off",
      help: "Of the low-pass that smooths the logarithm.",
      unit: "Hz",
      default: 8,
      min: 0.01,
      max: 1000,
      onlyWhen: ["method", ["homomorphic"]],
    }),
  },
  method({ method, mergeMs, mergePercent, windowMs, cutoffHz }) {
    if (method === "peaks")
      return `reduced to an envelope, by merging into each larger peak those within ${mergeMs} ms that reached ${mergePercent}% of it`;
    const smoothing =
      { hilbert: "", homomorphic: `, below ${formatHz(cutoffHz)}` }[method as string] ?? `, over ${windowMs} ms`;
    return `reduced to an envelope (${METHODS[method]}${smoothing})`;
  },
  run({ signal, peaks }, { method, mergeMs, mergePercent, windowMs, cutoffHz }, { note }) {
    const width = (windowMs / 1000) * signal.sampleRate;
    const samples = {
      peaks: () =>
        peakEnvelope(signal, peaks ?? detectPeaks(signal, EVERY_PEAK), {
          withinSeconds: mergeMs / 1000,
          share: mergePercent / 100,
        }),
      hilbert: () => hilbertEnvelope(signal.samples),
      shannon: () => shannonEnvelope(signal.samples, width),
      homomorphic: () => homomorphicEnvelope(signal, cutoffHz),
      rms: () => rmsEnvelope(signal.samples, width),
      squared: () => squaredEnvelope(signal.samples, width),
    }[method]();
    note(METHODS[method]);
    const unit = method === "shannon" ? "" : method === "squared" && signal.unit ? `${signal.unit}²` : signal.unit;
    return { signal: changedWave(signal, { samples, unit }) };
  },
});
