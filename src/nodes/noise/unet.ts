import { denoiseByUnet } from "../../cardio/learned/unet";
import { defineNode } from "../../runtime/define-node";
import { input, output } from "../../runtime/ports";
import { DENOISER } from "../models";

export const unet = defineNode({
  type: "unet-denoise",
  title: "U-Net denoise",
  help: "A trained network looks at the spectrogram and turns down what does not look like a heart. It can only remove sound, never add any, but in loud noise a faint murmur goes too. It works at 2 kHz, so nothing above 1 kHz is kept.",
  keywords: "neural network model mask stft noise reduction deep learning",
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal") },
  params: {},
  run: async ({ signal }, _, { breathe }) => ({ signal: await denoiseByUnet(signal, DENOISER, breathe) }),
});
