import { timeAt, type Interval, type Waveform } from "../base/waveform";
import { designButterworth } from "../dsp/butterworth";
import { seededRandom, type Random } from "../dsp/random";
import { filterSections } from "../dsp/sections";
import { addScaled, mapSamples } from "../dsp/statistics";
import { addBeat, beatWaves, R_WAVE_MV, S1_AFTER_R, SIMULATED_ECG_HZ } from "./ecg/simulated-ecg";
import type { HeartPreset, MurmurPattern } from "./presets";
import { beatOnsets, type BeatOptions } from "./simulated-beats";
import { addOver, addTone, naturalVoice, plainVoice, type Chirp } from "./simulated-sounds";

/** Levels are in dB against S1: a sound's or hum's peak against its peak, a noise's RMS against its RMS. */
export interface SimulatorOptions extends BeatOptions {
  /** Plain unless given. */
  readonly model?: "plain" | "natural";
  readonly sampleRate: number;
  /** Null keeps the preset's rate. */
  readonly rateBpm: number | null;
  readonly splitSeconds: number;
  readonly s2Db: number;
  readonly s3: boolean;
  readonly s4: boolean;
  readonly murmurDb: number;
  /** Null is off, for this and the next two. */
  readonly noiseDb: number | null;
  readonly humDb: number | null;
  readonly wanderDb: number | null;
  readonly mainsHz: number;
  readonly seed: number;
}

const S1_PEAK = 0.4;
const GALLOP_CHIRP: Chirp = { fromHz: 48, toHz: 34, peak: 0.25 * S1_PEAK };
const GALLOP_DURATION = 0.05;
const S3_AFTER_S2 = 0.15;
const S4_BEFORE_S1 = 0.09;
/** Muscle and skin are never quite still under a stethoscope. */
const CHEST_BAND = { lowHz: 12, highHz: 70 };
const CHEST_DB = -38;

const level = (db: number | null): number => (db === null ? 0 : S1_PEAK * 10 ** (db / 20));

/** Band-passed Gaussian noise. */
function turbulence(
  { lowHz, highHz }: Pick<MurmurPattern, "lowHz" | "highHz">,
  wave: Waveform,
  rms: number,
  random: Random,
): Float64Array {
  const band = designButterworth(3, { kind: "band-pass", lowHz, highHz }, wave.sampleRate);
  const gain = rms * Math.sqrt(wave.sampleRate / 2 / (highHz - lowHz));
  return filterSections(
    band,
    mapSamples(wave.samples, () => gain * random.normal()),
  );
}

function addInterference(wave: Waveform, options: SimulatorOptions, random: Random): void {
  const [noise, hum, wander] = [level(options.noiseDb) / Math.SQRT2, level(options.humDb), level(options.wanderDb)];
  for (let i = 0; i < wave.samples.length; i++) {
    const angle = 2 * Math.PI * timeAt(wave, i);
    wave.samples[i] +=
      noise * random.normal() +
      hum * Math.sin(options.mainsHz * angle) +
      wander * (0.7 * Math.sin(0.25 * angle) + 0.3 * Math.sin(0.9 * angle + 1));
  }
}

/** An ECG in step with the sounds. Its noise, hum and wander stand to the R wave as theirs do to S1. */
function simulateEcg(
  s1Onsets: readonly number[],
  systole: number,
  options: SimulatorOptions,
  random: Random,
): Waveform {
  const samples = new Float64Array(Math.round(options.seconds * SIMULATED_ECG_HZ));
  const ecg: Waveform = { t0: 0, sampleRate: SIMULATED_ECG_HZ, samples, unit: "mV" };
  addInterference(ecg, options, random);
  for (let i = 0; i < samples.length; i++) samples[i] *= R_WAVE_MV / S1_PEAK;
  const waves = beatWaves(systole);
  for (const onset of s1Onsets) addBeat(ecg, onset - S1_AFTER_R, waves);
  return ecg;
}

/** A synthetic phonocardiogram and ECG, with the true times of every sound and murmur that lies wholly inside it. */
export function simulateHeart(
  preset: HeartPreset,
  options: SimulatorOptions,
): { signal: Waveform; sounds: Interval[]; murmurs: Interval[]; ecg: Waveform } {
  const { seconds, sampleRate, splitSeconds } = options;
  const signal: Waveform = { t0: 0, sampleRate, samples: new Float64Array(Math.round(seconds * sampleRate)), unit: "" };
  const random = seededRandom(options.seed);
  const period = options.rateBpm === null ? preset.period : 60 / options.rateBpm;
  // A faster heart shortens diastole far more than systole.
  const systole = Math.min(preset.systole * Math.sqrt(period / preset.period), period / 2);
  const shrink = Math.min(1, systole / preset.systole);
  const [s1Duration, s2Duration] = [preset.s1Duration * shrink, preset.s2Duration * shrink];
  const onsets = beatOnsets(period, Math.min(0.9 * period, 1.8 * systole), options, random);
  const flow = preset.murmur && turbulence(preset.murmur, signal, level(options.murmurDb) / Math.SQRT2, random);

  const sounds: Interval[] = [];
  const murmurs: Interval[] = [];
  const voice = options.model === "natural" ? naturalVoice(signal, random) : plainVoice(signal);
  const gallop = (label: string, start: number): void => {
    addTone(signal, start, GALLOP_DURATION, GALLOP_CHIRP);
    sounds.push({ label, start, end: start + GALLOP_DURATION });
  };
  onsets.slice(0, -1).forEach((s1, beat) => {
    const [s2, next] = [s1 + systole, onsets[beat + 1]];
    voice.s1(s1, s1Duration, S1_PEAK);
    sounds.push({ label: "S1", start: s1, end: s1 + s1Duration });
    const split = beat > 0 ? voice.s2(s2, s2Duration, level(options.s2Db), splitSeconds) : splitSeconds;
    if (beat > 0) sounds.push({ label: "S2", start: s2, end: s2 + s2Duration + split });
    if (beat > 0 && options.s3) gallop("S3", s2 + S3_AFTER_S2);
    if (options.s4) gallop("S4", next - S4_BEFORE_S1);
    if (!preset.murmur || !flow || (beat === 0 && preset.murmur.during === "systole")) return;
    const { during, shape } = preset.murmur;
    const [start, end] = {
      systole: [s1 + s1Duration, s2],
      diastole: [s2 + s2Duration + split, next],
      cycle: [s1, next],
    }[during];
    const s2At = systole / (next - s1);
    const warp = (at: number): number =>
      during !== "cycle" ? at : at < s2At ? at / s2At / 2 : 0.5 + (at - s2At) / (1 - s2At) / 2;
    // A real ejection murmur is quiet next to both sounds. An even murmur is the same at any power.
    const power = options.model === "natural" && during === "systole" ? 1.7 : 1;
    addOver(signal, start, end, (at, i) => shape(warp(at)) ** power * flow[i]);
    const silentLead =
      Math.max(
        0,
        Array.from({ length: 100 }, (_, i) => shape((i + 1) / 100)).findIndex((loudness) => loudness > 0),
      ) / 100;
    if (end > start) murmurs.push({ label: "murmur", start: start + silentLead * (end - start), end });
  });
  if (options.model === "natural")
    addScaled(signal.samples, turbulence(CHEST_BAND, signal, level(CHEST_DB), random), 1);
  addInterference(signal, options, random);
  // Last, so that it takes no random number that a seed gives to the sound.
  const ecg = simulateEcg(onsets, systole, options, random);

  const inside = (intervals: Interval[]): Interval[] =>
    intervals.filter(({ start, end }) => start >= 0 && end <= seconds).sort((a, b) => a.start - b.start);
  return { signal, sounds: inside(sounds), murmurs: inside(murmurs), ecg };
}
