import { rhythmOf } from "../../cardio/beats";
import { markCorrected } from "../../cardio/corrections";
import { beatTable, heartRateOf, timingTable } from "../../cardio/timing";
import { defineNode } from "../../runtime/define-node";
import { input, optional, output } from "../../runtime/ports";

export const timing = defineNode({
  type: "beat-timing",
  title: "Measure timing",
  help: "Turns labelled sounds into the heart rate, the timing table and a row for each beat. Intervals run from onset to onset. The third sound is S3. An irregular rhythm adds the range of its periods. Sounds from the learned segmenter add a confidence to each beat.",
  keywords: "heart rate bpm table intervals durations systole diastole Timing and Transition Measurements",
  icon: "M3 5v14M21 5v14M6.5 12h11M9.5 9l-3 3 3 3M14.5 9l3 3-3 3",
  inputs: {
    sounds: input("intervals", "Sounds"),
    phase: optional(input("text", "Murmur phase")),
    murmurs: optional(input("intervals", "Murmurs")),
    third: optional(input("number", "3rd sound, s")),
  },
  outputs: {
    heartRate: output("number", "Heart rate"),
    timing: output("table", "Timing"),
    beats: output("table", "Beats"),
    rhythm: output("text", "Rhythm"),
  },
  params: {},
  method: () =>
    "summarised as median durations, mean intervals from onset to onset, and a heart rate of 60 over the mean period",
  run({ sounds, phase, murmurs, third }, _, { note }) {
    const heartRate = heartRateOf(sounds);
    note(heartRate === null ? "No heart rate" : `${heartRate} bpm`);
    // Where murmurs were not measured, an empty list does not mean that a beat has none.
    const beats = beatTable(sounds, phase === null || phase === "unreadable" ? undefined : murmurs);
    const timing = timingTable(sounds, phase ?? null, third);
    return {
      heartRate,
      timing: markCorrected(timing, sounds),
      beats: markCorrected(beats, sounds),
      rhythm: rhythmOf(sounds),
    };
  },
});
