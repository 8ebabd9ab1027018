import { InputError } from "../../base/input-error";
import lowPassTaps from "./filters.json";

/** A two-channel filter bank, in PyWavelets' order and signs. All four filters have the same even length. */
export interface Wavelet {
  readonly name: string;
  readonly analysisLow: Float64Array;
  readonly analysisHigh: Float64Array;
  readonly synthesisLow: Float64Array;
  readonly synthesisHigh: Float64Array;
}

const tapsByName = new Map<string, number[][]>(Object.entries(lowPassTaps));

export const WAVELET_NAMES: readonly string[] = [...tapsByName.keys()];

const made = new Map<string, Wavelet>();

export function waveletNamed(name: string): Wavelet {
  if (!made.has(name)) made.set(name, makeWavelet(name));
  return made.get(name)!;
}

function makeWavelet(name: string): Wavelet {
  const taps = tapsByName.get(name);
  if (!taps)
    throw new InputError(`There is no wavelet "${name}". Use a PyWavelets name, such as db6, sym8, coif3 or bior4.4.`);
  const analysisLow = Float64Array.from(taps[0]);
  const synthesisLow = Float64Array.from(taps[1] ?? taps[0].toReversed());
  return {
    name,
    analysisLow,
    synthesisLow,
    analysisHigh: synthesisLow.map((tap, i) => (i % 2 ? tap : -tap)),
    synthesisHigh: analysisLow.map((tap, i) => (i % 2 ? -tap : tap)),
  };
}

/** The deepest level at which some coefficient is free of edge effects: PyWavelets' `dwt_max_level`. */
export function usableLevels(length: number, wavelet: Wavelet): number {
  return Math.max(0, Math.floor(Math.log2(length / (wavelet.analysisLow.length - 1))));
}

export interface Coefficients {
  readonly approximation: Float64Array;
  /** Finest first: `details[0]` is D1. */
  readonly details: readonly Float64Array[];
}
