import { mirrored, type Coefficients, type Wavelet } from "./wavelet";

function analyse(samples: Float64Array, { analysisLow, analysisHigh }: Wavelet): [Float64Array, Float64Array] {
  const taps = analysisLow.length;
  const low = new Float64Array((samples.length + taps - 1) >> 1);
  const high = new Float64Array(low.length);
  for (let i = 0; i < low.length; i++) {
    const newest = 2 * i + 1;
    const isInside = newest >= taps - 1 && newest < samples.length;
    let lowSum = 0;
    let highSum = 0;
    for (let k = 0; k < taps; k++) {
      const sample = samples[isInside ? newest - k : mirrored(newest - k, samples.length)];
      lowSum += analysisLow[k] * sample;
      highSum += analysisHigh[k] * sample;
    }
    low[i] = lowSum;
    high[i] = highSum;
  }
  return [low, high];
}

/** Upsamples, filters, and adds to `output`. */
function addSynthesis(output: Float64Array, coefficients: Float64Array, filter: Float64Array): void {
  const half = filter.length >> 1;
  for (let i = 0; 2 * i < output.length; i++) {
    let even = 0;
    let odd = 0;
    for (let k = 0; k < half; k++) {
      const coefficient = coefficients[i + half - 1 - k];
      even += filter[2 * k] * coefficient;
      odd += filter[2 * k + 1] * coefficient;
    }
    output[2 * i] += even;
    output[2 * i + 1] += odd;
  }
}

/** PyWavelets' `wavedec` with symmetric extension. */
export function decompose(samples: Float64Array, wavelet: Wavelet, levels: number): Coefficients {
  let approximation = samples;
  const details: Float64Array[] = [];
  for (let level = 0; level < levels; level++) {
    const [low, high] = analyse(approximation, wavelet);
    approximation = low;
    details.push(high);
  }
  return { approximation, details };
}

export interface Selection {
  readonly approximation: boolean;
  /** Levels, from 1. */
  readonly details: readonly number[];
}

/** Samples `from` up to `to` of PyWavelets' `waverec`, with every band outside `kept` taken as zero. */
export function reconstruct(
  { approximation, details }: Coefficients,
  wavelet: Wavelet,
  kept: Selection,
  from: number,
  to: number,
): Float64Array {
  const rebuild = (level: number, first: number, end: number): Float64Array | null => {
    if (level === details.length) return kept.approximation ? approximation.subarray(first, end) : null;
    const pairs = ((end + 1) >> 1) - (first >> 1);
    const span: [number, number] = [first >> 1, (first >> 1) + pairs + wavelet.synthesisLow.length / 2 - 1];
    const low = rebuild(level + 1, ...span);
    const high = kept.details.includes(level + 1) ? details[level].subarray(...span) : null;
    if (!low && !high) return null;
    const output = new Float64Array(2 * pairs);
    if (low) addSynthesis(output, low, wavelet.synthesisLow);
    if (high) addSynthesis(output, high, wavelet.synthesisHigh);
    return output.subarray(first % 2, (first % 2) + end - first);
  };
  return rebuild(0, from, to) ?? new Float64Array(to - from);
}

export const detailLevels = (levels: number): number[] => Array.from({ length: levels }, (_, i) => i + 1);
