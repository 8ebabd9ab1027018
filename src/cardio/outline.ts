import { InputError } from "../base/input-error";
import { formatHz } from "../base/quantities";
import { withSamples, type Waveform } from "../base/waveform";
import { designButterworth } from "../dsp/butterworth";
import { hilbertEnvelope, movingMean } from "../dsp/envelopes";
import { meanFrames } from "../dsp/frames";
import { quantile } from "../dsp/quantile";
import { scratch } from "../dsp/scratch";
import { filterZeroPhase } from "../dsp/sections";
import { memoize } from "./memoize";
import { atWorkingRate } from "./working-rate";

const BAND_HZ = [25, 400];
const SMOOTHING_SECONDS = 0.01;
/** Its margins hold several cycles of the slowest sound, and its transform stays in the processor's cache. */
const BLOCK_SECONDS = 4;
export const LOWEST_RATE_HZ = 200;

/** A zero-phase band-pass of as much of a band as the sample rate holds, at the working rate. */
export function decimatedBand(signal: Waveform, lowHz: number, highHz: number, order: number): Waveform {
  if (signal.sampleRate < LOWEST_RATE_HZ)
    throw new InputError(
      `Heart sounds need a sample rate of ${formatHz(LOWEST_RATE_HZ)} or more; this signal has ${formatHz(signal.sampleRate)}. Resample to a higher rate.`,
    );
  const wave = atWorkingRate(signal, highHz);
  const band = { kind: "band-pass", lowHz, highHz: Math.min(highHz, 0.45 * wave.sampleRate) } as const;
  return withSamples(wave, filterZeroPhase(designButterworth(order, band, wave.sampleRate), wave.samples));
}

/** The Hilbert envelope, averaged over 10 ms. `room` may be the band's own samples, if nothing else holds them. */
export const smoothEnvelope = (band: Waveform, seconds = SMOOTHING_SECONDS, room?: Float64Array): Waveform =>
  withSamples(
    band,
    movingMean(
      hilbertEnvelope(band.samples, scratch, BLOCK_SECONDS * band.sampleRate),
      seconds * band.sampleRate,
      room,
    ),
  );

/** The 25–400 Hz band, and its outline, on which every instrument measures its sounds. */
export const outlineOf = memoize((signal): { band: Waveform; outline: Waveform } => {
  const band = decimatedBand(signal, BAND_HZ[0], BAND_HZ[1], 4);
  return { band, outline: smoothEnvelope(band) };
});

/** Of the whole outline. It is smooth, so one sample in each 10 ms is enough. */
export const outlineQuantile = memoize((signal, fraction: number): number =>
  quantile(meanFrames(outlineOf(signal).outline, 1 / SMOOTHING_SECONDS).samples, fraction),
);
