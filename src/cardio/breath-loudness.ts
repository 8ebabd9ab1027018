import { designButterworth } from "../dsp/butterworth";
import { meanFrames } from "../dsp/frames";
import { filterSections } from "../dsp/sections";
import { movingMedian } from "../dsp/smoothing";
import { mapSamples, quantile } from "../dsp/statistics";
import { withSamples, type Waveform } from "../dsp/waveform";
import { oddLength } from "../dsp/windows";

/** Octaves. Quiet breathing on the chest wall fills the lowest; the windpipe, wheezes and coughs reach the highest. */
const BANDS = [
  [150, 300],
  [300, 600],
  [600, 1200],
] as const;
const ORDER = 4;
const FRAME_RATE = 50;
/** Power this far below the whole signal's is rounding and filter leakage, not sound. */
const FLOOR = 1e-12;

/** The slowest sampling that holds the lowest band. */
export const SLOWEST_RATE_HZ = 2 * BANDS[0][1];

/**
 * The loudness in dB of each band that the rate holds. A running median drops whatever fills less than half
 * its window: heart sounds, crackles and knocks.
 */
export function breathLoudness(wave: Waveform, medianSeconds: number): Waveform[] {
  const { samples, sampleRate } = wave;
  const framePower = (values: Float64Array): Waveform =>
    meanFrames(
      withSamples(
        wave,
        mapSamples(values, (value) => value * value),
      ),
      FRAME_RATE,
    );
  const floor = FLOOR * quantile(framePower(samples).samples, 0.95) || 1e-30;
  return BANDS.filter(([, highHz]) => highHz < sampleRate / 2).map(([lowHz, highHz]) => {
    const sections = designButterworth(ORDER, { kind: "band-pass", lowHz, highHz }, sampleRate);
    const power = framePower(filterSections(sections, samples, samples[0]));
    const levels = mapSamples(power.samples, (value) => 10 * Math.log10(value + floor));
    return { ...power, samples: movingMedian(levels, oddLength(medianSeconds, power.sampleRate)), unit: "dB" };
  });
}
