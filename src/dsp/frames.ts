import { mapSamples, mean } from "./statistics";
import { withSamples, type Waveform } from "./waveform";

/** The mean of each run of samples: a slow copy of an envelope or a power, at about `frameRate`. */
export function meanFrames(wave: Waveform, frameRate: number): Waveform {
  const size = Math.max(1, Math.round(wave.sampleRate / frameRate));
  const samples = Float64Array.from({ length: Math.floor(wave.samples.length / size) }, (_, i) =>
    mean(wave.samples.subarray(i * size, (i + 1) * size)),
  );
  return {
    t0: wave.t0 + (size - 1) / 2 / wave.sampleRate,
    sampleRate: wave.sampleRate / size,
    samples,
    unit: wave.unit,
  };
}

/** The mean square of each run of `samples`, which have the time base of `wave`. */
export function framePower(wave: Waveform, samples: Float64Array, frameRate: number): Waveform {
  const squares = mapSamples(samples, (value) => value * value);
  return meanFrames(withSamples(wave, squares), frameRate);
}
