import { formatCount } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { findRPeaks, qrsEnvelope } from "../../cardio/ecg/r-peaks";
import { defineNode } from "../../runtime/define-node";
import { booleanParam, numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";
import { checkAligned } from "../matching";
import { checkEcgRate } from "./ecg-input";

export const rPeaks = defineNode({
  type: "r-peaks",
  title: "R peaks",
  help: "Finds the beats of an ECG of either polarity. A top of the QRS envelope is a beat if it passes a threshold that follows the beats and the noise nearby, and is no P wave, T wave or artefact. Each is then timed in the ECG itself, at 0.5–40 Hz. Without an envelope wired in, it takes the RMS of 8–30 Hz over 100 ms.",
  references: [REFERENCES.pan1985],
  keywords: "ECG EKG QRS detector Pan Tompkins heartbeat HRV Biomedical feature extractor",
  icon: "M2 15h5l2 2 3-10 3 13 2-5h5M12 3v.01",
  settings: { percent: "{}", refractoryMs: "{} apart" },
  inputs: { signal: input("waveform", "ECG"), envelope: optional(input("waveform", "QRS envelope")) },
  outputs: {
    peaks: output("peaks", "R peaks"),
    complexes: output("intervals", "QRS"),
    threshold: output("waveform", "Threshold"),
  },
  params: {
    percent: numberParam({
      title: "Threshold",
      help: "Of the height of the beats nearby. Noise raises it, up to 60%.",
      unit: "%",
      default: 25,
      min: 1,
      max: 100,
      step: 1,
    }),
    refractoryMs: numberParam({
      title: "Refractory time",
      help: "Of two tops this close, only the taller can be a beat.",
      unit: "ms",
      default: 200,
      min: 50,
      max: 2000,
    }),
    searchesBack: booleanParam({
      title: "Search back",
      help: "Looks again, at half the threshold, in gaps of 1.5 usual intervals or more.",
      default: true,
    }),
  },
  method: ({ percent, refractoryMs, searchesBack }) =>
    `searched for R peaks with an adaptive threshold of ${percent}% on the QRS envelope, ${searchesBack ? "a search back for missed beats, " : ""}and a refractory time of ${refractoryMs} ms`,
  run({ signal, envelope }, { percent, refractoryMs, searchesBack }, { note, warn }) {
    checkEcgRate(signal);
    if (envelope) checkAligned(signal, envelope);
    const options = { share: percent / 100, refractorySeconds: refractoryMs / 1000, searchesBack };
    const found = findRPeaks(signal, envelope ?? qrsEnvelope(signal), options);
    if (found.complexes.length === 0)
      warn("No heartbeat was found. Check that this channel is an ECG of two beats or more, and the electrodes.");
    note(formatCount(found.complexes.length, "beat"));
    return found;
  },
});
