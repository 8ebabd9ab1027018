import { describe, expect, test } from "vitest";
import { designButterworth } from "../../src/dsp/butterworth";
import { hilbertEnvelope } from "../../src/dsp/envelopes";
import { resample } from "../../src/dsp/resample";
import { filterSections, filterZeroPhase } from "../../src/dsp/sections";
import { rebuildBands, splitIntoBands } from "../../src/dsp/wavelets/bands";
import { decompose } from "../../src/dsp/wavelets/decimated";
import { denoise } from "../../src/dsp/wavelets/shrinkage";
import { undecimatedDetails } from "../../src/dsp/wavelets/undecimated";
import { asPyWavelets } from "./wavelet-order";
import { WAVELET_NAMES, waveletNamed } from "../../src/dsp/wavelets/wavelet";
import { expectReference, testSignal } from "../reference/compare";
import reference from "../reference/values.json";
import { waveOf } from "../signals";

describe("within 1e-9 of the signal's peak", () => {
  test.each(reference.filters)(
    "order $order $band.kind at $rate Hz equals SciPy",
    ({ order, band, rate, length, causal, zeroPhase }) => {
      const input = testSignal(length);
      const sections = designButterworth(order, band, rate);
      expectReference(filterSections(sections, input), causal, input);
      expectReference(filterZeroPhase(sections, input), zeroPhase, input);
    },
  );

  test.each(reference.resample)("resampling $length samples from $rate Hz equals SciPy", ({ rate, length, output }) => {
    const input = testSignal(length);
    const resampled = resample(waveOf(input, rate), 4000);
    expect(resampled.sampleRate).toBe(4000);
    expectReference(resampled.samples, output, input);
  });

  test.each(reference.hilbert)("the Hilbert envelope of $length samples equals SciPy", ({ length, output }) => {
    const input = testSignal(length);
    expectReference(hilbertEnvelope(input), output, input);
  });

  test.each(reference.wavelets)(
    "$wavelet on $length samples equals PyWavelets",
    ({ wavelet, length, levels, bands, ...expected }) => {
      const input = testSignal(length);
      const { approximation, details } = decompose(input, waveletNamed(wavelet), levels);
      [approximation, ...details.toReversed()].forEach((part, i) =>
        expectReference(part, expected.decimated[i], input),
      );
      const bank = waveletNamed(wavelet);
      undecimatedDetails(input, bank, levels, levels).forEach((part, i) =>
        expectReference(asPyWavelets(part, bank, i + 1), expected.undecimated[levels - i], input),
      );
      expectReference(rebuildBands(splitIntoBands(waveOf(input), wavelet, levels), bands).samples, expected.mra, input);
    },
  );

  test.each(reference.denoise)(
    "$options.transform denoising by $options.rule, $options.shrink, noise $options.noise equals PyWavelets",
    ({ options, output }) => {
      const input = testSignal(301).map((value, i) => (i >= 100 && i < 140 ? 12 * value : value));
      expectReference(denoise(input, waveletNamed("sym5"), options).samples, output, input);
    },
  );
});

test("every wavelet has a reference case", () => {
  expect(new Set(reference.wavelets.map(({ wavelet }) => wavelet))).toEqual(new Set(WAVELET_NAMES));
  expect(WAVELET_NAMES).toHaveLength(1 + 20 + 19 + 5 + 15 + 15);
});
