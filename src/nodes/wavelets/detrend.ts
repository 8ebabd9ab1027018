import { InputError } from "../../base/input-error";
import { formatHz } from "../../base/quantities";
import { REFERENCES } from "../../base/references";

import { withSamples } from "../../base/waveform";
import { difference } from "../../dsp/kernels/elementwise";
import { bandRange, withoutTrend } from "../../dsp/wavelets/bands";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { depthWarning, waveletChoice } from "./wavelet-params";

export const detrend = defineNode({
  type: "wavelet-detrend",
  title: "Wavelet detrend",
  help: "Removes offset and baseline wander by dropping the slowest wavelet band. Bands come in octaves, so the node shows the cut-off that really results.",
  references: [REFERENCES.mallat1989],
  keywords: "baseline drift high-pass WA Detrend wander trend",
  icon: "M2 13l4-6 3 4 4-6 3 3 4-6M2 19l3-2 4 4 4-4 4 4 5-3",
  settings: { wavelet: "{}", belowHz: "below {}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal"), trend: output("waveform", "Trend") },
  params: {
    wavelet: waveletChoice("db6"),
    belowHz: numberParam({
      title: "Threshold frequency",
      help: "Everything below this is removed. The real cut-off lies between it and twice it.",
      unit: "Hz",
      default: 10,
      min: 0.01,
      max: 10_000,
    }),
  },
  method: ({ wavelet, belowHz }) =>
    `detrended by discarding its ${wavelet} wavelet approximation, at a threshold frequency of ${formatHz(belowHz)}`,
  run({ signal }, { wavelet, belowHz }, { note, warn }) {
    const { sampleRate, samples } = signal;
    const levels = Math.floor(Math.log2(sampleRate / (2 * belowHz)));
    if (levels < 1) {
      throw new InputError(
        `Detrending below ${formatHz(belowHz)} needs a sample rate of ${formatHz(4 * belowHz)} or more; this signal has ${formatHz(sampleRate)}. Lower the threshold frequency.`,
      );
    }
    note(`Removes ${bandRange("A", levels, sampleRate)} (level ${levels})`);
    warn(depthWarning(samples.length, wavelet, levels));
    const rest = withoutTrend(samples, wavelet, levels);
    return {
      get trend() {
        return withSamples(signal, difference(samples, rest));
      },
      signal: withSamples(signal, rest),
    };
  },
});
