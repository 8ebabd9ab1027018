import type { Waveform } from "../base/waveform";
import { resample } from "../dsp/resample";
import { memoize } from "./memoize";

/** Enough for times to the millisecond. */
const LOWEST_RATE_HZ = 1000;
/** The anti-aliasing filter is flat up to this share of the rate. */
const USABLE_SHARE = 0.4;

/** Of a longer signal, the rates on the way down are not kept: memory matters more than halving it again. */
const MOST_SAMPLES_KEPT = 2 ** 22;

function halve(signal: Waveform, times: number): Waveform {
  const earlier = signal.samples.length > MOST_SAMPLES_KEPT ? halve : halved;
  const before = times > 1 ? earlier(signal, times - 1) : signal;
  return resample(before, before.sampleRate / 2);
}

const halved = memoize(halve);

/** The signal at the lowest rate, in octaves, that still holds a band. Every band of one signal shares the work. */
export function atWorkingRate(signal: Waveform, highestHz: number): Waveform {
  const times = Math.floor(Math.log2(signal.sampleRate / Math.max(LOWEST_RATE_HZ, highestHz / USABLE_SHARE)));
  return times > 0 ? halved(signal, times) : signal;
}
