/** Enough for the signals of two minutes of heart sound. Only the part that is used takes memory. */
const POOL_BYTES = 48 * 2 ** 20;
const LINE_BYTES = 64;
const SHORT = 1024;

let pool: ArrayBuffer | undefined;
/** Null while nothing is recycled. */
let usedBytes: number | null = null;

/** Node.js can spare the zeroing, which takes as long as a simple filter does. */
const { Buffer } = globalThis as { Buffer?: { allocUnsafeSlow(bytes: number): { buffer: ArrayBuffer } } };

function freshSamples(length: number): Float64Array {
  return Buffer && length > SHORT
    ? new Float64Array(Buffer.allocUnsafeSlow(8 * length).buffer)
    : new Float64Array(length);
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
