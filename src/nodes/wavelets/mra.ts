import { formatBand, formatCount, formatHz } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { bandNames, bandRange, keepBands, splitIntoBands } from "../../dsp/wavelets/bands";
import { defineNode, type Passband } from "../../runtime/define-node";
import { setParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { depthWarning, levelCount, MAX_LEVELS, waveletChoice } from "./wavelet-params";

/** The rate for which the usual bands are chosen, and the part of S1 and S2 that a choice of bands must reach into. */
const USUAL_RATE_HZ = 4000;
const HEART_SOUNDS: Passband = [35, 120];

/** From the bottom of the lowest band chosen to the top of the highest. */
function passband({ levels, bands }: { levels: number; bands: readonly string[] }, sampleRate: number): Passband {
  const depths = bandNames(levels).flatMap((name, depth) => (bands.includes(name) ? [depth] : []));
  if (depths.length === 0) return [0, 0];
  const deepest = Math.max(...depths);
  return [deepest === levels ? 0 : sampleRate / 2 ** (deepest + 2), sampleRate / 2 ** (depths[0] + 1)];
}

const holdsHeartSounds = ([low, high]: Passband): boolean => low < HEART_SOUNDS[1] && high > HEART_SOUNDS[0];

export const mra = defineNode({
  type: "wavelet-mra",
  title: "Multiresolution",
  help: "Splits the signal into octave bands and rebuilds it from the ones you choose. Bands are fractions of the sample rate, so resample first. Wire Bands to a graph to see them all.",
  references: [REFERENCES.mallat1989],
  keywords: "mra dwt wavelet decomposition bands WA Multiresolution Analysis octave details approximation",
  icon: "M2 6l2.5-3 2.5 3 2.5-3L12 6l2.5-3L17 6l2.5-3L22 6M2 12q2.5-4 5 0t5 0t5 0t5 0M2 19.5q5-5 10 0t10 0",
  settings: { wavelet: "{}", bands: "{}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { signal: output("waveform", "Signal"), bands: output("bands", "Bands") },
  params: {
    wavelet: waveletChoice("db6"),
    levels: levelCount(6),
    bands: setParam({
      title: "Bands",
      help: "D1 is the highest octave. A is all that lies below the last level.",
      options: bandNames(MAX_LEVELS),
      default: ["D4", "D5", "D6"],
    }),
  },
  passband,
  advise(params, { sampleRate }) {
    const [now, usual] = [sampleRate, USUAL_RATE_HZ].map((rate) => passband(params, rate));
    if (holdsHeartSounds(now) || !holdsHeartSounds(usual)) return null;
    return {
      text: `At ${formatHz(sampleRate)} these bands keep ${formatBand(...now)}, which misses S1 and S2. At ${formatHz(USUAL_RATE_HZ)} they keep ${formatBand(...usual)}.`,
      isSerious: true,
      fix: {
        label: `Resample to ${formatHz(USUAL_RATE_HZ)} first`,
        insert: "resample",
        params: { rateHz: USUAL_RATE_HZ },
      },
    };
  },
  method: ({ wavelet, levels, bands }) =>
    `decomposed into ${formatCount(levels, "level")} of the discrete ${wavelet} wavelet transform, and rebuilt from ${bands.join(" + ") || "no band"}`,
  run({ signal }, { wavelet, levels, bands }, { captionOptions, note, warn }) {
    const names = bandNames(levels);
    captionOptions(
      "bands",
      Object.fromEntries(names.map((name) => [name, bandRange(name, levels, signal.sampleRate)])),
    );
    warn(depthWarning(signal.samples.length, wavelet, levels));
    const rebuilt = keepBands(signal, wavelet, levels, bands);
    const kept = names.flatMap((name, depth) => (bands.includes(name) ? [depth] : []));
    if (kept.length === 0) {
      warn("No band is chosen, so the signal is zero. Choose at least one.");
    } else {
      const range = formatBand(...passband({ levels, bands }, signal.sampleRate));
      note(`${wavelet}, ${range}${Math.max(...kept) - kept[0] < kept.length ? "" : " with gaps"}`);
    }
    return { signal: rebuilt, bands: splitIntoBands(signal, wavelet, levels) };
  },
});
