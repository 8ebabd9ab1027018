import { asLocated } from "../../cardio/measure-sounds";
import { findMurmur } from "../../cardio/murmur";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input } from "../../runtime/ports";
import { MURMUR_OUTPUTS, reportMurmur } from "./murmur-report";

export const murmur = defineNode({
  type: "find-murmur",
  title: "Find murmur",
  help: "Looks for sound that returns, beat after beat, in the same part of the gaps between S1 and S2, and tabulates where it starts, peaks and ends. Wire it the denoised signal: the low wavelet bands drop high-pitched murmurs.",
  keywords: "systolic diastolic continuous phase detect whoosh bruit",
  icon: "M2.5 4v16M21.5 6v12M6 12l2-3 2.5 9 3-12 2.5 9 2-3",
  settings: { marginDb: "margin {}" },
  inputs: { signal: input("waveform", "Signal"), sounds: input("intervals", "Sounds") },
  outputs: MURMUR_OUTPUTS,
  params: {
    marginDb: numberParam({
      title: "Extra margin",
      help: "Raise it to flag only louder murmurs, or lower it to catch fainter ones with more false alarms.",
      unit: "dB",
      default: 0,
      min: -3,
      max: 20,
      step: 0.5,
    }),
  },
  method: ({ marginDb }) =>
    `searched for murmurs, as sustained power above the background in systole or diastole of the median beat${marginDb ? `, with an extra margin of ${marginDb} dB` : ""}`,
  run({ signal, sounds }, { marginDb }, context) {
    const found = findMurmur(signal, asLocated(sounds), marginDb);
    const { phase, timing, murmurs, stretches, table } = reportMurmur(found, signal, sounds, context);
    return { phase, timing, murmurs, stretches, table };
  },
});
