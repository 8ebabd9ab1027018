import type { Waveform } from "../base/waveform";
import { resample } from "../dsp/resample";
import { memoize } from "./memoize";

/** Enough for times to the millisecond. */
const LOWEST_RATE_HZ = 1000;
/** The anti-aliasing filter is flat up to this share of the rate. */
const USABLE_SHARE = 0.4;

const halved = memoize((signal, times: number): Waveform => {
  const before = times > 1 ? halved(signal, times - 1) : signal;
  return resample(before, before.sampleRate / 2);
});

/** The signal at the lowest rate, in octaves, that still holds a band. Every band of one signal shares the work. */
export function atWorkingRate(signal: Waveform, highestHz: number): Waveform {
  const times = Math.floor(Math.log2(signal.sampleRate / Math.max(LOWEST_RATE_HZ, highestHz / USABLE_SHARE)));
  return times > 0 ? halved(signal, times) : signal;
}
