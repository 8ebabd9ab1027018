import { designButterworth } from "../dsp/butterworth";
import { hilbertEnvelope, movingMean } from "../dsp/envelopes";
import { InputError } from "../dsp/input-error";
import { formatHz } from "../dsp/quantities";
import { filterZeroPhase } from "../dsp/sections";
import { indexOfLargest, median, peakOf, quantile } from "../dsp/statistics";
import { indexAt, samplesBetween, timeAt, withSamples, type Interval, type Waveform } from "../dsp/waveform";

const SOUND_BAND_HZ = [25, 170];
const LOWEST_RATE_HZ = 200;
const SMOOTHING_SECONDS = 0.012;
/** How far the top of the outline may lie from the top of the envelope. */
const SLACK_SECONDS = 0.02;
/** A dip this short, as in a split S2, does not end a sound. */
const BRIDGE_SECONDS = 0.01;
const EDGE_SHARE = 0.25;
const LONGEST_HALF_SECONDS = 0.07;

/** The loudness of the band that S1 and S2 fill, sharp enough in time to show where they start and end. */
export function soundOutline(signal: Waveform): Waveform {
  if (signal.sampleRate < LOWEST_RATE_HZ) {
    throw new InputError(
      `Heart sounds need a sample rate of ${formatHz(LOWEST_RATE_HZ)} or more; this signal has ${formatHz(signal.sampleRate)}. Resample to a higher rate.`,
    );
  }
  const highHz = Math.min(SOUND_BAND_HZ[1], 0.45 * signal.sampleRate);
  const band = designButterworth(2, { kind: "band-pass", lowHz: SOUND_BAND_HZ[0], highHz }, signal.sampleRate);
  return withSamples(
    signal,
    movingMean(hilbertEnvelope(filterZeroPhase(band, signal.samples)), SMOOTHING_SECONDS * signal.sampleRate),
  );
}

/** The natural logarithm of a sound's height over the quiet level around it. */
export function standsOutBy(outline: Waveform, time: number): number {
  const height = peakOf(samplesBetween(outline, time - SLACK_SECONDS, time + SLACK_SECONDS));
  const quiet = quantile(samplesBetween(outline, time - 0.5, time + 0.5), 0.3);
  return height > 0 ? Math.log(height / Math.max(quiet, 0.01 * height)) : 0;
}

/** A sound lasts while the outline stays above a share of its top, and above any murmur beside it. */
export function soundEdges(outline: Waveform, time: number): Omit<Interval, "label"> {
  const { samples, sampleRate } = outline;
  const top =
    indexAt(outline, time - SLACK_SECONDS) +
    indexOfLargest(samplesBetween(outline, time - SLACK_SECONDS, time + SLACK_SECONDS));
  const edge = (direction: number): number => {
    const [near, far] = [time + direction * 0.05, time + direction * 0.11];
    const beside = samplesBetween(outline, Math.min(near, far), Math.max(near, far));
    const background = beside.length > 0 ? median(beside) : 0;
    const level = Math.min(0.7 * samples[top], Math.max(EDGE_SHARE * samples[top], 1.4 * background));
    let last = top;
    for (
      let i = top;
      Math.abs(timeAt(outline, i) - time) <= LONGEST_HALF_SECONDS && Math.abs(i - last) <= BRIDGE_SECONDS * sampleRate;
      i += direction
    ) {
      if (samples[i] >= level) last = i;
    }
    return last;
  };
  return { start: timeAt(outline, edge(-1)), end: timeAt(outline, edge(1) + 1) };
}
