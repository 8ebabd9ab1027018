import { newSamples } from "../base/sample-pool";
import { withSamples, type Waveform } from "../base/waveform";
import { BLOCK, workspace } from "./kernels/wasm-module";

/** A value for each frame of `size` samples of a wave, at the time of the frame's centre. */
export const withFrames = ({ t0, sampleRate, unit }: Waveform, size: number, samples: Float64Array): Waveform => ({
  t0: t0 + (size - 1) / 2 / sampleRate,
  sampleRate: sampleRate / size,
  samples,
  unit,
});

function frameMeans(wave: Waveform, frameRate: number, isSquared: boolean): Waveform {
  const { samples, sampleRate } = wave;
  const size = Math.max(1, Math.round(sampleRate / frameRate));
  const means = newSamples(Math.floor(samples.length / size));
  const step = Math.ceil(BLOCK / size);
  const { kernels, arrays } = workspace(Math.min(samples.length, step * size), step);
  for (let first = 0; first < means.length; first += step) {
    const frames = Math.min(step, means.length - first);
    arrays[0].set(samples.subarray(first * size, (first + frames) * size));
    kernels.frameMeans(arrays[1].byteOffset, frames, arrays[0].byteOffset, size, isSquared);
    means.set(arrays[1].subarray(0, frames), first);
  }
  return withFrames(wave, size, means);
}

/** The mean of each frame, without overlap: an envelope or a power, decimated to about `frameRate`. */
export const meanFrames = (wave: Waveform, frameRate: number): Waveform => frameMeans(wave, frameRate, false);

/** The mean square of each frame of `samples`, which have the time base of `wave`. */
export const framePower = (wave: Waveform, samples: Float64Array, frameRate: number): Waveform =>
  frameMeans(withSamples(wave, samples), frameRate, true);
