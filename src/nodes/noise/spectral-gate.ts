import { REFERENCES } from "../../base/references";
import { withSamples } from "../../base/waveform";
import { spectralGate as gate } from "../../dsp/noise/spectral-gate";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";
import { checkSameRate } from "../matching";

export const spectralGate = defineNode({
  type: "spectral-gate",
  title: "Spectral gate",
  help: "Learns the level of steady noise at each frequency, and turns down whatever in the spectrogram does not rise above it. It learns from the quiet moments, or from a sample of the noise alone. A murmur that never pauses is taken for noise.",
  references: [REFERENCES.boll1979],
  keywords: "noise reduction gating subtraction stft denoise suppress",
  icon: "M2 15h20M7 15V4M12 15V8M17 15V6M4 20h.01M9.3 20h.01M14.7 20h.01M20 20h.01",
  settings: { thresholdDb: "over {}", reductionDb: "cut {}" },
  inputs: { signal: input("waveform", "Signal"), noise: optional(input("waveform", "Noise sample")) },
  outputs: { signal: output("waveform", "Signal") },
  params: {
    thresholdDb: numberParam({
      title: "Threshold",
      help: "Over the noise's mean power. Raise it to remove more noise, and more of a faint murmur.",
      unit: "dB",
      default: 3,
      min: -10,
      max: 30,
      step: 0.5,
    }),
    reductionDb: numberParam({
      title: "Reduction",
      help: "How far a closed gate turns the sound down.",
      unit: "dB",
      default: 30,
      min: 0,
      max: 80,
      step: 1,
    }),
    windowMs: numberParam({
      title: "Window length",
      help: "A short window follows the sounds; a long one parts hum from what lies beside it.",
      unit: "ms",
      default: 64,
      min: 4,
      max: 1000,
    }),
  },
  async run({ signal, noise }, { windowMs, ...levels }, { yieldToEvents }) {
    if (noise) checkSameRate([signal, noise]);
    const options = { ...levels, windowSeconds: windowMs / 1000 };
    return { signal: withSamples(signal, await gate(signal, noise?.samples, options, yieldToEvents)) };
  },
});
