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

/** The filter as a row of `width` taps for each phase, oldest sample first. Its centre lies `lead` taps in. */
interface PolyphaseBank {
  readonly rows: Float64Array;
  readonly width: number;
  readonly lead: number;
  /** The share of a constant that the filter loses, for each of the first `up` outputs. It repeats from there. */
  readonly dcErrors: Float64Array;
}

/** A batch or a live source asks for the same one again and again, and designing it outlasts a short signal. */
const banks = new LRUCache<string, PolyphaseBank>({ max: 4 });

function bankFor(up: number, down: number): PolyphaseBank {
  const known = banks.get(`${up}/${down}`);
  if (known) return known;
  const taps = antiAliasingTaps(up, down);
  const width = 8 * Math.ceil(taps.length / up / 8);
  const [rows, lead] = [new Float64Array(up * width), taps.length >> 1];
  taps.forEach((tap, i) => (rows[((i % up) + 1) * width - 1 - Math.floor(i / up)] = tap));
  const dcErrors = Float64Array.from({ length: up }, (_, i) => {
    const start = ((i * down + lead) % up) * width;
    return 1 - width * unrolledMean(rows.subarray(start, start + width));
  });
  const bank = { rows, width, lead, dcErrors };
  banks.set(`${up}/${down}`, bank);
  return bank;
}

function correctDc(output: Float64Array, dcErrors: Float64Array, level: number): void {
  for (let i = 0, phase = 0; i < output.length; i++, phase = phase + 1 < dcErrors.length ? phase + 1 : 0)
    output[i] += level * dcErrors[phase];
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
  if (up === 1 && down === 2) return changedWave(wave, { sampleRate: sampleRate / 2, samples: halved(samples) });
  const { rows, width, lead, dcErrors } = bankFor(up, down);
  // The mean is known only after the last block, so the first sample stands in for it, and the rest is put right then.
  const offset = samples[0];
  let [sum, summed] = [0, 0];
  const step = 4 * up * Math.ceil(BLOCK / 4 / Math.max(up, down));
  const { kernels, arrays } = workspace(rows.length, (step * down) / up + width, step);
  const [bank, input, block] = arrays;
  bank.set(rows);
  const output = newSamples(length);
  for (let from = 0; from < length; from += step) {
    const [count, position] = [Math.min(step, length - from), from * down + lead];
    const first = Math.floor(position / up) - width + 1;
    copyExtended(input, samples, first, input.length, edgeExtension);
    kernels.subtract(input.byteOffset, input.length, offset);
    const reached = Math.min(samples.length, first + input.length);
    sum += kernels.total(input.byteOffset + 8 * (summed - first), reached - summed);
    summed = reached;
    kernels.polyphase(
      block.byteOffset,
      step,
      input.byteOffset,
      bank.byteOffset,
      width,
      position % up,
      up,
      down,
      offset,
    );
    output.set(block.subarray(0, count), from);
  }
  // With one phase, the filter passes a constant whole.
  if (up > 1) correctDc(output, dcErrors, sum / samples.length);
  return changedWave(wave, { sampleRate: (sampleRate * up) / down, samples: output });
}
