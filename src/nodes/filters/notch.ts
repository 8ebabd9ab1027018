import { formatHz } from "../../base/quantities";
import { withSamples } from "../../base/waveform";
import { designButterworth } from "../../dsp/butterworth";
import { filterZeroPhase } from "../../dsp/sections";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";

export const notch = defineNode({
  type: "notch",
  title: "Notch",
  help: "Removes mains hum with a narrow Butterworth band-stop filter. It runs forwards and backwards, so nothing is delayed.",
  keywords: "hum mains band-stop filter 50 60 powerline interference reject",
  icon: "M2 6h5c4 0 4.5 5 5 14c.5-9 1-14 5-14h5",
  settings: { frequencyHz: "{}", widthHz: "{} wide" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal") },
  params: {
    frequencyHz: numberParam({
      title: "Frequency",
      help: "Mains is 50 Hz in most of the world, and 60 Hz in much of the Americas and parts of Asia.",
      unit: "Hz",
      default: 50,
      min: 1,
      max: 100_000,
    }),
    widthHz: numberParam({
      title: "Width",
      help: "A narrower notch takes less of the heart sound, and longer to settle.",
      unit: "Hz",
      default: 1,
      min: 0.01,
      max: 1000,
    }),
    order: numberParam({
      title: "Order",
      help: "A higher order has steeper sides.",
      default: 2,
      min: 1,
      max: 12,
      integer: true,
    }),
  },
  method: ({ frequencyHz, widthHz, order }) =>
    `notch-filtered at ${formatHz(frequencyHz)} (zero-phase Butterworth of order ${order}, ${formatHz(widthHz)} wide)`,
  run({ signal }, { frequencyHz, widthHz, order }, { note }) {
    const band = { kind: "band-stop", lowHz: frequencyHz - widthHz / 2, highHz: frequencyHz + widthHz / 2 } as const;
    note(`${formatHz(frequencyHz)}, ${formatHz(widthHz)} wide`);
    return {
      signal: withSamples(signal, filterZeroPhase(designButterworth(order, band, signal.sampleRate), signal.samples)),
    };
  },
});
