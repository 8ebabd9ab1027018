import { formatBand, formatCount, formatHz } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { withSamples } from "../../base/waveform";
import { denoise as shrinkDetails } from "../../dsp/wavelets/shrinkage";
import { waveletNamed } from "../../dsp/wavelets/wavelet";
import { defineNode } from "../../runtime/define-node";
import { choiceParam, numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { depthWarning, levelCount, waveletChoice } from "./wavelet-params";

const MOST_LEVELS = 12;
const NOISE_WORDS = { "level-1": "estimated from level 1", "per-level": "estimated at each level", one: "taken as 1" };

export const denoise = defineNode({
  type: "wavelet-denoise",
  title: "Wavelet denoise",
  help: "Sets small wavelet coefficients to zero. Noise spreads thinly over all of them and a sound fills a few, so the sound is what remains.",
  references: [REFERENCES.donoho1994, REFERENCES.donoho1995, REFERENCES.coifman1995],
  keywords: "shrinkage noise threshold undecimated WA Denoise clean uwt swt",
  icon: "M2 12l1.5-5 2 10 2-12 2 11C11 4 14 4 16 12s4 6 6 0",
  settings: { wavelet: "{}", shrink: ({ shrink }) => shrink, levels: ({ levels }) => formatCount(levels, "level") },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal") },
  params: {
    wavelet: waveletChoice("sym5"),
    levels: levelCount(1, MOST_LEVELS),
    transform: choiceParam({
      title: "Transform",
      help: "The undecimated transform is slower, but its result does not depend on where the recording starts.",
      options: { undecimated: "Undecimated", decimated: "Decimated" },
      default: "undecimated",
    }),
    shrink: choiceParam({
      title: "Thresholding",
      help: "Soft also lowers the coefficients that it keeps, which sounds smoother. Hard leaves them as they are.",
      options: { soft: "Soft", hard: "Hard" },
      default: "soft",
    }),
    rule: choiceParam({
      title: "Rule",
      help: "How the threshold is chosen. Universal removes the most; SURE and minimax keep more detail; hybrid picks SURE or universal for each level.",
      options: { universal: "Universal", sure: "SURE", hybrid: "Hybrid", minimax: "Minimax", manual: "Manual" },
      default: "universal",
    }),
    threshold: numberParam({
      title: "Threshold",
      help: "As a multiple of the noise level.",
      unit: "σ",
      default: 3,
      min: 0,
      max: 1e6,
      onlyWhen: ["rule", ["manual"]],
    }),
    noise: choiceParam({
      title: "Noise level",
      help: "An estimate is the median size of the coefficients over 0.6745. Estimate per level if the noise is not white.",
      options: { "level-1": "From level 1", "per-level": "Per level", one: "Taken as 1" },
      default: "level-1",
    }),
  },
  advise({ levels }, { sampleRate, later, isAlsoUsedWhole }) {
    const lowestHz = sampleRate / 2 ** (levels + 1);
    const discarding = later.find(({ keeps: [, high] }) => high > 0 && high <= lowestHz);
    if (!discarding) return null;
    const enough = Math.min(MOST_LEVELS, Math.floor(Math.log2(sampleRate / discarding.keeps[1])));
    if (enough <= levels) return null;
    return {
      text: `At ${formatCount(levels, "level")} it acts only above ${formatHz(lowestHz)}, and ${discarding.title} then keeps only ${formatBand(...discarding.keeps)}. So these settings change almost nothing after ${discarding.title}.`,
      isSerious: !isAlsoUsedWhole && later.every(({ keeps: [, high] }) => high <= lowestHz),
      fix: { label: `Use ${enough} levels`, params: { levels: enough } },
    };
  },
  method: ({ wavelet, levels, transform, shrink, rule, threshold, noise }) =>
    `denoised by ${shrink} thresholding of ${formatCount(levels, "level")} of the ${transform} ${wavelet} wavelet transform, ${rule === "manual" ? `at ${threshold} σ` : `by the ${rule === "sure" ? "SURE" : rule} rule`}, with the noise level ${NOISE_WORDS[noise]}`,
  run({ signal }, { wavelet, ...options }, { captionOptions, note, warn }) {
    const band = formatBand(signal.sampleRate / 2 ** (options.levels + 1), signal.sampleRate / 2);
    captionOptions("levels", { [options.levels]: band });
    note(`${wavelet}, ${band}`);
    warn(depthWarning(signal.samples.length, wavelet, options.levels));
    return { signal: withSamples(signal, shrinkDetails(signal.samples, waveletNamed(wavelet), options).samples) };
  },
});
