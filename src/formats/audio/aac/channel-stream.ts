import type { Random } from "../../../dsp/random";
import type { Bits } from "./bits";
import { readShaping, type ShapingFilter } from "./noise-shaping";
import { EIGHT_SHORT, FRAME, readWindowing, type Band, type Windowing } from "./windowing";

/** Books 1 to 11 code a band's values. The others say that it is silent, noise, or a copy of the left channel. */
export const [ESCAPE_BOOK, NOISE, COPY_INVERTED, COPY] = [11, 13, 14, 15];
/** By book: a symbol is two or four digits in this base. */
const BASES = [0, 3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
/** By book: what is taken from each digit. Where that is nothing, sign bits follow the symbol. */
const OFFSETS = [0, 1, 1, 0, 0, 4, 4, 0, 0, 0, 0, 0];
const POWERS = Float64Array.from({ length: 8192 + 64 }, (_, value) => value ** (4 / 3));

/** One channel's part of a frame. `books` and `gains` go with `windowing.bands`. */
export interface ChannelStream {
  readonly windowing: Windowing;
  readonly books: readonly number[];
  readonly gains: readonly number[];
  readonly filters: readonly ShapingFilter[];
  readonly spectrum: Float64Array;
}

export function eachCoefficient({ starts, width }: Band, visit: (index: number) => void): void {
  for (const start of starts) for (let k = start; k < start + width; k++) visit(k);
}

function readBooks(bits: Bits, { sequence, bands }: Windowing): number[] {
  const width = sequence === EIGHT_SHORT ? 3 : 5;
  const books: number[] = [];
  while (books.length < bands.length) {
    const [book, { group }] = [bits.read(4), bands[books.length]];
    let end = books.length;
    let step: number;
    do end += step = bits.read(width);
    while (step === 2 ** width - 1);
    if (book === 12 || (end > books.length && bands[end - 1]?.group !== group)) throw new RangeError("Invalid section");
    while (books.length < end) books.push(book);
  }
  return books;
}

/** Each of the three kinds of gain is coded as steps from the last of its kind. */
function readGains(bits: Bits, books: readonly number[], globalGain: number): number[] {
  let [level, noiseLevel, position, isFirstNoise] = [globalGain - 100, globalGain - 90, 0, true];
  return books.map((book) => {
    if (book === 0) return 0;
    const step = book === NOISE && isFirstNoise ? bits.read(9) - 256 : bits.symbol(0) - 60;
    if (book === NOISE) isFirstNoise = false;
    return 2 ** ((book > NOISE ? (position -= step) : book === NOISE ? (noiseLevel += step) : (level += step)) / 4);
  });
}

function readPulses(bits: Bits, { edges }: Windowing): { index: number; size: number }[] {
  const length = bits.read(2) + 1;
  let index = edges[bits.read(6)];
  return Array.from({ length }, () => ({ index: (index += bits.read(5)), size: bits.read(4) }));
}

function readEscape(bits: Bits): number {
  let width = 4;
  while (bits.bit()) if (++width > 12) throw new RangeError("Invalid escape");
  return 2 ** width + bits.read(width);
}

function readValues(bits: Bits, book: number, { starts, width }: Band, values: Float64Array): void {
  const [size, base, offset] = [book < 5 ? 4 : 2, BASES[book], OFFSETS[book]];
  for (const start of starts) {
    for (let first = start; first < start + width; first += size) {
      const end = first + size;
      for (let k = end - 1, symbol = bits.symbol(book); k >= first; k--, symbol = Math.floor(symbol / base))
        values[k] = (symbol % base) - offset;
      if (offset === 0) for (let k = first; k < end; k++) if (values[k] !== 0 && bits.bit()) values[k] = -values[k];
      if (book === ESCAPE_BOOK)
        for (let k = first; k < end; k++)
          if (Math.abs(values[k]) === 16) values[k] = Math.sign(values[k]) * readEscape(bits);
    }
  }
}

/** The encoder kept only the energy of such a band. */
function fillNoise({ starts, width }: Band, gain: number, spectrum: Float64Array, random: Random): void {
  for (const start of starts) {
    let energy = 0;
    for (let k = start; k < start + width; k++) energy += (spectrum[k] = random.uniform() - 0.5) ** 2;
    for (let k = start; k < start + width; k++) spectrum[k] *= gain / Math.sqrt(energy);
  }
}

export function readChannelStream(bits: Bits, sampleRate: number, random: Random, shared?: Windowing): ChannelStream {
  const globalGain = bits.read(8);
  const windowing = shared ?? readWindowing(bits, sampleRate);
  const books = readBooks(bits, windowing);
  const gains = readGains(bits, books, globalGain);
  const pulses = bits.bit() ? readPulses(bits, windowing) : [];
  const filters = bits.bit() ? readShaping(bits, windowing, sampleRate) : [];
  if (bits.bit()) throw new RangeError("Gain control is not part of the low-complexity profile");

  const spectrum = new Float64Array(FRAME);
  const isCoded = (i: number): boolean => books[i] > 0 && books[i] <= ESCAPE_BOOK;
  windowing.bands.forEach((band, i) => isCoded(i) && readValues(bits, books[i], band, spectrum));
  for (const { index, size } of pulses) spectrum[index] += spectrum[index] > 0 ? size : -size;
  windowing.bands.forEach((band, i) => {
    if (books[i] === NOISE) fillNoise(band, gains[i], spectrum, random);
    else
      eachCoefficient(
        band,
        (k) => (spectrum[k] = isCoded(i) ? gains[i] * Math.sign(spectrum[k]) * POWERS[Math.abs(spectrum[k])] : 0),
      );
  });
  return { windowing, books, gains, filters, spectrum };
}
