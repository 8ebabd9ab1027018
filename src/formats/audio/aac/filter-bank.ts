import { besselI0 } from "../../../dsp/bessel";
import { complexTransform } from "../../../dsp/fourier";
import { samplesFrom } from "../../binary-numbers";
import { EIGHT_SHORT, FRAME, LONG_START, LONG_STOP, SHORT_FRAME, type Windowing } from "./windowing";

/** Where the first short window starts in a block of two frames. */
const SHORT_START = (FRAME - SHORT_FRAME) / 2;
const FULL_SCALE = 32768;

/** The rising halves of the sine window and the Kaiser-Bessel-derived window. */
function slopesOf(length: number, alpha: number): Float64Array[] {
  let sum = 0;
  const sums = samplesFrom(
    length + 1,
    (n) => (sum += besselI0(Math.PI * alpha * Math.sqrt(1 - ((2 * n) / length - 1) ** 2))),
  );
  return [
    samplesFrom(length, (n) => Math.sin((Math.PI * (n + 0.5)) / (2 * length))),
    samplesFrom(length, (n) => Math.sqrt(sums[n] / sum)),
  ];
}

const LONG_SLOPES = slopesOf(FRAME, 4);
const SHORT_SLOPES = slopesOf(SHORT_FRAME, 6);
/** A long window meets a short one with the short slope, between a flat foot and a flat top. */
const BRIDGE_SLOPES = SHORT_SLOPES.map((slope) =>
  samplesFrom(FRAME, (n) => (n < SHORT_START ? 0 : (slope[n - SHORT_START] ?? 1))),
);

type Transform = (spectrum: Float64Array, rise: Float64Array, fall: Float64Array, block: Float64Array) => void;

/** Adds the windowed inverse MDCT to a block, by way of a DCT-IV from an FFT of half the size. */
function inverseMdct(size: number): Transform {
  const half = size / 2;
  const [input, folded] = [0, 0].map(() => new Float64Array(size));
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    samplesFrom(half, (n) => wave((Math.PI * (n + 1 / 8)) / size)),
  );
  return (spectrum, rise, fall, block) => {
    for (let n = 0; n < half; n++) {
      input[2 * n] = spectrum[2 * n] * cosines[n] + spectrum[size - 1 - 2 * n] * sines[n];
      input[2 * n + 1] = spectrum[size - 1 - 2 * n] * cosines[n] - spectrum[2 * n] * sines[n];
    }
    const output = complexTransform(input);
    for (let k = 0; k < half; k++) {
      folded[2 * k] = (output[2 * k] * cosines[k] + output[2 * k + 1] * sines[k]) / size;
      folded[size - 1 - 2 * k] = (output[2 * k] * sines[k] - output[2 * k + 1] * cosines[k]) / size;
    }
    for (let n = 0; n < size; n++) {
      block[n] += rise[n] * (n < half ? folded[half + n] : -folded[3 * half - 1 - n]);
      block[size + n] -= fall[size - 1 - n] * folded[n < half ? half - 1 - n : n - half];
    }
  };
}

const [addLong, addShort] = [FRAME, SHORT_FRAME].map(inverseMdct);

/** Turns one channel's spectra into samples. Each frame overlaps the next by half. */
export class FilterBank {
  readonly #block = new Float64Array(2 * FRAME);
  #lastShape = 0;

  next(spectrum: Float64Array, { sequence, shape }: Windowing): Float32Array {
    const block = this.#block.copyWithin(0, FRAME).fill(0, FRAME);
    if (sequence === EIGHT_SHORT) {
      for (let start = 0; start < FRAME; start += SHORT_FRAME)
        addShort(
          spectrum.subarray(start),
          SHORT_SLOPES[start === 0 ? this.#lastShape : shape],
          SHORT_SLOPES[shape],
          block.subarray(SHORT_START + start),
        );
    } else {
      const rise = (sequence === LONG_STOP ? BRIDGE_SLOPES : LONG_SLOPES)[this.#lastShape];
      addLong(spectrum, rise, (sequence === LONG_START ? BRIDGE_SLOPES : LONG_SLOPES)[shape], block);
    }
    this.#lastShape = shape;
    const samples = new Float32Array(FRAME);
    for (let n = 0; n < FRAME; n++) samples[n] = block[n] / FULL_SCALE;
    return samples;
  }
}
