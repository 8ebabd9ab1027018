import { designButterworth } from "./butterworth";
import { analyticMagnitude, transformSize } from "./fourier";
import { filterZeroPhase } from "./sections";
import { mapSamples, peakOf } from "./statistics";
import type { Waveform } from "./waveform";

const LONGEST_TRANSFORM = 2 ** 18;
/** Samples at each end of a block that are left to its neighbours. */
const BLOCK_MARGIN = 2 ** 14;

/** Centred on each sample; the window shrinks at the ends. Meant for values that are not negative. */
export function movingMean(samples: Float64Array, width: number): Float64Array {
  const reach = Math.max(0, Math.floor(width / 2));
  const means = new Float64Array(samples.length);
  let [sum, from, to, nonZero] = [0, 0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    for (; to <= i + reach && to < samples.length; to++) {
      sum += samples[to];
      if (samples[to] !== 0) nonZero++;
    }
    for (; from < i - reach; from++) {
      sum -= samples[from];
      if (samples[from] !== 0) nonZero--;
    }
    // Rounding would otherwise leave a residue of a loud sound in the silence after it.
    if (nonZero === 0 || sum < 0) sum = 0;
    means[i] = sum / (to - from);
  }
  return means;
}

/** `abs(scipy.signal.hilbert(x, N))`, N the next power of two. Past 2^18 samples it works in overlapping blocks. */
export function hilbertEnvelope(samples: Float64Array): Float64Array {
  const size = transformSize(Math.min(LONGEST_TRANSFORM, samples.length));
  if (samples.length <= size) return analyticMagnitude(samples, size).slice();
  const envelope = new Float64Array(samples.length);
  const hop = size - 2 * BLOCK_MARGIN;
  for (let start = 0; start < samples.length; start += hop) {
    const from = Math.max(0, start - BLOCK_MARGIN);
    const block = analyticMagnitude(samples.subarray(from, from + size), size);
    envelope.set(block.subarray(start - from, start - from + hop), start);
  }
  return envelope;
}

export const squaredEnvelope = (samples: Float64Array, width: number): Float64Array =>
  movingMean(
    mapSamples(samples, (value) => value * value),
    width,
  );

export const rmsEnvelope = (samples: Float64Array, width: number): Float64Array =>
  mapSamples(squaredEnvelope(samples, width), Math.sqrt);

/** The mean of −x² ln x², with x scaled to a peak of 1. It favours medium sounds over loud ones. */
export function shannonEnvelope(samples: Float64Array, width: number): Float64Array {
  const peak = peakOf(samples) || 1;
  const energy = mapSamples(samples, (value) => {
    const power = (value / peak) ** 2;
    return power > 0 ? -power * Math.log(power) : 0;
  });
  return movingMean(energy, width);
}

/** The Hilbert envelope, smoothed as a logarithm by a first-order zero-phase low-pass. */
export function homomorphicEnvelope({ samples, sampleRate }: Waveform, cutoffHz: number): Float64Array {
  const sections = designButterworth(1, { kind: "low-pass", cutoffHz }, sampleRate);
  const magnitude = hilbertEnvelope(samples);
  const floor = 1e-9 * peakOf(magnitude);
  if (floor === 0) return magnitude;
  const logarithm = mapSamples(magnitude, (value) => Math.log(Math.max(value, floor)));
  return mapSamples(filterZeroPhase(sections, logarithm), Math.exp);
}
