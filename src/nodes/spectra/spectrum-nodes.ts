import { formatCount, formatHz, formatSeconds } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import type { Spectrum } from "../../base/spectrum";
import { withSamples } from "../../base/waveform";
import { toDecibels } from "../../dsp/decibels";
import { LONGEST_TRANSFORM } from "../../dsp/fourier";
import { amplitudeSpectrum, welch } from "../../dsp/spectra";
import { indexOfLargest } from "../../dsp/statistics";
import { defineNode } from "../../runtime/define-node";
import { booleanParam, choiceParam, numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { frequencyParam, windowParam } from "../shared-params";

const RANGE_DB = 160;

const ports = {
  inputs: { signal: input("waveform", "Signal") },
  outputs: { spectrum: output("spectrum", "Spectrum"), peakHz: output("number", "Peak, Hz") },
};

const shared = {
  window: windowParam("hann"),
  highestHz: frequencyParam("Highest frequency", "The spectrum ends here, or at half the sample rate.", 2000),
  scale: choiceParam({
    title: "Scale",
    help: "Decibels show weak parts beside strong ones.",
    options: { linear: "Linear", db: "Decibels" },
    default: "linear",
  }),
};

function results(
  { frequenciesHz, values, unit }: Spectrum,
  perDecade: 10 | 20 | null,
): { spectrum: Spectrum; peakHz: number | null } {
  const top = indexOfLargest(values);
  return {
    spectrum: perDecade
      ? { frequenciesHz, values: toDecibels(values, perDecade, RANGE_DB), unit: unit ? `dB re ${unit}` : "dB" }
      : { frequenciesHz, values, unit },
    peakHz: values[top] > 0 ? frequenciesHz[top] : null,
  };
}

export const fft = defineNode({
  type: "fft",
  title: "FFT spectrum",
  help: "Shows which frequencies the whole signal holds, each as the amplitude of a sine. A longer signal gives finer frequencies. For noisy sound, a Welch spectrum is steadier.",
  references: [REFERENCES.harris1978],
  keywords: "fourier transform frequency amplitude windowed Spectral Measurements dft magnitude",
  icon: "M2 20h20M7 20V4M12 20v-9M17 20v-5",
  settings: { window: "{}", scale: ({ scale }) => (scale === "db" ? "dB" : scale) },
  ...ports,
  params: {
    ...shared,
    removeMean: booleanParam({
      title: "Remove offset",
      help: "An offset would tower over the sound at 0 Hz.",
      default: true,
    }),
  },
  run({ signal }, params, { note, warn }) {
    if (signal.samples.length > LONGEST_TRANSFORM) {
      warn(
        `This is the spectrum of the first ${formatSeconds(LONGEST_TRANSFORM / signal.sampleRate)} only. ` +
          "Crop to another part, or use a Welch spectrum for the whole.",
      );
    }
    const spectrum = amplitudeSpectrum(withSamples(signal, signal.samples.subarray(0, LONGEST_TRANSFORM)), params);
    note(`Every ${formatHz(spectrum.frequenciesHz[1])}`);
    return results(spectrum, params.scale === "db" ? 20 : null);
  },
});

export const welchSpectrum = defineNode({
  type: "welch",
  title: "Welch spectrum",
  help: "Averages the power spectra of overlapping segments, which gives up fine frequencies for a steady curve. The result is a density: its area over a band is the power in that band.",
  references: [REFERENCES.welch1967],
  keywords: "psd power spectral density periodogram frequency Measurements FFT",
  icon: "M2 21h20M2 16c3 0 3-12 6-12s2 9 5 9c2 0 2-3 4-3s2 6 5 7",
  settings: { segmentMs: "{}", window: "{}" },
  ...ports,
  params: {
    segmentMs: numberParam({
      title: "Segment",
      help: "Longer segments give finer frequencies, and fewer to average.",
      unit: "ms",
      default: 256,
      min: 0.1,
      max: 600_000,
    }),
    overlapPercent: numberParam({
      title: "Overlap",
      help: "Makes use of the samples that the window fades out.",
      unit: "%",
      default: 50,
      min: 0,
      max: 90,
      step: 5,
    }),
    ...shared,
  },
  run({ signal }, { segmentMs, overlapPercent, scale, ...options }, { note }) {
    const spectrum = welch(signal, { ...options, segmentSeconds: segmentMs / 1000, overlap: overlapPercent / 100 });
    note(formatCount(spectrum.segments, "segment"));
    return results(spectrum, scale === "db" ? 10 : null);
  },
});
