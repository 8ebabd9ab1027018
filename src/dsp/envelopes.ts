import { newSamples } from "../base/sample-pool";
import type { Waveform } from "../base/waveform";
import { designButterworth } from "./butterworth";
import { analyticMagnitude, transformSize } from "./fourier";
import { rootsInPlace } from "./kernels/elementwise";
import { BLOCK, workspace } from "./kernels/wasm-module";
import { filterZeroPhase } from "./sections";
import { clamp, mapSamples, peakOf } from "./statistics";

const LONGEST_BLOCK = 2 ** 18;
/** The share at each end of a block that is left to its neighbours. */
const BLOCK_MARGIN = 1 / 16;

/** Up to this width, summing each window afresh in a kernel is faster than a running sum. */
const WIDEST_SUMMED = 33;

function summedMeans(means: Float64Array, samples: Float64Array, reach: number): void {
  const span = 2 * reach + 1;
  const { kernels, arrays } = workspace(span, BLOCK + span, BLOCK);
  const [taps, input, block] = arrays;
  taps.fill(1 / span);
  for (let from = reach; from < samples.length - reach; from += BLOCK) {
    const count = Math.min(BLOCK, samples.length - reach - from);
    input.set(samples.subarray(from - reach, from + count + reach));
    kernels.correlate(block.byteOffset, count, input.byteOffset, taps.byteOffset, span, 1, false);
    means.set(block.subarray(0, count), from);
  }
}

/** The means from index `from` up to `to`. */
function runningMeans(means: Float64Array, samples: Float64Array, reach: number, from: number, to: number): void {
  const first = Math.max(0, from - reach);
  let sum = 0;
  let lastNonZero = -1;
  for (let entering = first; entering < to + reach; entering++) {
    const leaving = entering - 2 * reach - 1;
    const value = entering < samples.length ? samples[entering] : 0;
    if (value !== 0) lastNonZero = entering;
    sum += leaving >= first ? value - samples[leaving] : value;
    // Rounding would otherwise leave a residue of a loud sound in the silence after it.
    if (lastNonZero <= leaving || sum < 0) sum = 0;
    if (entering - reach >= from)
      means[entering - reach] = sum / (Math.min(entering, samples.length - 1) - Math.max(leaving, -1));
  }
}

/**
 * A centred moving average for values that are not negative, such as an envelope. Its window shrinks at the ends, where
 * `movingAverage` repeats the end samples.
 */
export function movingMean(
  samples: Float64Array,
  width: number,
  means: Float64Array = newSamples(samples.length),
): Float64Array {
  const { length } = samples;
  const reach = clamp(Math.floor(width / 2), 0, length) | 0;
  if (2 * reach < WIDEST_SUMMED && length > 4 * WIDEST_SUMMED) {
    summedMeans(means, samples, reach);
    runningMeans(means, samples, reach, 0, reach);
    runningMeans(means, samples, reach, length - reach, length);
  } else runningMeans(means, samples, reach, 0, length);
  return means;
}

/**
 * The magnitude of the analytic signal: `abs(scipy.signal.hilbert(x, N))`, N the next power of two. Past
 * `longestBlock` samples it works in overlapping blocks. A signal with no slow part needs only short ones.
 */
export function hilbertEnvelope(
  samples: Float64Array,
  allocate = newSamples,
  longestBlock = LONGEST_BLOCK,
): Float64Array {
  const size = transformSize(Math.min(longestBlock, samples.length));
  if (samples.length <= size) {
    const magnitude = analyticMagnitude(samples, size);
    const copy = allocate(magnitude.length);
    copy.set(magnitude);
    return copy;
  }
  const envelope = allocate(samples.length);
  const margin = BLOCK_MARGIN * size;
  const hop = size - 2 * margin;
  for (let start = 0; start < samples.length; start += hop) {
    const from = Math.max(0, start - margin);
    const to = Math.min(samples.length, start + hop + margin);
    const block = analyticMagnitude(samples.subarray(from, to), size, start - from, to < samples.length ? margin : 0);
    envelope.set(block.subarray(start - from, start - from + hop), start);
  }
  return envelope;
}

/** The mean of x² over `width` samples. */
export const squaredEnvelope = (samples: Float64Array, width: number): Float64Array =>
  movingMean(
    mapSamples(samples, (value) => value * value),
    width,
  );

export const rmsEnvelope = (samples: Float64Array, width: number): Float64Array =>
  rootsInPlace(squaredEnvelope(samples, width));

/**
 * Average Shannon energy: the mean of −x² ln x² over `width` samples, with x scaled to a peak of 1. It favours medium
 * sounds over loud ones. After Liang, Lukkarinen and Hartimo (1997), but not standardised afterwards.
 */
export function shannonEnvelope(samples: Float64Array, width: number): Float64Array {
  const peak = peakOf(samples) || 1;
  const energy = mapSamples(samples, (value) => {
    const power = (value / peak) ** 2;
    return power > 0 ? -power * Math.log(power) : 0;
  });
  return movingMean(energy, width);
}

/**
 * exp(low-pass(ln |analytic signal|)), with a first-order zero-phase Butterworth low-pass. After Schmidt et al. (2010),
 * doi:10.1088/0967-3334/31/4/004.
 */
export function homomorphicEnvelope({ samples, sampleRate }: Waveform, cutoffHz: number): Float64Array {
  const sections = designButterworth(1, { kind: "low-pass", cutoffHz }, sampleRate);
  const magnitude = hilbertEnvelope(samples);
  const floor = 1e-9 * peakOf(magnitude);
  if (floor === 0) return magnitude;
  const logarithm = mapSamples(magnitude, (value) => Math.log(Math.max(value, floor)));
  return mapSamples(filterZeroPhase(sections, logarithm), Math.exp);
}
