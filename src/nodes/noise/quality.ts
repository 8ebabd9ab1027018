import { REFERENCES } from "../../base/references";
import { siSdrDb, snrDb } from "../../dsp/noise/quality";
import { defineNode } from "../../runtime/define-node";
import { input, optional, output } from "../../runtime/ports";
import { checkAligned } from "../matching";

export const quality = defineNode({
  type: "quality",
  title: "Quality",
  help: "Measures a signal against the clean one. SNR counts every difference as noise. Scale-invariant SDR forgives a change of loudness, so a denoiser gains nothing by only turning the sound down. Gain is the SDR over that of the noisy signal. A perfect copy has no finite ratio, and shows a dash.",
  references: [REFERENCES.leRoux2019],
  keywords: "snr sdr si-sdr distortion gain improvement SINAD signal-to-noise ratio",
  icon: "M2 17C5 0 9 0 12 11M14 15l3 4 5-9M2 21h8",
  inputs: {
    signal: input("waveform", "Signal"),
    clean: input("waveform", "Clean"),
    noisy: optional(input("waveform", "Noisy")),
  },
  outputs: {
    snr: output("number", "SNR, dB"),
    sdr: output("number", "SI-SDR, dB"),
    gain: output("number", "Gain, dB"),
  },
  params: {},
  run({ signal, clean, noisy }, _, { note }) {
    for (const other of [signal, noisy]) if (other) checkAligned(other, clean);
    const sdr = siSdrDb(clean.samples, signal.samples);
    note(Number.isFinite(sdr) ? `${sdr.toFixed(1)} dB SI-SDR` : sdr > 0 ? "A perfect copy" : "Nothing to compare");
    return {
      snr: snrDb(clean.samples, signal.samples),
      sdr,
      gain: noisy ? sdr - siSdrDb(clean.samples, noisy.samples) : null,
    };
  },
});
