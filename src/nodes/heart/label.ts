import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { labelSounds } from "../../cardio/label-sounds";
import { tooSlowWarning } from "../../cardio/slow-signal";
import { heartRateOf } from "../../cardio/timing";
import { defineNode } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";

/** The search itself reaches a little beyond its range. */
const OVER_RANGE = 1.1;

export const label = defineNode({
  type: "label-sounds",
  title: "Label S1 and S2",
  help: "Decides which pulses are S1 and which are S2, by finding the labelling that fits the whole rhythm best: systole is the shorter, steadier gap. The envelope gives each candidate's shape, and the signal its pitch and exact edges.",
  keywords: "segment segmentation systole diastole beats lub dub first second heart sounds",
  icon: "M12 21l-7.5-7.6a5.3 5.3 0 0 1 7.5-7.5a5.3 5.3 0 0 1 7.5 7.5zM9.5 10v5M14.5 12v3",
  settings: { lowestBpm: "{}", highestBpm: "to {}" },
  inputs: {
    pulses: input("intervals", "Pulses"),
    envelope: input("waveform", "Envelope"),
    signal: input("waveform", "Signal"),
  },
  outputs: { sounds: output("intervals", "Sounds") },
  params: {
    lowestBpm: numberParam({
      title: "Slowest rate",
      help: "Slower rhythms are not considered.",
      unit: "bpm",
      default: 30,
      min: 20,
      max: 300,
    }),
    highestBpm: numberParam({
      title: "Fastest rate",
      help: "Faster rhythms are not considered.",
      unit: "bpm",
      default: 220,
      min: 20,
      max: 300,
    }),
  },
  method: ({ lowestBpm, highestBpm }) =>
    `labelled as S1 and S2 by the labelling that fitted the whole rhythm best, from ${lowestBpm} to ${highestBpm} beats a minute`,
  run({ pulses, envelope, signal }, range, { note, warn }) {
    if (range.lowestBpm >= range.highestBpm) {
      throw new InputError(
        `The slowest rate, ${range.lowestBpm} bpm, is not below the fastest, ${range.highestBpm} bpm. Widen the range.`,
      );
    }
    const tooSlow = tooSlowWarning(signal, "heart sounds");
    const found = tooSlow ? [] : labelSounds(pulses, envelope, signal, range);
    const isTooFast = (heartRateOf(found) ?? 0) > OVER_RANGE * range.highestBpm;
    const sounds = isTooFast ? [] : found;
    if (isTooFast)
      warn(
        `The sounds repeat faster than the fastest rate, ${range.highestBpm} bpm, so nothing was measured. Raise that rate, or check the sample rate.`,
      );
    else if (sounds.length === 0)
      warn(
        tooSlow ??
          "No heartbeat was found. Record at least two whole beats in a quiet room, check the channel, or lower the threshold.",
      );
    note(formatCount(sounds.length, "sound"));
    return { sounds };
  },
});
