import { REFERENCES } from "../../base/references";
import { denoiseByUnet } from "../../cardio/learned/unet";
import { defineNode } from "../../runtime/define-node";
import { booleanParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { DENOISER, SEGMENTER } from "../models";

export const unet = defineNode({
  type: "unet-denoise",
  title: "U-Net denoise",
  help: "A trained network looks at the spectrogram and turns down what does not look like a heart. It can only remove sound, never add any, but in loud noise a faint murmur goes too. It works at 2 kHz, so nothing above 1 kHz is kept.",
  references: [REFERENCES.ronneberger2015, REFERENCES.oliveira2022],
  keywords: "neural network model mask stft noise reduction deep learning AI unet",
  icon: "M3 4v7h3.5v5H10v5h4v-5h3.5v-5H21V4M12 2q0 4 4 4q-4 0-4 4q0-4-4-4q4 0 4-4z",
  settings: { guard: ({ guard }) => (guard ? "guarded" : "unguarded") },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal") },
  params: {
    guard: booleanParam({
      title: "Guard against false beats",
      help: "If no heartbeat is heard before denoising and only a doubtful one after, a steady filter is used instead.",
      default: true,
    }),
  },
  async run(inputs, { guard }, { yieldToEvents, warn }) {
    const options = { denoiser: DENOISER, segmenter: guard ? SEGMENTER : null, yieldToEvents };
    const { signal, isHeldBack } = await denoiseByUnet(inputs.signal, options);
    if (isHeldBack)
      warn(
        "The U-Net may have made a heartbeat out of noise, so only a steady filter was applied. Record for longer, or turn the guard off to see its result.",
      );
    return { signal };
  },
});
