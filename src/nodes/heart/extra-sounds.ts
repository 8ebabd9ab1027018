import { findGallops, measuredGallops } from "../../cardio/extra-sounds";
import { asLocated } from "../../cardio/measure-sounds";
import { findSplit } from "../../cardio/s2-split";
import { median } from "../../dsp/quantile";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, optional, output } from "../../runtime/ports";

const HIDING_PHASES = ["diastolic", "both", "continuous"];

export const extraSounds = defineNode({
  type: "extra-sounds",
  title: "Extra sounds",
  help: "Looks in the typical beat for S3 (after S2) and S4 (before S1), and in each S2 for two parts. Third sound is the duration of S3. What lies inside Murmurs is no gallop; with only the phase wired, a murmur in diastole leaves gallops unmeasured.",
  keywords: "S3 S4 gallop split S2 third fourth added",
  icon: "M3 21V4M9 21V8M17.5 21v-5M17.5 4v8M13.5 8h8",
  settings: { marginDb: "margin {}" },
  inputs: {
    signal: input("waveform", "Signal"),
    sounds: input("intervals", "Sounds"),
    phase: optional(input("text", "Murmur phase")),
    murmurs: optional(input("intervals", "Murmurs")),
  },
  outputs: {
    sounds: output("intervals", "All sounds"),
    extra: output("text", "Extra sound"),
    splitMs: output("number", "S2 split, ms"),
    third: output("number", "3rd sound, s"),
  },
  params: {
    marginDb: numberParam({
      title: "Extra margin",
      help: "Raise it to report only a clearer S3 or S4, or lower it to catch fainter ones with more false alarms.",
      unit: "dB",
      default: 0,
      min: -4,
      max: 20,
      step: 0.5,
    }),
  },
  method: ({ marginDb }) =>
    `searched for S3 and S4 in the typical beat${marginDb ? `, with an extra margin of ${marginDb} dB` : ""}`,
  run({ signal, sounds, phase, murmurs }, { marginDb }, { note }) {
    const main = sounds.filter(({ label }) => label !== "S3" && label !== "S4");
    const corrected = sounds.filter((sound) => sound.isCorrected && !main.includes(sound));
    const isHidden = !murmurs && HIDING_PHASES.includes(phase ?? "");
    const found = corrected.length > 0 || isHidden ? null : findGallops(signal, asLocated(main), marginDb);
    const gallops = corrected.length > 0 ? corrected : found && measuredGallops(signal, main, found, murmurs ?? []);
    const names = [...new Set(gallops?.map(({ label }) => label))].sort();
    const extra = gallops && (names.length > 1 ? "both" : (names[0] ?? "none"));
    const lengths = gallops?.filter(({ label }) => label === "S3").map(({ start, end }) => end - start);
    note(extra ?? "Not measured");
    return {
      sounds: [...main, ...(gallops ?? [])].sort((a, b) => a.start - b.start),
      extra,
      get splitMs() {
        const split = findSplit(signal, asLocated(main));
        return split && Math.round(1000 * split.seconds);
      },
      third: lengths?.length ? median(lengths) : null,
    };
  },
});
