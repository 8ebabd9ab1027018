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
  synthesise(output: Address, count: number, input: Address, taps: Address, tapCount: number): void;
  shrink(values: Address, count: number, threshold: number, isSoft: boolean): void;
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
  blockExtremes(lows: Address, highs: Address, blocks: number, input: Address, size: number): void;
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

let wasmModule: { memory: WebAssembly.Memory; kernels: Kernels } | undefined;

function instantiate(): NonNullable<typeof wasmModule> {
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(bytes))
    throw new InputError("This browser has no WebAssembly SIMD. Update it, or switch WebAssembly on in its settings.");
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  return { memory, kernels: exports as unknown as Kernels };
}

/**
 * Lays out arrays of these lengths where the kernels can reach them. They are uninitialised, and the next call reuses
 * their memory: copy results out first.
 */
export function workspace(...lengths: number[]): { kernels: Kernels; arrays: Float64Array[] } {
  const { memory, kernels } = (wasmModule ??= instantiate());
  let end = kernels.firstFreeByte();
  const offsets = lengths.map((length) => {
    const offset = Math.ceil(end / LINE_BYTES) * LINE_BYTES;
    end = offset + 8 * (length + OVERRUN);
    return offset;
  });
  const missing = end - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  const { buffer } = memory;
  return { kernels, arrays: offsets.map((offset, i) => new Float64Array(buffer, offset, lengths[i])) };
}
