import { formatHz } from "../../base/quantities";
import { lowestRateOf } from "../../base/waveform";
import { resample as convertRate } from "../../dsp/resample";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";

export const resample = defineNode({
  type: "resample",
  title: "Resample",
  help: "Converts to another sample rate, first filtering out what the new rate cannot hold. Put it before wavelet nodes, so that their bands mean the same for every recording.",
  keywords: "rate downsample upsample Align Waveforms interpolate sampling",
  icon: "M4 20v-8M9.3 20V5M14.7 20V9M20 20v-5",
  settings: { rateHz: "{}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal") },
  params: {
    rateHz: numberParam({
      title: "Sample rate",
      help: "Holds frequencies up to half of this.",
      unit: "Hz",
      default: 4000,
      min: 1,
      max: 384_000,
    }),
  },
  passband: ({ rateHz }) => [0, rateHz / 2],
  method: ({ rateHz }) => `resampled to ${formatHz(rateHz)}`,
  run({ signal }, { rateHz }, { note }) {
    note(
      signal.sampleRate === rateHz
        ? `Already ${formatHz(rateHz)}`
        : `${formatHz(signal.sampleRate)} → ${formatHz(rateHz)}`,
    );
    const converted = convertRate(signal, rateHz);
    return {
      signal:
        converted.sampleRate > signal.sampleRate ? { ...converted, raisedFromHz: lowestRateOf(signal) } : converted,
    };
  },
});
