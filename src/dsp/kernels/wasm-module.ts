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
  intoLanes(vectors: Address, input: Address, count: number, stride: number, offset: number, scale: number): void;
  bandPassLanes(output: Address, input: Address, count: number, step: number, poles: Address): void;
  lanePowers(
    output: Address,
    frames: number,
    vectors: Address,
    size: number,
    stride: number,
    settled: number,
    scale: number,
  ): void;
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
  sortColumns(matrix: Address, rows: number, width: number): void;
  valueAtRank(values: Address, spare: Address, count: number, rank: number): number;
  tabulateLinks(table: Address, links: Address, longest: number, tailWeight: number): void;
  bestRhythmPath(
    count: number,
    frames: Address,
    gains: Address,
    table: Address,
    totals: Address,
    pointers: Address,
    outcome: Address,
    shortest: number,
    longest: number,
    settling: number,
    restartCost: number,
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

/** The most values that `rankingSpace` holds. */
export const RANKED_AT_ONCE = 2 ** 14;

const PAGE_BYTES = 2 ** 16;
/** 16 MiB, of which only what is used takes memory. Once it has had to grow, V8 checks every typed array at every access. */
const FIRST_PAGES = 256;
const LINE_BYTES = 64;
/** After each array, for the kernels to overrun. */
const OVERRUN = 16;

interface WasmModule {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
  readonly spare: Address;
  readonly firstByte: Address;
  buffer: ArrayBuffer;
  ranked: Float64Array;
}

let wasmModule: WasmModule | undefined;

const aligned = (bytes: number): number => Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
const bytesFor = (length: number): number => aligned(8 * (length + OVERRUN));

function instantiate(): WasmModule {
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(bytes))
    throw new InputError("This browser has no WebAssembly SIMD. Update it, or switch WebAssembly on in its settings.");
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  const kernels = exports as unknown as Kernels;
  const { buffer } = memory;
  const ranked = new Float64Array(buffer, aligned(kernels.firstFreeByte()), RANKED_AT_ONCE);
  const spare = ranked.byteOffset + bytesFor(RANKED_AT_ONCE);
  return { memory, kernels, buffer, ranked, spare, firstByte: spare + bytesFor(RANKED_AT_ONCE) };
}

/** Room of its own for ranking values, so that a quantile may be taken while a `workspace` is in use. */
export const rankingSpace = (): Pick<WasmModule, "kernels" | "ranked" | "spare"> => (wasmModule ??= instantiate());

/**
 * Lays out arrays of these lengths where the kernels can reach them. They are uninitialised, and the next call reuses
 * their memory: copy results out first.
 */
export function workspace(...lengths: number[]): { kernels: Kernels; arrays: Float64Array[] } {
  const { memory, kernels, firstByte, buffer, ranked } = (wasmModule ??= instantiate());
  let end = firstByte;
  for (const length of lengths) end += bytesFor(length);
  if (end > buffer.byteLength) {
    const { byteOffset } = ranked;
    memory.grow(Math.ceil((end - buffer.byteLength) / PAGE_BYTES));
    wasmModule.buffer = memory.buffer;
    wasmModule.ranked = new Float64Array(memory.buffer, byteOffset, RANKED_AT_ONCE);
  }
  const arrays: Float64Array[] = [];
  for (let i = 0, offset = firstByte; i < lengths.length; offset += bytesFor(lengths[i++]))
    arrays.push(new Float64Array(wasmModule.buffer, offset, lengths[i]));
  return { kernels, arrays };
}
