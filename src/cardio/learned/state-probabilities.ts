import type { Network } from "../../base/network";
import { mapSamples } from "../../dsp/statistics";
import { filterBankPowers, MODEL_RATE } from "./filter-bank";
import { localLevel, overLocalMean } from "./local-level";

// The sizes and scales are those that the model was trained with, in training/features.py.

export const FRAME_RATE = 50;
export const STATES = ["S1", "systole", "S2", "diastole", "no heartbeat"] as const;
export const NO_HEART = 4;

const WINDOW = 100;
/** The network's attention takes time and memory by the square of this. */
const CHUNK_FRAMES = 1500;
/** So that a frame at the end of a chunk has beats on both sides. */
const OVERLAP_FRAMES = 128;

/** Each band's log power against its own local mean, and the whole sound's against the local loudness. */
export function segmenterInput(samples: Float64Array): Float64Array[] {
  const { bands, total } = filterBankPowers(samples, WINDOW, MODEL_RATE / FRAME_RATE);
  const level = localLevel(total);
  const rows = bands.map((powers) =>
    overLocalMean(
      mapSamples(powers, (power, i) => Math.log(power + 1e-6 * level[i])),
      3,
    ),
  );
  return [...rows, mapSamples(total, (power, i) => Math.log(power / level[i] + 1e-4) / 3)];
}

/** For each of the states, its log probability in every frame. */
export async function stateLogProbabilities(
  samples: Float64Array,
  network: Network,
  yieldToEvents: () => Promise<void>,
): Promise<Float64Array[]> {
  const rows = segmenterInput(samples);
  const frames = rows[0].length;
  const logProbabilities = STATES.map(() => new Float64Array(frames));
  for (let start = 0; start < frames; start += CHUNK_FRAMES) {
    const end = Math.min(frames, start + CHUNK_FRAMES);
    const [from, to] = [Math.max(0, start - OVERLAP_FRAMES), Math.min(frames, end + OVERLAP_FRAMES)];
    const input = new Float32Array(rows.length * (to - from));
    rows.forEach((row, i) => input.set(row.subarray(from, to), i * (to - from)));
    const output = await network(input, [1, rows.length, to - from]);
    logProbabilities.forEach((row, state) => {
      const origin = state * (to - from) - from;
      row.set(output.subarray(origin + start, origin + end), start);
    });
    await yieldToEvents();
  }
  return logProbabilities;
}
