import { beatTable, heartRateOf, timingTable } from "../../cardio/timing";
import { defineNode } from "../../runtime/define-node";
import { input, optional, output } from "../../runtime/ports";

export const timing = defineNode({
  type: "beat-timing",
  title: "Measure timing",
  help: "Turns labelled sounds into the heart rate, the timing table and a row for each beat. Intervals run from onset to onset. The third sound is S3, or what Extra sounds gives. Sounds from the learned segmenter add a confidence to each beat.",
  keywords: "heart rate bpm table intervals durations",
  inputs: {
    sounds: input("intervals", "Sounds"),
    phase: optional(input("text", "Murmur phase")),
    murmurs: optional(input("intervals", "Murmurs")),
    third: optional(input("number", "Third sound, s")),
  },
  outputs: {
    heartRate: output("number", "Heart rate"),
    timing: output("table", "Timing"),
    beats: output("table", "Beats"),
  },
  params: {},
  run({ sounds, phase, murmurs, third }, _, { note }) {
    const heartRate = heartRateOf(sounds);
    note(heartRate === null ? "No heart rate" : `${heartRate} bpm`);
    // Where murmurs were not measured, an empty list does not mean that a beat has none.
    const beats = beatTable(sounds, phase === null || phase === "unreadable" ? undefined : murmurs);
    return { heartRate, timing: timingTable(sounds, phase ?? null, third), beats };
  },
});
