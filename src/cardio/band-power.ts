import { withSamples, type Waveform } from "../base/waveform";
import { designButterworth } from "../dsp/butterworth";
import { movingMean } from "../dsp/envelopes";
import { framePower } from "../dsp/frames";
import { scratch } from "../dsp/scratch";
import { filterZeroPhase } from "../dsp/sections";
import { memoize } from "./memoize";
import { atWorkingRate } from "./working-rate";

export const ENVELOPE_RATE = 500;

/** The mean square of each frame, after a zero-phase Butterworth band-pass. All bands of a signal get the same frames. */
export function bandPower(signal: Waveform, lowHz: number, highHz: number, frameRate: number): Waveform {
  const [slowest, wave] = [atWorkingRate(signal, 0).sampleRate, atWorkingRate(signal, highHz)];
  const sections = designButterworth(3, { kind: "band-pass", lowHz, highHz }, wave.sampleRate);
  const filtered = filterZeroPhase(sections, wave.samples, scratch);
  return framePower(wave, filtered, slowest / Math.max(1, Math.round(slowest / frameRate)));
}

/** The RMS over `seconds` in as much of a band as the sample rate holds. */
export function bandEnvelope(signal: Waveform, lowHz: number, highHz: number, seconds: number): Waveform {
  const power = bandPower(signal, lowHz, Math.min(highHz, 0.45 * signal.sampleRate), ENVELOPE_RATE);
  // Twice, since a single pass leaves a ripple at these low frequencies.
  const width = seconds * power.sampleRate;
  const samples = movingMean(movingMean(power.samples, width), width / 2);
  for (let i = 0; i < samples.length; i++) samples[i] = Math.sqrt(samples[i]);
  return withSamples(power, samples);
}

/** A gallop is low, but a phone, a loudspeaker or rumble leaves only its upper part. */
const GALLOP_BANDS_HZ = [
  [25, 70],
  [65, 150],
  [150, 400],
] as const;

export const gallopEnvelopes = memoize((signal): Waveform[] =>
  GALLOP_BANDS_HZ.filter(([lowHz]) => lowHz < 0.4 * signal.sampleRate).map(([lowHz, highHz]) =>
    bandEnvelope(signal, lowHz, highHz, 0.024),
  ),
);
