import { InputError } from "../base/input-error";
import { formatCount } from "../base/quantities";
import { workspace } from "./kernels/wasm-module";

/** 262 s at 4 kHz. One transform of this size takes about 80 MB. */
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

const twiddlesBySize = new Map<number, Float64Array>();

/** Twiddle factors: exp(−2πik / size) for k below 3 × size / 4. Cached, since they take longer than a transform. */
function twiddleFactors(size: number): Float64Array {
  let roots = twiddlesBySize.get(size);
  if (roots) return roots;
  twiddlesBySize.set(size, (roots = new Float64Array(1.5 * size)));
  for (let at = 0; at < size / 2; at += 2) {
    roots[at] = Math.cos((Math.PI * at) / size);
    roots[at + 1] = -Math.sin((Math.PI * at) / size);
  }
  for (let at = size / 2; at < roots.length; at += 2) {
    roots[at] = roots[at + 1 - size / 2];
    roots[at + 1] = -roots[at - size / 2];
  }
  return roots;
}

/** Lays out a transform, which goes back and forth between two arrays of `room` values. */
function planFft(size: number, capacity: number) {
  const { kernels, arrays } = workspace(1.5 * size, capacity, capacity);
  const [roots, data, spare] = arrays;
  roots.set(twiddleFactors(size));
  /** Transforms `count` complex numbers in one of the two arrays. Gives the one with the result, then the other. */
  const transform = (input: Float64Array, count: number): Float64Array[] => {
    const other = input === data ? spare : data;
    const address = kernels.transform(input.byteOffset, other.byteOffset, count, roots.byteOffset, size / count);
    return address === input.byteOffset ? [input, other] : [other, input];
  };
  return { kernels, roots: roots.byteOffset, data, transform };
}

/** The forward FFT of interleaved complex numbers. The result lasts until the next kernel call. */
export function complexTransform(numbers: Float64Array): Float64Array {
  const { data, transform } = planFft(numbers.length / 2, numbers.length);
  data.set(numbers);
  return transform(data, numbers.length / 2)[0];
}

/**
 * FFTs of one size, scaled as in NumPy: X[k] = Σ x[n] exp(−2πikn / N), and the inverse divides by N. Complex numbers
 * are interleaved, the real part first.
 */
export class Fourier {
  private readonly spectrum: Float64Array;

  constructor(readonly size: number) {
    this.spectrum = new Float64Array(2 * size);
  }

  /** Pads with zeros. Each call overwrites the last one's result. */
  forward(samples: Float64Array): Float64Array {
    const { size, spectrum } = this;
    const { kernels, roots, data, transform } = planFft(size, 2 * size);
    data.fill(0, samples.length, size).set(samples);
    const [packed, bins] = transform(data, size / 2);
    kernels.unpackSpectrum(bins.byteOffset, packed.byteOffset, size / 2, roots);
    spectrum.set(bins);
    return spectrum;
  }

  /** Gives a new array of complex samples, unless it is given one to fill. */
  inverse(spectrum: Float64Array, samples: Float64Array = new Float64Array(2 * this.size)): Float64Array {
    const { size } = this;
    const backwards = complexTransform(spectrum);
    for (let i = 0, scale = 1 / size; i < size; i++) {
      const source = 2 * (-i & (size - 1));
      samples[2 * i] = scale * backwards[source];
      samples[2 * i + 1] = scale * backwards[source + 1];
    }
    return samples;
  }
}

/**
 * x + j Hilbert(x), interleaved, by zeroing the negative frequencies: SciPy's `hilbert(x, N)`, N the next power of two.
 * Marple (1999), doi:10.1109/78.782222.
 */
export function analyticSignal(samples: Float64Array): Float64Array {
  const fourier = new Fourier(transformSize(samples.length));
  const oneSided = fourier.forward(samples).fill(0, fourier.size + 2);
  for (let i = 2; i < fourier.size; i++) oneSided[i] *= 2;
  return fourier.inverse(oneSided).subarray(0, 2 * samples.length);
}

/**
 * `abs(scipy.signal.hilbert(x, size))`, by two transforms of half the size. The result lasts until the next kernel.
 * An end that was cut from a longer signal is faded over so many samples, since an edge would be felt far inside.
 */
export function analyticMagnitude(samples: Float64Array, size: number, fadeIn = 0, fadeOut = 0): Float64Array {
  const { kernels, roots, data, transform } = planFft(size, size);
  data.fill(0, samples.length).set(samples);
  for (let i = 0; i < fadeIn; i++) data[i] *= i / fadeIn;
  for (let i = 0; i < fadeOut; i++) data[samples.length - 1 - i] *= i / fadeOut;
  const [packed, bins] = transform(data, size / 2);
  kernels.hilbertSpectrum(bins.byteOffset, packed.byteOffset, size / 2, roots);
  const [imaginary, real] = transform(bins, size / 2);
  real.set(samples);
  kernels.magnitudes(real.byteOffset, imaginary.byteOffset, samples.length);
  return real.subarray(0, samples.length);
}
