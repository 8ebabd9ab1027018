import { REFERENCES } from "../../base/references";
import type { Interval, Waveform } from "../../base/waveform";
import { groupBeats } from "../../cardio/beats";
import { isS1Buried } from "../../cardio/buried-s1";
import { modelSignal } from "../../cardio/learned/filter-bank";
import { learnedMurmur, type LearnedMurmur } from "../../cardio/learned/murmur-model";
import { asLocated, measureSounds } from "../../cardio/measure-sounds";
import { findMurmur, hasClick, type MurmurFinding } from "../../cardio/murmur";
import { LOWEST_RATE_HZ } from "../../cardio/outline";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { MURMUR_MODEL } from "../models";
import { DEAF_UP_TO_HZ, MURMUR_OUTPUTS, reportMurmur } from "./murmur-report";

/** With fewer beats, the rule hears a murmur in noise, and takes a brief one for a click. */
const BEATS_FOR_RULE = 5;

const UNREAD: MurmurFinding = { phase: "unreadable", timing: null };

/** The rule of Find murmur has a vote. It also checks the network, which often names only the louder phase of two, and hears a murmur in a click. */
async function findWithRule(
  signal: Waveform,
  measured: readonly Interval[],
  threshold: number,
): Promise<LearnedMurmur> {
  const [asFound, asMeasured] = [asLocated(measured), measured].map((sounds) =>
    signal.sampleRate > DEAF_UP_TO_HZ ? findMurmur(signal, sounds, 0) : UNREAD,
  );
  const hasEnoughBeats = groupBeats(measured).length >= BEATS_FOR_RULE;
  const { phase } = !hasEnoughBeats ? UNREAD : asMeasured.phase === "both" ? asMeasured : asFound;
  // The rule counts thirds of systole from the end of S1, which is a guess where a murmur covers it.
  const opinion = { phase, timing: isS1Buried(signal, asLocated(measured)) ? null : asMeasured.timing };
  const found = await learnedMurmur(modelSignal(signal), measured, MURMUR_MODEL, threshold, opinion);
  if (found.phase === "none" || found.phase === "unreadable") return found;
  if (asFound.phase === "continuous") return { ...found, ...asFound };
  const isClick =
    hasEnoughBeats && found.phase === "systolic" && asMeasured.phase === "none" && hasClick(signal, measured);
  // The network's probability is then that of the click, and would contradict the verdict.
  return isClick ? { ...asMeasured, probability: null } : found;
}

export const murmurModel = defineNode({
  type: "learned-murmur",
  title: "Learned murmur",
  help: "A small trained network reads the typical beat and gives the probability of a murmur, with its phase and timing. Its times, shape and pitch are measured in the signal. Wire it the unfiltered signal, and sounds from any segmenter.",
  references: [REFERENCES.oliveira2022],
  keywords: "neural network model systolic diastolic continuous probability shape pitch AI detect",
  icon: "M2.5 7v14M21.5 14v7M6 17l2-4 2.5 8 2.5-8 2.5 7 2-3M17 2q0 4 4 4q-4 0-4 4q0-4-4-4q4 0 4-4z",
  settings: { threshold: "probability ≥ {}" },
  inputs: { signal: input("waveform", "Signal"), sounds: input("intervals", "Sounds") },
  outputs: {
    ...MURMUR_OUTPUTS,
    probability: output("number", "Probability"),
    shape: output("text", "Shape"),
    pitch: output("text", "Pitch"),
    pitchHz: output("number", "Pitch, Hz"),
  },
  params: {
    threshold: numberParam({
      title: "Murmur threshold",
      help: "A murmur is reported from this probability. Lower it to miss fewer, with more false alarms.",
      default: 0.3,
      min: 0.01,
      max: 1,
      step: 0.01,
    }),
  },
  method: ({ threshold }) =>
    `searched for murmurs by a network trained on the median beat, which reported one from a probability of ${threshold}`,
  async run({ signal, sounds }, { threshold }, context) {
    // It was trained on measured edges, which sounds that come straight from a segmenter still lack.
    const isMeasured = sounds.some((sound) => sound.located || sound.isCorrected) || signal.sampleRate < LOWEST_RATE_HZ;
    const measured = isMeasured ? sounds : measureSounds(signal, sounds, []);
    const found = await findWithRule(signal, measured, threshold);
    const report = reportMurmur(found, signal, sounds, context);
    const probability =
      report.phase === null || found.probability === null ? null : Number(found.probability.toFixed(3));
    return { ...report, probability };
  },
});
