/** Enough for the signals of two minutes of heart sound. Only the part that is used takes memory. */
const POOL_BYTES = 48 * 2 ** 20;
const LINE_BYTES = 64;
const SHORT = 1024;
const MOST_RESERVED = 100;

let pool: ArrayBuffer | undefined;
/** Null while nothing is recycled. */
let usedBytes: number | null = null;

/** Node.js can spare the zeroing, which takes as long as a simple filter does. */
const { Buffer } = globalThis as { Buffer?: { allocUnsafeSlow(bytes: number): { buffer: ArrayBuffer } } };

/** The lengths that were asked for since `reserveSamples` was last called, newest first. Null before that. */
let asked: number[] | null = null;
let reserve: Float64Array[] = [];

function freshSamples(length: number): Float64Array {
  if (length <= SHORT) return new Float64Array(length);
  if (asked && asked.unshift(length) > MOST_RESERVED) asked.pop();
  const at = reserve.findIndex((samples) => samples.length === length);
  if (at >= 0) return reserve.splice(at, 1)[0];
  return Buffer ? new Float64Array(Buffer.allocUnsafeSlow(8 * length).buffer) : new Float64Array(length);
}

/**
 * For an idle moment: sets aside as many signals as were made since the last call, for the next edit. The first write to
 * new memory, and the garbage collection that asking for it sets off, would take a fifth of that edit's time.
 */
export function reserveSamples(): void {
  if (asked?.length === 0) return;
  let bytes = 0;
  reserve = (asked ?? [])
    .filter((length) => (bytes += 8 * length) <= POOL_BYTES)
    .map((length) => new Float64Array(length).fill(0));
  asked = [];
}

/** Room for a signal. It may hold old values, so every sample must be written. Never use it for a cached design. */
export function newSamples(length: number): Float64Array {
  if (usedBytes === null || usedBytes + 8 * length > POOL_BYTES) return freshSamples(length);
  const samples = new Float64Array((pool ??= new ArrayBuffer(POOL_BYTES)), usedBytes, length);
  usedBytes += Math.ceil(samples.byteLength / LINE_BYTES) * LINE_BYTES;
  return samples;
}

/**
 * Gives the signals of one piece of work the memory of the one before, which spares the garbage collector and stays in
 * the processor's cache. No signal may outlive the work, and nothing else may run in this thread meanwhile.
 */
export async function withRecycledSamples<T>(work: () => Promise<T>): Promise<T> {
  usedBytes = 0;
  try {
    return await work();
  } finally {
    usedBytes = null;
  }
}
