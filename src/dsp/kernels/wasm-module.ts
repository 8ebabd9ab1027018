import { InputError } from "../../base/input-error";
import { KERNELS_BASE64 } from "./compiled";

/** An array's `byteOffset`, which must come from `workspace`. */
type Address = number;

/** The functions of kernels/, which describes them. */
interface Kernels {
  firstFreeByte(): Address;
  correlate(
    output: Address,
    count: number,
    input: Address,
    taps: Address,
    tapCount: number,
    spacing: number,
    isAdded: boolean,
  ): void;
  analyse(output: Address, count: number, input: Address, taps: Address, tapCount: number): void;
  synthesise(output: Address, count: number, input: Address, taps: Address, tapCount: number, isAdded: boolean): void;
  bandPassPair(pairs: Address, input: Address, count: number, poles: Address): void;
  pairPowers(first: Address, second: Address, frames: number, pairs: Address, size: number, scales: Address): void;
  halve(output: Address, count: number, input: Address, taps: Address, reach: number, evens: Address): void;
  signChanges(found: Address, a: Address, b: Address, count: number, first: number): number;
  squareRoots(values: Address, count: number): void;
  shrinkage(values: Address, count: number, threshold: number, isSoft: boolean): void;
  subtract(values: Address, count: number, amount: number): void;
  subtractEach(values: Address, count: number, amounts: Address): void;
  rectify(values: Address, count: number): void;
  total(values: Address, count: number): number;
  keepBetween(values: Address, count: number, low: number, high: number, counts: Address): void;
  polyphase(
    output: Address,
    count: number,
    input: Address,
    bank: Address,
    width: number,
    phase: number,
    up: number,
    down: number,
    offset: number,
  ): void;
  runTwoSections(at: Address, count: number, step: number, rows: Address): void;
  runFourSections(at: Address, count: number, step: number, rows: Address): void;
  rowPeaks(peaks: Address, matrix: Address, rows: number, width: number): void;
  sortColumns(matrix: Address, rows: number, width: number): void;
  bestRhythmPath(
    count: number,
    times: Address,
    gains: Address,
    links: Address,
    totals: Address,
    pointers: Address,
    shortest: number,
    longest: number,
    settling: number,
    restartCost: number,
    tailWeight: number,
  ): number;
  frameMeans(means: Address, frames: number, input: Address, size: number, isSquared: boolean): void;
  blockExtremes(lows: Address, highs: Address, input: Address, count: number, size: number): void;
  transform(data: Address, spare: Address, size: number, roots: Address, rootStride: number): Address;
  unpackSpectrum(output: Address, packed: Address, size: number, roots: Address): void;
  hilbertSpectrum(output: Address, packed: Address, size: number, roots: Address): void;
  magnitudes(real: Address, imaginary: Address, count: number): void;
}

/** Long signals pass through in blocks of about this many samples, which stay in the processor's cache. */
export const BLOCK = 4096;

const PAGE_BYTES = 2 ** 16;
const LINE_BYTES = 64;
/** After each array, for the kernels to overrun. */
const OVERRUN = 16;

let wasmModule: { memory: WebAssembly.Memory; kernels: Kernels; firstByte: Address; buffer: ArrayBuffer } | undefined;

const aligned = (bytes: number): number => Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
const bytesFor = (length: number): number => aligned(8 * (length + OVERRUN));

function instantiate(): NonNullable<typeof wasmModule> {
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(bytes))
    throw new InputError("This browser has no WebAssembly SIMD. Update it, or switch WebAssembly on in its settings.");
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  const kernels = exports as unknown as Kernels;
  return { memory, kernels, firstByte: aligned(kernels.firstFreeByte()), buffer: memory.buffer };
}

/**
 * Lays out arrays of these lengths where the kernels can reach them. They are uninitialised, and the next call reuses
 * their memory: copy results out first.
 */
export function workspace(...lengths: number[]): { kernels: Kernels; arrays: Float64Array[] } {
  const { memory, kernels, firstByte, buffer } = (wasmModule ??= instantiate());
  let end = firstByte;
  for (const length of lengths) end += bytesFor(length);
  if (end > buffer.byteLength) {
    memory.grow(Math.ceil((end - buffer.byteLength) / PAGE_BYTES));
    wasmModule.buffer = memory.buffer;
  }
  const arrays: Float64Array[] = [];
  for (let i = 0, offset = firstByte; i < lengths.length; offset += bytesFor(lengths[i++]))
    arrays.push(new Float64Array(wasmModule.buffer, offset, lengths[i]));
  return { kernels, arrays };
}
