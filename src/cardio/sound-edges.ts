import { samplesBetween, timeAt, type Interval, type Waveform } from "../base/waveform";
import { meanFrames } from "../dsp/frames";
import { quantile } from "../dsp/quantile";
import { heightBetween, topBetween } from "../dsp/spans";
import { memoize } from "./memoize";
import { decimatedBand, smoothEnvelope } from "./outline";

// The method is Lubdub's own, and its constants are empirical (docs/accuracy.md names the tuning recordings).

const SOUND_BAND_HZ = [25, 170];
const DECIMATED_RATE_HZ = 250;
const SMOOTHING_SECONDS = 0.012;
/** How far the outline's peak may lie from the envelope's. */
const PEAK_SEARCH_SECONDS = 0.02;
/**
 * A sound lasts while the outline stays above a level: `peakShare` of its peak, or `overBackground` times the
 * background if that is more, but at most `maxPeakShare` of its peak. The background is the `backgroundQuantile` of the
 * outline over the range `backgroundSeconds` away. A dip shorter than `bridgeSeconds`, as between the two components of
 * S1, does not end it. The end is the stricter side, since a murmur often starts there.
 */
const SIDES = {
  start: {
    direction: -1,
    peakShare: 0.15,
    maxPeakShare: 0.45,
    bridgeSeconds: 0.02,
    longestSeconds: 0.09,
    backgroundSeconds: [0.05, 0.2],
    backgroundQuantile: 0.3,
    overBackground: 2.5,
  },
  end: {
    direction: 1,
    peakShare: 0.25,
    maxPeakShare: 0.7,
    bridgeSeconds: 0.01,
    longestSeconds: 0.07,
    backgroundSeconds: [0.05, 0.11],
    backgroundQuantile: 0.5,
    overBackground: 1.4,
  },
};

/** The outline: the smoothed Hilbert envelope of the band that S1 and S2 fill, sharp enough to show their edges. */
export const soundOutline = memoize((signal): Waveform => {
  const band = decimatedBand(signal, SOUND_BAND_HZ[0], SOUND_BAND_HZ[1], 2);
  return smoothEnvelope(band, SMOOTHING_SECONDS, band.samples);
});

/** The outline is smooth enough for fewer samples to give its background level. */
const decimatedOutline = memoize((outline): Waveform => meanFrames(outline, DECIMATED_RATE_HZ));

/** ln(peak / background), where the background is the 30th percentile of the second around the sound. */
export const logProminence = memoize((outline, time: number): number => {
  const height = heightBetween(outline, time - PEAK_SEARCH_SECONDS, time + PEAK_SEARCH_SECONDS);
  const background = quantile(samplesBetween(decimatedOutline(outline), time - 0.5, time + 0.5), 0.3);
  return height > 0 ? Math.log(height / Math.max(background, 0.01 * height)) : 0;
});

function edgeOf(outline: Waveform, time: number, peak: number, side: (typeof SIDES)["start"]): number {
  const { samples, sampleRate } = outline;
  const { direction, backgroundSeconds } = side;
  const near = time + direction * backgroundSeconds[0];
  const far = time + direction * backgroundSeconds[1];
  const beside = samplesBetween(decimatedOutline(outline), Math.min(near, far), Math.max(near, far));
  const background = quantile(beside, side.backgroundQuantile) || 0;
  const level = Math.min(
    side.maxPeakShare * samples[peak],
    Math.max(side.peakShare * samples[peak], side.overBackground * background),
  );
  let last = peak;
  for (let i = peak; i >= 0 && i < samples.length; i += direction) {
    if (
      Math.abs(timeAt(outline, i) - time) > side.longestSeconds ||
      Math.abs(i - last) > side.bridgeSeconds * sampleRate
    )
      break;
    if (samples[i] >= level) last = i;
  }
  return last;
}

/** The onset and offset of the sound near `time`, by the rule of `SIDES`. */
export function soundEdges(outline: Waveform, time: number): Omit<Interval, "label"> {
  const peak = topBetween(outline, time - PEAK_SEARCH_SECONDS, time + PEAK_SEARCH_SECONDS);
  return {
    start: timeAt(outline, edgeOf(outline, time, peak, SIDES.start)),
    end: timeAt(outline, edgeOf(outline, time, peak, SIDES.end) + 1),
  };
}
