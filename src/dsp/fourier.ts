import FFT from "fft.js";
import { InputError } from "./input-error";
import { formatCount } from "./quantities";

/** 262 s at 4 kHz. One transform of this size takes about 50 MB. */
export const LONGEST_TRANSFORM = 2 ** 20;

/** The transform's size for so many samples: the next power of two. */
export function transformSize(length: number): number {
  if (length > LONGEST_TRANSFORM) {
    throw new InputError(
      `This needs a transform of ${formatCount(length, "sample")}; the limit is ` +
        `${formatCount(LONGEST_TRANSFORM, "sample")}. Crop the signal, or resample it to a lower rate first.`,
    );
  }
  return 2 ** Math.ceil(Math.log2(Math.max(4, length)));
}

const plans = new Map<number, FFT>();

/** Making a plan's tables takes longer than a transform. Sizes are powers of two, so there are few to keep. */
export function planOf(size: number): FFT {
  if (!plans.has(size)) plans.set(size, new FFT(size));
  return plans.get(size)!;
}

/** Transforms of one size. Spectra are real and imaginary parts in turn, and each call overwrites the last one's. */
export class Fourier {
  private readonly fft: FFT;
  private readonly padded: Float64Array;
  private readonly spectrum: Float64Array;

  constructor(readonly size: number) {
    this.fft = planOf(size);
    this.padded = new Float64Array(size);
    this.spectrum = new Float64Array(2 * size);
  }

  /** Pads with zeros. */
  forward(samples: Float64Array): Float64Array {
    this.padded.fill(0, samples.length).set(samples);
    this.fft.realTransform(this.spectrum, this.padded);
    this.fft.completeSpectrum(this.spectrum);
    return this.spectrum;
  }

  /** Gives a new array of complex samples. */
  inverse(spectrum: Float64Array): Float64Array {
    const samples = new Float64Array(2 * this.size);
    this.fft.inverseTransform(samples, spectrum);
    return samples;
  }
}

/** SciPy's `hilbert(x, N)`, N the next power of two, as real and imaginary parts in turn. */
export function analyticSignal(samples: Float64Array): Float64Array {
  const fourier = new Fourier(transformSize(samples.length));
  const oneSided = fourier.forward(samples).fill(0, fourier.size + 2);
  for (let i = 2; i < fourier.size; i++) oneSided[i] *= 2;
  return fourier.inverse(oneSided).subarray(0, 2 * samples.length);
}

/** The full convolution, block by block, so that the signal may have any length. */
export function convolve(samples: Float64Array, taps: Float64Array): Float64Array {
  const fourier = new Fourier(transformSize(Math.max(1024, 4 * taps.length)));
  const response = fourier.forward(taps).slice();
  const block = fourier.size - taps.length + 1;
  const output = new Float64Array(samples.length + taps.length - 1);
  for (let start = 0; start < samples.length; start += block) {
    const spectrum = fourier.forward(samples.subarray(start, start + block));
    for (let i = 0; i < spectrum.length; i += 2) {
      const re = spectrum[i];
      spectrum[i] = re * response[i] - spectrum[i + 1] * response[i + 1];
      spectrum[i + 1] = re * response[i + 1] + spectrum[i + 1] * response[i];
    }
    const piece = fourier.inverse(spectrum);
    for (let i = 0; i < fourier.size && start + i < output.length; i++) output[start + i] += piece[2 * i];
  }
  return output;
}
