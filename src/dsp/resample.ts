import { LRUCache } from "lru-cache";
import { InputError } from "../base/input-error";
import { formatCount, formatHz } from "../base/quantities";
import { newSamples } from "../base/sample-pool";
import { changedWave, MAX_SAMPLES, type Waveform } from "../base/waveform";
import { besselI0 } from "./bessel";
import { copyExtended, edgeExtension } from "./extension";
import { BLOCK, workspace } from "./kernels/wasm-module";
import { unrolledMean } from "./statistics";

/** This and the next are the defaults of SciPy's `resample_poly`. */
const KAISER_BETA = 5;
const ZERO_CROSSINGS = 10;
/** Bounds the filter's length. Every pair of whole rates up to this is converted exactly. */
const LARGEST_FACTOR = 50_000;

/** The last continued-fraction convergent of `ratio` whose terms fit the bound. */
function nearestFraction(ratio: number): { up: number; down: number } {
  let [up, down, earlierUp, earlierDown] = [1, 0, 0, 1];
  for (let rest = ratio; Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    const [nextUp, nextDown] = [whole * up + earlierUp, whole * down + earlierDown];
    if (Math.max(nextUp, nextDown) > LARGEST_FACTOR) break;
    [earlierUp, earlierDown, up, down] = [up, down, nextUp, nextDown];
  }
  return { up, down };
}

function antiAliasingTaps(up: number, down: number): Float64Array {
  const stretch = Math.max(up, down);
  const half = ZERO_CROSSINGS * stretch;
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, i) => {
    const phase = (Math.PI * (i - half)) / stretch;
    return (phase === 0 ? 1 : Math.sin(phase) / phase) * besselI0(KAISER_BETA * Math.sqrt(1 - (i / half - 1) ** 2));
  });
  const gain = up / (unrolledMean(taps) * taps.length);
  return taps.map((tap) => tap * gain);
}

/** The filter, laid out for the `polyphase` kernel. Its phases repeat after `up` outputs, and `down` inputs. */
interface PolyphaseBank {
  readonly rows: Float64Array;
  readonly width: number;
  readonly up: number;
  readonly down: number;
  /** Those of the first output: its phase, and the oldest sample that it reads. */
  readonly phase: number;
  readonly oldest: number;
  /** The share of a constant that the filter loses, for each of the first `up` outputs. */
  readonly dcErrors: Float64Array;
}

function designBank(up: number, down: number): PolyphaseBank {
  const taps = antiAliasingTaps(up, down);
  const [lead, reach] = [taps.length >> 1, Math.ceil(taps.length / up)];
  // The kernel takes outputs in pairs.
  const periods = 1 + (up % 2);
  const width = 2 * Math.ceil((reach + Math.ceil(down / up)) / 2);
  const [rows, dcErrors] = [new Float64Array(periods * up * width), new Float64Array(periods * up).fill(1)];
  const oldestOf = (output: number): number => Math.floor((output * down + lead) / up) - reach + 1;
  for (let output = 0; output < periods * up; output++) {
    const side = output % 2;
    for (let k = 0; k < width; k++) {
      const tap = taps[output * down + lead - (oldestOf(output - side) + k) * up] ?? 0;
      rows[(output - side) * width + 2 * (k + side) - (k % 2)] = tap;
      dcErrors[output] -= tap;
    }
  }
  const phase = periods * (lead % up);
  return { rows, width, up: periods * up, down: periods * down, phase, oldest: oldestOf(0), dcErrors };
}

/** A batch or a live source asks for the same one again and again, and designing it outlasts a short signal. */
const banks = new LRUCache<string, PolyphaseBank>({ max: 4 });

function bankFor(up: number, down: number): PolyphaseBank {
  const bank = banks.get(`${up}/${down}`) ?? designBank(up, down);
  banks.set(`${up}/${down}`, bank);
  return bank;
}

function correctDc(output: Float64Array, dcErrors: Float64Array, level: number): void {
  for (let i = 0, phase = 0; i < output.length; i++, phase = phase + 1 < dcErrors.length ? phase + 1 : 0)
    output[i] += level * dcErrors[phase];
}

function filtered(samples: Float64Array, bank: PolyphaseBank, length: number): Float64Array {
  const { rows, width, up, down, phase, oldest, dcErrors } = bank;
  // The mean is known only after the last block, so the first sample stands in for it, and the rest is put right then.
  const offset = samples[0];
  let [sum, summed] = [0, 0];
  const step = 4 * up * Math.ceil(BLOCK / 4 / Math.max(up, down));
  const { kernels, arrays } = workspace(rows.length, (step * down) / up + width, step);
  const [taps, input, block] = arrays;
  taps.set(rows);
  const output = newSamples(length);
  for (let from = 0; from < length; from += step) {
    const first = oldest + (from / up) * down;
    copyExtended(input, samples, first, input.length, edgeExtension);
    kernels.subtract(input.byteOffset, input.length, offset);
    const reached = Math.min(samples.length, first + input.length);
    sum += kernels.total(input.byteOffset + 8 * (summed - first), reached - summed);
    summed = reached;
    kernels.polyphase(block.byteOffset, step, input.byteOffset, taps.byteOffset, width, phase, up, down, offset);
    output.set(block.subarray(0, Math.min(step, length - from)), from);
  }
  correctDc(output, dcErrors, sum / samples.length);
  return output;
}

let halfBand: Float64Array | undefined;

/** What `resample` gives at half the rate, where every second tap of its filter is zero. */
function halved(samples: Float64Array): Float64Array {
  halfBand ??= antiAliasingTaps(1, 2)
    .subarray(2 * ZERO_CROSSINGS)
    .filter((_, i) => i === 0 || i % 2 === 1);
  const reach = ZERO_CROSSINGS;
  const { kernels, arrays } = workspace(halfBand.length, BLOCK + 4 * reach, BLOCK / 2 + 2 * reach, BLOCK / 2);
  const [taps, input, evens, block] = arrays;
  taps.set(halfBand);
  const output = newSamples(Math.ceil(samples.length / 2));
  for (let from = 0; from < output.length; from += block.length) {
    const count = Math.min(block.length, output.length - from);
    copyExtended(input, samples, 2 * (from - reach) + 1, 2 * count + 4 * reach, edgeExtension);
    // So that a constant comes out exactly.
    kernels.subtract(input.byteOffset, 2 * count + 4 * reach, samples[0]);
    kernels.halve(block.byteOffset, count, input.byteOffset, taps.byteOffset, reach, evens.byteOffset);
    kernels.subtract(block.byteOffset, count, -samples[0]);
    output.set(block.subarray(0, count), from);
  }
  return output;
}

/**
 * Polyphase resampling with a Kaiser-windowed sinc: SciPy's `resample_poly(x - x.mean(), up, down, padtype="edge") +
 * x.mean()`. An offset left in would leak through the filter as a tone, and zero padding would turn it into two clicks.
 */
export function resample(wave: Waveform, targetHz: number): Waveform {
  const { samples, sampleRate } = wave;
  const { up, down } = nearestFraction(targetHz / sampleRate);
  if (up === down) return wave;
  if (up === 0 || down === 0) {
    throw new InputError(
      `${formatHz(sampleRate)} and ${formatHz(targetHz)} are too far apart to resample. Check the recording's sample rate.`,
    );
  }
  const length = Math.ceil((samples.length * up) / down);
  if (length > MAX_SAMPLES) {
    throw new InputError(
      `At ${formatHz(targetHz)} this signal would have ${formatCount(length, "sample")}; ` +
        `the limit is ${formatCount(MAX_SAMPLES, "sample")}. Choose a lower rate or a shorter recording.`,
    );
  }
  const resampled = up === 1 && down === 2 ? halved(samples) : filtered(samples, bankFor(up, down), length);
  return changedWave(wave, { sampleRate: (sampleRate * up) / down, samples: resampled });
}
