import { formatCount } from "../../base/quantities";
import { withSamples } from "../../base/waveform";
import { loudRamps } from "../../dsp/loud-level";
import { pulsesAbove, pulseTrain } from "../../dsp/pulses";
import { flatRamp, samplesOfRamps } from "../../dsp/ramps";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam, UNBOUNDED } from "../../runtime/params";
import { input, output } from "../../runtime/ports";

export const threshold = defineNode({
  type: "threshold",
  title: "Threshold",
  help: "Gives a pulse wherever the signal is above a level, and zero elsewhere. On an envelope, each pulse is a candidate heart sound.",
  keywords: "pulse comparator case gate Threshold Detector level trigger crossing",
  icon: "M4 20C8 20 8 4 12 4s4 16 8 16M2 11h3m5.5 0h3m5.5 0h3",
  settings: { percent: "{}", level: "{}", mode: ({ mode }) => mode },
  inputs: { signal: input("waveform", "Signal") },
  outputs: {
    pulses: output("intervals", "Pulses"),
    train: output("waveform", "Pulse train"),
    line: { ...output("waveform", "Threshold"), scalesWith: ["percent", "level"] },
  },
  preview: ["pulses", "line"],
  params: {
    mode: choiceParam({
      title: "Measured",
      help: "A relative threshold follows the height of the loud sounds nearby, so it ignores the gain, a knock and a dropout.",
      options: { relative: "Relative to loud sounds", absolute: "In the signal's unit" },
      default: "relative",
    }),
    percent: numberParam({
      title: "Threshold",
      help: "Of the height of the loud sounds nearby.",
      unit: "%",
      default: 8,
      min: 0,
      max: 100,
      step: 1,
      onlyWhen: ["mode", ["relative"]],
    }),
    level: numberParam({
      title: "Level",
      help: "In the signal's unit.",
      default: 0.1,
      ...UNBOUNDED,
      onlyWhen: ["mode", ["absolute"]],
    }),
  },
  method: ({ mode, percent, level }) =>
    `cut into pulses where it exceeded ${mode === "relative" ? `${percent}% of the level of the loud sounds nearby` : level}`,
  run({ signal }, { mode, percent, level }, { note }) {
    const ramps = mode === "relative" ? loudRamps(signal, percent / 100) : [flatRamp(0, signal.samples.length, level)];
    const pulses = pulsesAbove(signal, ramps);
    note(formatCount(pulses.length, "pulse"));
    return {
      pulses,
      get train() {
        return pulseTrain(signal, pulses);
      },
      get line() {
        return withSamples(signal, samplesOfRamps(ramps));
      },
    };
  },
});
