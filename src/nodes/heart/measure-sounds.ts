import { correctionsIn, isCorrection } from "../../base/corrections";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { centreOf } from "../../base/time-span";
import { exclusionsIn, isKnownCorrection } from "../../cardio/corrections";
import { doubtAbout } from "../../cardio/doubt";
import { measureSounds } from "../../cardio/measure-sounds";
import { DEFAULT_TOLERANCE_MS, f1Of, scoreSounds } from "../../cardio/score";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";
import { namingWarnings } from "./label-names";

export const soundMeasure = defineNode({
  type: "measure-sounds",
  title: "Measure sounds",
  help: "Gives the sounds of any segmenter their edges: where the 25–400 Hz outline reaches 15% of its own top, as if no murmur lay beside it. It applies the corrections among the recording's labels, scores itself against the others, and says whether the labelling can be trusted.",
  keywords: "edges onset duration trim correct corrections reliability doubt confidence quality swap",
  icon: "M2 18h3c3 0 3.5-12 7-12s4 12 7 12h3M7 4v17M17 4v17",
  settings: { fewestBeats: "doubt under {} beats" },
  inputs: {
    sounds: input("intervals", "Sounds"),
    signal: input("waveform", "Signal"),
    labels: optional(input("intervals", "Labels")),
  },
  outputs: {
    sounds: output("intervals", "Sounds"),
    reliability: output("text", "Reliability"),
    doubt: output("text", "Reason"),
    f1: output("number", "F1"),
  },
  params: {
    fewestBeats: numberParam({
      title: "Fewest beats",
      help: "With fewer whole beats, the labelling is called doubtful.",
      default: 3,
      min: 1,
      max: 100,
      integer: true,
    }),
  },
  method: () =>
    "measured from the first to the last moment at which the 25–400 Hz Hilbert envelope, averaged over 10 ms, reached 15% of each sound's top",
  run({ sounds: located, signal, labels = [] }, { fewestBeats }, { note, warn }) {
    const corrections = correctionsIn(labels);
    const unknown = corrections.find((each) => !isKnownCorrection(each));
    if (unknown)
      throw new InputError(
        `"${unknown.label}" is no kind of correction. In the label file, use S1 to S4, none, exclude or S1 throughout.`,
      );
    const measured = measureSounds(signal, located, corrections);
    const sounds =
      corrections.length > 0
        ? measured.map((sound) => ({ ...sound, isCorrected: sound.isCorrected ?? false }))
        : measured;
    const isSettled = corrections.some(({ label }) => label === "S1 throughout");
    const excludedSeconds = exclusionsIn(corrections).reduce((sum, { start, end }) => sum + end - start, 0);
    const doubt = doubtAbout(signal, sounds, { fewestBeats, isSettled, excludedSeconds });
    if (sounds.length > 0) warn(doubt && `S1 and S2 are in doubt. ${doubt}`);
    note(formatCount(sounds.length, "sound") + (corrections.length > 0 ? ", corrected" : ""));
    const truth = labels.filter((each) => !isCorrection(each));
    const f1 = f1Of(scoreSounds(sounds, truth, DEFAULT_TOLERANCE_MS / 1000, centreOf));
    namingWarnings(truth).forEach(warn);
    return { sounds, reliability: doubt ? "doubtful" : "good", doubt, f1 };
  },
});
