import { InputError } from "../../base/input-error";
import { PRESETS, type PresetName } from "../../cardio/presets";
import { RHYTHMS } from "../../cardio/simulated-beats";
import { simulateHeart } from "../../cardio/simulator";
import { timingTable } from "../../cardio/timing";
import { defineNode } from "../../runtime/define-node";
import { booleanParam, choiceParam, numberParam, type NumberParam } from "../../runtime/params";
import { output } from "../../runtime/ports";
import { seedParam } from "../shared-params";

const OFF_DB = -90;
const SLOWEST_BPM = 20;

const interference = (title: string, what: string, level: number): NumberParam =>
  numberParam({
    title,
    help: `${what}, against S1. ${OFF_DB} is off.`,
    unit: "dB",
    default: level,
    min: OFF_DB,
    max: 20,
    step: 1,
  });

const unlessOff = (db: number): number | null => (db === OFF_DB ? null : db);

export const simulator = defineNode({
  type: "simulator",
  title: "Heart simulator",
  help: "Makes a synthetic heart sound with known timings, to try an instrument on, and an ECG at 500 Hz whose R peaks come 20 ms before each S1. Whatever is computed from it is marked as simulated. The same seed gives the same sound.",
  keywords: "source generator synthetic phonocardiogram preset Simulate Signal pcg test murmur ECG EKG",
  icon: "M12 21C5 16 2.5 12 2.5 8.5a4.75 4.75 0 0 1 9.5-1a4.75 4.75 0 0 1 9.5 1C21.5 12 19 16 12 21zM6.5 12h2l2-3 3 6 2-3h2",
  settings: { preset: "{}" },
  isSimulated: true,
  inputs: {},
  outputs: {
    signal: output("waveform", "Signal"),
    sounds: output("intervals", "True sounds"),
    murmurs: output("intervals", "True murmurs"),
    timing: output("table", "True timing"),
    ecg: output("waveform", "ECG"),
  },
  params: {
    preset: choiceParam({
      title: "Preset",
      help: "Sets the timings and the murmur.",
      options: Object.fromEntries(Object.entries(PRESETS).map(([name, { title }]) => [name, title])) as Record<
        PresetName,
        string
      >,
      default: "normal",
    }),
    model: choiceParam({
      title: "Sounds",
      help: "Natural sounds have two components each, whose shape, loudness and split follow the breath. Plain ones are the same tone in every beat.",
      options: { natural: "Natural", plain: "Plain" },
      default: "plain",
      initial: "natural",
    }),
    rhythm: choiceParam({
      title: "Rhythm",
      help: "Sinus arrhythmia follows the breath. With early beats, one in five comes early; in bigeminy, one in two.",
      options: RHYTHMS,
      default: "regular",
    }),
    rateBpm: numberParam({
      title: "Heart rate",
      help: `From ${SLOWEST_BPM} up. 0 keeps the preset's own rate.`,
      specialValues: { 0: "the preset's rate" },
      unit: "bpm",
      default: 0,
      min: 0,
      max: 240,
    }),
    variationPercent: numberParam({
      title: "Beat-to-beat variation",
      help: "The standard deviation of the period.",
      unit: "%",
      default: 2,
      min: 0,
      max: 30,
      step: 1,
    }),
    splitMs: numberParam({
      title: "S2 split",
      help: "From the aortic to the pulmonary part of S2.",
      unit: "ms",
      default: 0,
      min: 0,
      max: 80,
      step: 1,
    }),
    s2Db: numberParam({
      title: "S2 loudness",
      help: "Against S1.",
      unit: "dB",
      default: -2,
      min: -20,
      max: 12,
      step: 1,
    }),
    s3: booleanParam({ title: "S3", help: "A faint, low sound 150 ms after S2.", default: false }),
    s4: booleanParam({ title: "S4", help: "A faint, low sound 90 ms before S1.", default: false }),
    murmurDb: numberParam({
      title: "Murmur loudness",
      help: "Against S1, for the presets that have a murmur.",
      unit: "dB",
      default: -10,
      min: -40,
      max: 6,
      step: 1,
    }),
    noiseDb: interference("Noise", "White noise", -40),
    humDb: interference("Mains hum", "A steady tone", OFF_DB),
    mainsHz: numberParam({ title: "Mains frequency", help: "Of the hum.", unit: "Hz", default: 50, min: 40, max: 70 }),
    wanderDb: interference("Baseline wander", "A slow drift, as from breathing", OFF_DB),
    seconds: numberParam({ title: "Length", help: "Of the sound.", unit: "s", default: 8, min: 0.1, max: 3600 }),
    rateHz: numberParam({
      title: "Sample rate",
      help: "Of the sound.",
      unit: "Hz",
      default: 4000,
      min: 2000,
      max: 48_000,
    }),
    seed: seedParam("Another seed gives other noise and other variation."),
  },
  run(_, { preset, rateBpm, variationPercent, splitMs, noiseDb, humDb, wanderDb, rateHz, ...rest }, { note }) {
    if (rateBpm > 0 && rateBpm < SLOWEST_BPM)
      throw new InputError(
        `The simulator cannot beat at ${rateBpm} bpm. Give it ${SLOWEST_BPM} or more, or 0 for the preset's rate.`,
      );
    const heart = simulateHeart(PRESETS[preset], {
      ...rest,
      sampleRate: rateHz,
      rateBpm: rateBpm || null,
      variation: variationPercent / 100,
      splitSeconds: splitMs / 1000,
      noiseDb: unlessOff(noiseDb),
      humDb: unlessOff(humDb),
      wanderDb: unlessOff(wanderDb),
    });
    note(`Simulated: ${PRESETS[preset].title.toLowerCase()}`);
    const during = PRESETS[preset].murmur?.during;
    const murmur = during
      ? ({ systole: "systolic", diastole: "diastolic", cycle: "continuous" } as const)[during]
      : "none";
    return { ...heart, timing: timingTable(heart.sounds, murmur) };
  },
});
