import { InputError } from "../../base/input-error";
import { formatBand } from "../../base/quantities";
import type { Waveform } from "../../base/waveform";
import { decompose, detailLevels, reconstruct, type BandSelection } from "./decimated";
import { waveletNamed, type Coefficients, type Wavelet } from "./wavelet";

/** A signal split into wavelet bands. It is kept as coefficients, which take no more room than the signal. */
export interface Decomposition extends Omit<Waveform, "samples"> {
  readonly length: number;
  readonly levels: number;
  readonly wavelet: Wavelet;
  readonly coefficients: Coefficients;
}

/** The transform waits until something reads it, since many runs never look at the single bands. */
export function splitIntoBands({ samples, ...timeBase }: Waveform, waveletName: string, levels: number): Decomposition {
  const wavelet = waveletNamed(waveletName);
  let source: Float64Array | Coefficients = samples;
  return {
    ...timeBase,
    length: samples.length,
    levels,
    wavelet,
    get coefficients() {
      return source instanceof Float64Array ? (source = decompose(source, wavelet, levels)) : source;
    },
  };
}

/** D1 to Dn, then A for the approximation that is left. */
export const bandNames = (levels: number): string[] => [...detailLevels(levels).map((level) => `D${level}`), "A"];

/** Level j's nominal octave, from rate / 2^(j + 1) to rate / 2^j. Real filters overlap their neighbours. */
export function bandRange(name: string, levels: number, sampleRate: number): string {
  if (name === "A") return formatBand(0, sampleRate / 2 ** (levels + 1));
  const level = Number(name.slice(1));
  return formatBand(sampleRate / 2 ** (level + 1), sampleRate / 2 ** level);
}

function select(names: readonly string[], levels: number): BandSelection {
  const details = names.filter((name) => name !== "A").map((name) => Number(name.slice(1)));
  const deepest = Math.max(0, ...details);
  if (deepest > levels) {
    throw new InputError(
      `Band D${deepest} needs ${deepest} levels, and there are ${levels}. Raise the levels, or leave that band out.`,
    );
  }
  return { approximation: names.includes("A"), details };
}

/** The sum of the named bands, over the whole signal or a range of its samples. */
export function rebuildBands(split: Decomposition, names: readonly string[], from = 0, to = split.length): Waveform {
  const { t0, sampleRate, unit, coefficients, wavelet } = split;
  const samples = reconstruct(coefficients, wavelet, select(names, split.levels), from, to);
  return { t0: t0 + from / sampleRate, sampleRate, unit, samples };
}

/** Multiresolution analysis: the sum of the named bands of a whole signal. The others are not computed. */
export function keepBands(
  { samples, t0, sampleRate, unit }: Waveform,
  waveletName: string,
  levels: number,
  names: readonly string[],
): Waveform {
  const [wavelet, kept] = [waveletNamed(waveletName), select(names, levels)];
  const coefficients = decompose(samples, wavelet, levels, kept.details);
  return { t0, sampleRate, unit, samples: reconstruct(coefficients, wavelet, kept, 0, samples.length) };
}

/** Wavelet detrending, as LabVIEW's WA Detrend: the trend is the approximation at a level. */
export function withoutTrend(samples: Float64Array, waveletName: string, levels: number): Float64Array {
  const wavelet = waveletNamed(waveletName);
  const coefficients = decompose(samples, wavelet, levels, []);
  return reconstruct(coefficients, wavelet, { approximation: true, details: [] }, 0, samples.length, samples);
}
