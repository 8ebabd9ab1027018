import { seededRandom } from "../../../dsp/random";
import { Bits } from "./bits";
import { COPY, COPY_INVERTED, eachCoefficient, NOISE, readChannelStream, type ChannelStream } from "./channel-stream";
import { FilterBank } from "./filter-bank";
import { applyShaping } from "./noise-shaping";
import { readWindowing } from "./windowing";

const SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const [LOW_COMPLEXITY, HIGH_EFFICIENCY, HIGH_EFFICIENCY_STEREO] = [2, 5, 29];
const [SINGLE, PAIR, LOW_FREQUENCY, DATA, FILL, END] = [0, 1, 3, 4, 6, 7];
const HIGH_BAND_EXTENSIONS = [13, 14];
const MAX_CHANNELS = 8;

/** The rate of the low-complexity core, from an AudioSpecificConfig. Null for any other kind of AAC. */
export function coreRateOf(config: Uint8Array): number | null {
  const bits = new Bits(config);
  const readRate = (index = bits.read(4)): number | undefined => (index === 15 ? bits.read(24) : SAMPLE_RATES[index]);
  let profile = bits.read(5);
  const sampleRate = readRate();
  bits.skip(4);
  if (profile === HIGH_EFFICIENCY || profile === HIGH_EFFICIENCY_STEREO) {
    readRate();
    profile = bits.read(5);
  }
  const hasShortFrames = bits.bit() === 1;
  return profile === LOW_COMPLEXITY && !hasShortFrames && sampleRate ? sampleRate : null;
}

/** AAC-LC, as in ISO/IEC 14496-3, subpart 4. A frame that breaks its rules throws. */
export class AacDecoder {
  /** The stream is HE-AAC, whose upper half of the spectrum is not rebuilt. */
  hasHighBand = false;
  readonly #banks: FilterBank[] = [];
  readonly #random = seededRandom(1);

  constructor(readonly sampleRate: number) {}

  /** One frame of samples for each channel. */
  decode(frame: Uint8Array): Float32Array[] {
    const bits = new Bits(frame);
    const streams: ChannelStream[] = [];
    for (let element = bits.read(3); element !== END; element = bits.read(3)) {
      const tag = bits.read(4);
      if (element === SINGLE || element === LOW_FREQUENCY)
        streams.push(readChannelStream(bits, this.sampleRate, this.#random));
      else if (element === PAIR) streams.push(...this.#readPair(bits));
      else if (element === DATA) skipData(bits);
      else if (element === FILL) this.#skipFill(bits, tag === 15 ? 14 + bits.read(8) : tag);
      else throw new RangeError("Coupled channels and custom layouts are not supported");
      if (streams.length > MAX_CHANNELS) throw new RangeError("Too many channels");
    }
    return streams.map(({ spectrum, filters, windowing }, channel) => {
      for (const filter of filters) applyShaping(spectrum, filter);
      return (this.#banks[channel] ??= new FilterBank()).next(spectrum, windowing);
    });
  }

  #skipFill(bits: Bits, bytes: number): void {
    if (bytes === 0) return;
    if (HIGH_BAND_EXTENSIONS.includes(bits.read(4))) this.hasHighBand = true;
    bits.skip(8 * bytes - 4);
  }

  #readPair(bits: Bits): ChannelStream[] {
    const shared = bits.bit() ? readWindowing(bits, this.sampleRate) : undefined;
    const maskKind = shared ? bits.read(2) : 0;
    const isMidSide = shared?.bands.map(() => (maskKind === 1 ? bits.bit() === 1 : maskKind === 2)) ?? [];
    const [left, right] = [0, 1].map(() => readChannelStream(bits, this.sampleRate, this.#random, shared));
    right.windowing.bands.forEach((band, i) => {
      if (right.books[i] >= COPY_INVERTED) {
        const gain = (right.books[i] === COPY) === (isMidSide[i] ?? false) ? -right.gains[i] : right.gains[i];
        eachCoefficient(band, (k) => (right.spectrum[k] = gain * left.spectrum[k]));
      } else if (isMidSide[i] && left.books[i] < NOISE && right.books[i] < NOISE) {
        eachCoefficient(band, (k) => {
          const side = right.spectrum[k];
          right.spectrum[k] = left.spectrum[k] - side;
          left.spectrum[k] += side;
        });
      }
    });
    return [left, right];
  }
}

function skipData(bits: Bits): void {
  const [isAligned, count] = [bits.bit(), bits.read(8)];
  const bytes = count === 255 ? count + bits.read(8) : count;
  if (isAligned) bits.align();
  bits.skip(8 * bytes);
}
