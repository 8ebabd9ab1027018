import { formatCount } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { durationOf } from "../../base/waveform";
import { withBreaks } from "../../cardio/breaks";
import { modelSignal } from "../../cardio/learned/filter-bank";
import { MIN_CONFIDENCE, segmentationOf } from "../../cardio/learned/segmentation";
import { stateLogProbabilities } from "../../cardio/learned/state-probabilities";
import { tooSlowWarning } from "../../cardio/slow-signal";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { valueOf } from "../../runtime/values";
import { SEGMENTER } from "../models";

export const segmenter = defineNode({
  type: "learned-segmenter",
  title: "Learned segmenter",
  help: "Finds S1 and S2 with a small trained network, and a decoder that knows how long each part of a beat lasts. Stretches without a clear heartbeat are marked unusable and give no sounds. It needs no filter before it, and can take the place of Label S1 and S2.",
  references: [REFERENCES.springer2016, REFERENCES.oliveira2022, REFERENCES.liu2016],
  keywords: "neural network model hsmm segment segmentation quality confidence S1 S2 label AI Springer",
  icon: "M3 21V7M7 21V7M14 21v-6M18 21v-6M17 2q0 4 4 4q-4 0-4 4q0-4-4-4q4 0 4-4z",
  settings: { leastConfidence: "confidence ≥ {}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: {
    sounds: output("intervals", "Sounds"),
    unusable: output("intervals", "Unusable"),
    usablePercent: output("number", "Usable, %"),
    probabilities: output("array", "Probability", { kind: "waveform" }),
  },
  params: {
    leastConfidence: numberParam({
      title: "Least confidence",
      help: "A heartbeat needs a stretch with this mean confidence, over seven sounds in a row. Other stretches then need three quarters of it, or are unusable.",
      default: 0.6,
      initial: MIN_CONFIDENCE,
      min: 0,
      max: 1,
      step: 0.01,
    }),
  },
  method: ({ leastConfidence }) =>
    `segmented into S1, systole, S2 and diastole by a trained network of convolutions and attention and a hidden semi-Markov decoder, which needed one stretch of a mean confidence of ${leastConfidence}, and left out those under three quarters of that`,
  async run({ signal }, { leastConfidence }, { note, warn, yieldToEvents }) {
    const odds = await stateLogProbabilities(modelSignal(signal).samples, SEGMENTER, yieldToEvents);
    const tooSlow = tooSlowWarning(signal, "heart sounds");
    // No stretch reaches a confidence above 1.
    const { sounds, unusable, probabilities } = segmentationOf(signal, odds, tooSlow ? 2 : leastConfidence);
    if (sounds.length === 0)
      warn(
        tooSlow ?? "No heartbeat was found. Record at least two whole beats in a quiet room, and check the channel.",
      );
    note(formatCount(sounds.length, "sound"));
    const lost = unusable.reduce((sum, { start, end }) => sum + end - start, 0);
    return {
      sounds: withBreaks(signal, sounds),
      unusable,
      usablePercent: sounds.length === 0 ? 0 : Math.round(100 * (1 - lost / durationOf(signal))),
      probabilities: probabilities.map((wave) => valueOf("waveform", wave)),
    };
  },
});
