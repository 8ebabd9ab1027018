import { mirrored, type Coefficients, type Wavelet } from "./wavelet";

/** Adds to `output` the circular convolution with `filter`, its taps `spacing` apart and advanced by `lead` taps. */
function addCircular(
  output: Float64Array,
  input: Float64Array,
  filter: Float64Array,
  spacing: number,
  lead: number,
): void {
  const { length } = input;
  const reach = (filter.length - 1) * spacing;
  for (let i = 0; i < length; i++) {
    const newest = i + lead * spacing;
    let sum = 0;
    if (newest >= reach && newest < length) {
      for (let k = 0; k < filter.length; k++) sum += filter[k] * input[newest - k * spacing];
    } else {
      for (let k = 0; k < filter.length; k++)
        sum += filter[k] * input[(((newest - k * spacing) % length) + length) % length];
    }
    output[i] += sum;
  }
}

/** PyWavelets' `swt`. That needs a multiple of 2^levels samples, so the end is first mirrored out to one. */
export function decomposeUndecimated(samples: Float64Array, wavelet: Wavelet, levels: number): Coefficients {
  const length = Math.ceil(samples.length / 2 ** levels) * 2 ** levels;
  let approximation = new Float64Array(length);
  approximation.set(samples);
  for (let i = samples.length; i < length; i++) approximation[i] = samples[mirrored(i, samples.length)];
  const details: Float64Array[] = [];
  const lead = wavelet.analysisLow.length / 2;
  for (let level = 0; level < levels; level++) {
    const [low, high] = [new Float64Array(length), new Float64Array(length)];
    addCircular(low, approximation, wavelet.analysisLow, 2 ** level, lead);
    addCircular(high, approximation, wavelet.analysisHigh, 2 ** level, lead);
    approximation = low;
    details.push(high);
  }
  return { approximation, details };
}

/** PyWavelets' `iswt`, cut to `length`. */
export function reconstructUndecimated(
  { approximation, details }: Coefficients,
  wavelet: Wavelet,
  length: number,
): Float64Array {
  // Each level holds two interleaved transforms, and the result is their mean.
  const [low, high] = [wavelet.synthesisLow, wavelet.synthesisHigh].map((filter) => filter.map((tap) => tap / 2));
  const lead = low.length / 2 - 1;
  let rebuilt = approximation;
  for (let level = details.length - 1; level >= 0; level--) {
    const finer = new Float64Array(rebuilt.length);
    addCircular(finer, rebuilt, low, 2 ** level, lead);
    addCircular(finer, details[level], high, 2 ** level, lead);
    rebuilt = finer;
  }
  return rebuilt.subarray(0, length);
}
