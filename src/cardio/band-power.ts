import { withSamples, type Waveform } from "../base/waveform";
import { bandPowers, type Passband } from "../dsp/band-powers";
import { movingMean } from "../dsp/envelopes";
import { rootsInPlace } from "../dsp/kernels/elementwise";
import { scratch } from "../dsp/scratch";
import { memoize } from "./memoize";
import { atWorkingRate } from "./working-rate";

const ENVELOPE_RATE = 500;

/** The power in each band against time. All bands of a signal get the same frames. */
export function powersIn(signal: Waveform, bands: readonly Passband[]): Waveform[] {
  const slowest = atWorkingRate(signal, 0).sampleRate;
  const wave = atWorkingRate(signal, Math.max(0, ...bands.map(([, highHz]) => highHz)));
  return bandPowers(wave, bands, (wave.sampleRate / slowest) * Math.max(1, Math.round(slowest / ENVELOPE_RATE)));
}

/** The RMS over `seconds` in as much of each band as the sample rate holds. */
export const bandEnvelopes = (signal: Waveform, bands: readonly Passband[], seconds: number): Waveform[] =>
  powersIn(
    signal,
    bands.map(([lowHz, highHz]) => [lowHz, Math.min(highHz, 0.45 * signal.sampleRate)]),
  ).map((power) => {
    // Twice, since a single pass leaves a ripple at these low frequencies.
    const width = seconds * power.sampleRate;
    const once = movingMean(power.samples, width, scratch(power.samples.length));
    return withSamples(power, rootsInPlace(movingMean(once, width / 2, power.samples)));
  });

/** A gallop is low, but a phone, a loudspeaker or rumble leaves only its upper part. */
const GALLOP_BANDS_HZ = [
  [25, 70],
  [65, 150],
  [150, 400],
] as const;

export const gallopEnvelopes = memoize((signal): Waveform[] =>
  bandEnvelopes(
    signal,
    GALLOP_BANDS_HZ.filter(([lowHz]) => lowHz < 0.4 * signal.sampleRate),
    0.024,
  ),
);
