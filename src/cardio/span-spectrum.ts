import type { Spectrum } from "../base/spectrum";
import type { TimeSpan } from "../base/time-span";
import { samplesBetween, type Waveform } from "../base/waveform";
import { Fourier, transformSize } from "../dsp/fourier";
import { scratch } from "../dsp/scratch";
import { binFrequencies } from "../dsp/spectra";
import { dot, mapSamples, subsample, unrolledMean } from "../dsp/statistics";
import { makeWindow } from "../dsp/windows";
import { ensembleQuantile } from "./ensemble";
import { atWorkingRate } from "./working-rate";

const WINDOW_SECONDS = 0.05;
const HIGHEST_HZ = 800;
const MOST_SPANS = 25;
/** The ear hears little of what lies below this, though it holds most of a recording's power. */
const LOWEST_HEARD_HZ = 50;
/** Empirical limits on the spectral centroid, for the words low, medium and high. */
const MEDIUM_FROM_HZ = 115;
const HIGH_FROM_HZ = 160;

/** Welch's method, with segments that reach both ends. It is not yet divided by the sample rate. */
function meanPeriodogram(
  samples: Float64Array,
  window: Float64Array,
  fourier: Fourier,
  binCount: number,
): Float64Array {
  const count = Math.round((2 * samples.length) / window.length) - 1;
  const scale = 2 / (count * dot(window, window));
  const [powers, segment] = [new Float64Array(binCount), scratch(window.length)];
  for (let i = 0; i < count; i++) {
    const first = Math.round((samples.length - window.length) * (count > 1 ? i / (count - 1) : 0.5));
    const offset = unrolledMean(samples.subarray(first, first + window.length));
    for (let k = 0; k < window.length; k++) segment[k] = (samples[first + k] - offset) * window[k];
    const bins = fourier.forward(segment);
    for (let k = 0; k < binCount; k++)
      powers[k] += scale * (bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]);
  }
  return powers;
}

/**
 * The median over the spans of each one's power spectral density by Welch's method, so that a cough in one does not
 * show. Null without spans.
 */
export function spanSpectrum(whole: Waveform, spans: readonly TimeSpan[]): Spectrum | null {
  const signal = atWorkingRate(whole, HIGHEST_HZ);
  const longest = Math.round(WINDOW_SECONDS * signal.sampleRate);
  const fourier = new Fourier(transformSize(2 * longest));
  const frequenciesHz = binFrequencies(fourier.size, signal.sampleRate, HIGHEST_HZ);
  const usualWindow = makeWindow("hann", longest, "periodic");
  const spectra = subsample(spans, MOST_SPANS).flatMap(({ start, end }) => {
    const samples = samplesBetween(signal, start, end);
    if (samples.length < 4) return [];
    const window = samples.length < longest ? makeWindow("hann", samples.length, "periodic") : usualWindow;
    return [meanPeriodogram(samples, window, fourier, frequenciesHz.length)];
  });
  if (spectra.length === 0) return null;
  return {
    frequenciesHz,
    values: mapSamples(ensembleQuantile(spectra), (power) => power / signal.sampleRate),
    unit: "",
  };
}

/** The spectral centroid, Σ f P(f) / Σ P(f), of the power that a murmur adds to the background. */
export function pitchOf(murmur: Spectrum, background: Spectrum | null): number | null {
  let [total, moment] = [0, 0];
  murmur.frequenciesHz.forEach((hz, k) => {
    if (hz < LOWEST_HEARD_HZ) return;
    const power = Math.max(0, murmur.values[k] - (background?.values[k] ?? 0));
    total += power;
    moment += power * hz;
  });
  return total > 0 ? Math.round(moment / total) : null;
}

export const pitchName = (hz: number): string =>
  hz >= HIGH_FROM_HZ ? "high" : hz >= MEDIUM_FROM_HZ ? "medium" : "low";
