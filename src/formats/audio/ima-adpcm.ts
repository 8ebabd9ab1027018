import { clamp } from "../../dsp/statistics";
import { viewOf } from "../bytes";

// prettier-ignore
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const STEP_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
/** Channels take turns in words of four bytes. The first word of a block holds a whole sample; the others hold eight. */
const WORD_BYTES = 4;

function samplesIn(blockBytes: number, channelCount: number): number {
  const words = Math.floor(blockBytes / (WORD_BYTES * channelCount));
  return words === 0 ? 0 : 1 + 8 * (words - 1);
}

export const imaLength = (dataBytes: number, blockBytes: number, channelCount: number): number =>
  Math.floor(dataBytes / blockBytes) * samplesIn(blockBytes, channelCount) +
  samplesIn(dataBytes % blockBytes, channelCount);

export function decodeIma(
  data: Uint8Array,
  blockBytes: number,
  channelCount: number,
  channel: number,
  length: number,
): Float64Array {
  const view = viewOf(data);
  const samples = new Float64Array(length);
  const perBlock = samplesIn(blockBytes, channelCount);
  for (let first = 0, start = WORD_BYTES * channel; first < length; first += perBlock, start += blockBytes) {
    let value = view.getInt16(start, true);
    let stepIndex = Math.min(data[start + 2], STEPS.length - 1);
    samples[first] = value / 32768;
    for (let i = 0; i + 1 < Math.min(perBlock, length - first); i++) {
      const code = data[start + WORD_BYTES * channelCount * (1 + (i >> 3)) + ((i & 7) >> 1)] >> (4 * (i & 1));
      const step = STEPS[stepIndex];
      const change = (step >> 3) + (code & 1 ? step >> 2 : 0) + (code & 2 ? step >> 1 : 0) + (code & 4 ? step : 0);
      value = clamp(code & 8 ? value - change : value + change, -32768, 32767);
      stepIndex = clamp(stepIndex + STEP_CHANGES[code & 7], 0, STEPS.length - 1);
      samples[first + 1 + i] = value / 32768;
    }
  }
  return samples;
}
