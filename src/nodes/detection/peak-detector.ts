import { formatCount } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { detectPeaks } from "../../dsp/peaks";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam, UNBOUNDED } from "../../runtime/params";
import { input, output } from "../../runtime/ports";

export const peakDetector = defineNode({
  type: "peak-detector",
  title: "Peak detector",
  help: "Slides a least-squares parabola along the signal and reports its peaks: their times to a fraction of a sample, their heights and their second derivatives.",
  references: [REFERENCES.savitzky1964],
  keywords: "maxima minima valleys WA Multiscale Peak Detection find findpeaks",
  icon: "M2 21l5-11 5 9 5-7 5 9M5.8 4.5a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0M15.8 6.5a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0",
  settings: { width: ({ width }) => `width ${width}`, polarity: ({ polarity }) => polarity },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { peaks: output("peaks", "Peaks"), count: output("number", "Count") },
  params: {
    width: numberParam({
      title: "Width",
      help: "The samples under the parabola. More ignore ripples, but flatten narrow peaks.",
      unit: "samples",
      default: 3,
      min: 3,
      max: 2001,
      integer: true,
    }),
    polarity: choiceParam({
      title: "Find",
      help: "With both, an inverted recording gives the same envelope.",
      options: { maxima: "Maxima", minima: "Minima", both: "Both" },
      default: "maxima",
    }),
    threshold: numberParam({
      title: "Threshold",
      help: "In the signal's unit. Maxima must lie above it and minima below it; with both, minima must lie below its negative.",
      default: 0,
      ...UNBOUNDED,
    }),
  },
  method: ({ width, polarity, threshold }) =>
    `searched for ${polarity === "both" ? "maxima and minima" : polarity} beyond ${threshold} with a least-squares parabola over ${width} samples`,
  run({ signal }, options, { note, warn }) {
    if (signal.samples.length <= options.width)
      warn(
        `The width is ${formatCount(options.width, "sample")}, and the signal has only ${signal.samples.length}. Lower the width.`,
      );
    const peaks = detectPeaks(signal, options);
    note(formatCount(peaks.times.length, "peak"));
    return { peaks, count: peaks.times.length };
  },
});
