import { newSamples } from "../base/sample-pool";

/** A straight piece of a signal, from sample `from` up to `to`. It begins at `start`, and rises by `rise` a sample. */
export interface Ramp {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly rise: number;
}

export const flatRamp = (from: number, to: number, start: number): Ramp => ({ from, to, start, rise: 0 });

export function fillRamp(samples: Float64Array, { from, to, start, rise }: Ramp): void {
  let i = from;
  // Four at a time, since each addition must wait for the one before it.
  for (; i + 3 < to; i += 4, start += 4 * rise) {
    samples[i] = start;
    samples[i + 1] = start + rise;
    samples[i + 2] = start + 2 * rise;
    samples[i + 3] = start + 3 * rise;
  }
  for (; i < to; i++, start += rise) samples[i] = start;
}

/** The signal that some ramps make, each starting where the one before it ends. */
export function samplesOfRamps(ramps: readonly Ramp[]): Float64Array {
  const samples = newSamples(ramps.at(-1)?.to ?? 0);
  for (const ramp of ramps) fillRamp(samples, ramp);
  return samples;
}
