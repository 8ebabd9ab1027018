import type { Network } from "../../base/network";
import { withSamples, type Waveform } from "../../base/waveform";
import { wienerFilter } from "../../dsp/noise/wiener";
import { resample } from "../../dsp/resample";
import { lessMean, mapSamples, mean, peakOf } from "../../dsp/statistics";
import { Stft } from "../../dsp/stft";
import { atModelRate, modelSignal } from "./filter-bank";
import { CONTEXT_FRAMES, localLevel, overLocalMean } from "./local-level";
import { MIN_CONFIDENCE, segmentationOf } from "./segmentation";
import { stateLogProbabilities } from "./state-probabilities";

// A U-Net (Ronneberger et al., 2015, doi:10.1007/978-3-319-24574-4_28) masks the STFT's magnitude, and the sound is
// rebuilt with the noisy phase. For its use on heart sounds, see González-Rodríguez et al. (2023),
// doi:10.1109/ACCESS.2023.3280453. The sizes and scales are those of training/features.py.

export const UNET_STFT = { window: 128, hop: 32, size: 256 };
const BINS = 128;
/** The network halves time twice. */
const STRIDE = 4;
const PATCH_FRAMES = 2048;
/** The network sees 76 frames to each side, each of those its local mean, and each of these its local level. */
const OVERLAP_FRAMES = STRIDE * Math.ceil((80 + 2 * CONTEXT_FRAMES) / STRIDE);

/** Three planes of rows: each bin against its own local mean, and against the local loudness on two scales. */
export function unetInput(powers: readonly Float64Array[]): Float64Array[] {
  const level = localLevel(mapSamples(powers[0], (_, i) => powers.reduce((sum, row) => sum + row[i], 0)));
  const logLevel = mapSamples(level, Math.log);
  const logs = powers.map((row) => mapSamples(row, (power, i) => Math.log(power / level[i] + 1e-7)));
  return [
    ...logs.map((row) =>
      overLocalMean(
        mapSamples(row, (value, i) => value + logLevel[i]),
        2,
      ),
    ),
    ...logs.map((row) => mapSamples(row, (value) => value / 4 + 2)),
    ...logs.map((row) => mapSamples(row, (value) => 2 * Math.exp(value / 4))),
  ];
}

/** Patches overlap by more than a mask depends on, so they join as if there were one. */
async function masked(
  samples: Float64Array,
  network: Network,
  yieldToEvents: () => Promise<void>,
): Promise<Float64Array> {
  const stft = new Stft(samples, UNET_STFT);
  for (let start = 0; start < stft.frames; start += PATCH_FRAMES) {
    const end = Math.min(stft.frames, start + PATCH_FRAMES);
    const [from, to] = [Math.max(0, start - OVERLAP_FRAMES), Math.min(stft.frames, end + OVERLAP_FRAMES)];
    const rows = unetInput(stft.powers(from, to, BINS));
    const width = STRIDE * Math.ceil((to - from) / STRIDE);
    const input = new Float32Array(rows.length * width);
    rows.forEach((row, i) => input.set(row, i * width));
    const mask = await network(input, [1, rows.length / BINS, BINS, width]);
    for (let frame = start; frame < end; frame++)
      stft.addMasked(frame, (bin) => mask[Math.min(bin, BINS - 1) * width + frame - from]);
    await yieldToEvents();
  }
  return stft.resynthesised();
}

/**
 * Masking can shape knocks and rubbing into a beat, so one that is heard only afterwards needs this confidence. Chosen
 * on stretches of CirCor's background noise (docs/accuracy.md).
 */
const CLEAR_CONFIDENCE = 0.92;

export interface UnetOptions {
  readonly denoiser: Network;
  /** Checks the result for a doubtful heartbeat. Null to take it as it comes. */
  readonly segmenter: Network | null;
  readonly yieldToEvents: () => Promise<void>;
}

async function isDoubtful(
  before: Waveform,
  after: Waveform,
  { segmenter, yieldToEvents }: UnetOptions,
): Promise<boolean> {
  if (!segmenter) return false;
  const confidences = async (wave: Waveform): Promise<number[]> => {
    const logProbabilities = await stateLogProbabilities(modelSignal(wave).samples, segmenter, yieldToEvents);
    return segmentationOf(wave, logProbabilities, MIN_CONFIDENCE).sounds.map(({ confidence = 0 }) => confidence);
  };
  return (await confidences(before)).length === 0 && mean(await confidences(after)) < CLEAR_CONFIDENCE;
}

/** The result has the signal's rate and length. Its mean, and all above 1 kHz, are gone. */
export async function denoiseByUnet(
  signal: Waveform,
  options: UnetOptions,
): Promise<{ signal: Waveform; isHeldBack: boolean }> {
  const wave = atModelRate(signal);
  const sound = lessMean(wave.samples);
  const peak = peakOf(sound);
  const samples = new Float64Array(signal.samples.length);
  if (!(peak > 0)) return { signal: withSamples(signal, samples), isHeldBack: false };
  const scaled = mapSamples(sound, (value) => value / peak);
  const denoised = await masked(scaled, options.denoiser, options.yieldToEvents);
  const isHeldBack = await isDoubtful(wave, withSamples(wave, denoised), options);
  const result = mapSamples(isHeldBack ? wienerFilter(scaled, denoised, UNET_STFT) : denoised, (value) => value * peak);
  samples.set(resample(withSamples(wave, result), signal.sampleRate).samples.subarray(0, samples.length));
  return { signal: withSamples(signal, samples), isHeldBack };
}
