import { formatCount } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { withSamples } from "../../base/waveform";
import { nlmsPrediction } from "../../dsp/noise/nlms";
import { lessMean, mapSamples } from "../../dsp/statistics";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";
import { checkAligned } from "../matching";

export const adaptiveFilter = defineNode({
  type: "adaptive-filter",
  title: "Adaptive filter",
  help: "An NLMS filter. With a reference, such as a second microphone that hears only the room, it learns how that noise reaches the signal and subtracts it. Without one it is a line enhancer, which splits the signal into what its own past predicts and what it does not.",
  references: [REFERENCES.widrow1975],
  keywords: "nlms lms noise canceller line enhancer ale reference AFT cancellation",
  icon: "M6 8h12v9H6zM2 12.5h4M18 12.5h4M7 22L17 3M13 4l4-1 1.5 3",
  settings: { lengthMs: "{}", step: "step {}" },
  inputs: { signal: input("waveform", "Signal"), reference: optional(input("waveform", "Reference")) },
  outputs: { signal: output("waveform", "Signal"), removed: output("waveform", "Removed") },
  params: {
    lengthMs: numberParam({
      title: "Length",
      help: "How much of the past it weighs. A longer filter is sharper, and learns more slowly.",
      unit: "ms",
      default: 16,
      min: 0.1,
      max: 500,
    }),
    step: numberParam({
      title: "Step",
      help: "A large step learns fast, and jitters.",
      default: 0.05,
      min: 0.001,
      max: 1,
      step: 0.001,
    }),
    delayMs: numberParam({
      title: "Delay",
      help: "For the line enhancer: how far ahead it predicts, at least one sample.",
      unit: "ms",
      default: 0.5,
      min: 0,
      max: 2000,
    }),
    keep: choiceParam({
      title: "Line enhancer keeps",
      help: "Against hiss, keep what is predictable. Against hum, keep the rest, with a delay longer than a heart sound.",
      options: { predictable: "What is predictable", rest: "The rest" },
      default: "predictable",
    }),
  },
  async run({ signal, reference }, { lengthMs, step, delayMs, keep }, { note, yieldToEvents }) {
    if (reference) checkAligned(signal, reference);
    const inSamples = (ms: number): number => Math.max(1, Math.round((ms * signal.sampleRate) / 1000));
    const options = { taps: inSamples(lengthMs), step, delay: reference ? 0 : inSamples(delayMs) };
    const desired = lessMean(signal.samples);
    const predicted = await nlmsPrediction(
      desired,
      reference ? lessMean(reference.samples) : desired,
      options,
      yieldToEvents,
    );
    const rest = mapSamples(signal.samples, (value, i) => value - predicted[i]);
    const [kept, removed] = reference || keep === "rest" ? [rest, predicted] : [predicted, rest];
    note(`${reference ? "Canceller" : "Enhancer"}, ${formatCount(options.taps, "tap")}`);
    return { signal: withSamples(signal, kept), removed: withSamples(signal, removed) };
  },
});
