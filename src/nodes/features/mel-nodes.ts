import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";
import { REFERENCES } from "../../base/references";
import { cepstra, logMelEnergies, melCorners, type MelOptions } from "../../dsp/features/mel";
import { framesTable } from "../../dsp/features/tables";
import { lessMean } from "../../dsp/statistics";
import { defineNode, type Chosen } from "../../runtime/define-node";
import { numberParam } from "../../runtime/params";
import { input, output } from "../../runtime/ports";
import { valueOf } from "../../runtime/values";
import { frequencyParam } from "../shared-params";

const melParams = {
  windowMs: numberParam({ title: "Window length", help: "Of each frame.", unit: "ms", default: 50, min: 1, max: 5000 }),
  hopMs: numberParam({
    title: "Hop",
    help: "From one frame to the next.",
    unit: "ms",
    default: 20,
    min: 0.1,
    max: 5000,
  }),
  filters: numberParam({
    title: "Filters",
    help: "Triangles, evenly spaced on the mel scale.",
    default: 20,
    min: 1,
    max: 256,
    integer: true,
  }),
  lowHz: numberParam({
    title: "Lowest frequency",
    help: "Where the first filter begins.",
    unit: "Hz",
    default: 20,
    min: 0,
    max: 1_000_000,
  }),
  highHz: frequencyParam("Highest frequency", "Where the last filter ends, at most half the sample rate.", 800),
};

const optionsOf = ({ windowMs, hopMs, filters, lowHz, highHz }: Chosen<typeof melParams>): MelOptions => ({
  windowSeconds: windowMs / 1000,
  hopSeconds: hopMs / 1000,
  filters,
  lowHz,
  highHz,
});

export const filterBank = defineNode({
  type: "filter-bank",
  title: "Mel filter bank",
  help: "Cuts the signal into frames and gives the logarithm of the energy in each of a row of bands: a coarse spectrogram, as a table with a row for each frame.",
  keywords: "fbank log mel energies features triangular",
  icon: "M2 19L4 6l2.5 13L10 6l3.5 13L18 6l4 13z",
  settings: { filters: ({ filters }) => formatCount(filters, "filter"), windowMs: "{}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { features: output("table", "Features"), map: output("map", "Map") },
  params: melParams,
  run({ signal }, params, { note }) {
    const frames = logMelEnergies(signal, optionsOf(params));
    const { t0, frameRate, rows } = frames;
    const values = new Float64Array(rows.length * params.filters);
    rows.forEach((row, i) => values.set(row, i * params.filters));
    note(formatCount(rows.length, "frame"));
    return {
      features: framesTable(frames, "fbank"),
      map: { t0, frameRate, frequenciesHz: melCorners(optionsOf(params)).slice(1, -1), values, unit: "ln" },
    };
  },
});

export const mfcc = defineNode({
  type: "mfcc",
  title: "MFCC",
  help: "Mel-frequency cepstral coefficients: the shape of each frame's spectrum in a few numbers, the usual input of a classifier. Coefficient 0 is the loudness, and the others do not change with gain. Tracks are for display: each coefficient against time, less its mean.",
  references: [REFERENCES.davis1980],
  keywords: "cepstrum cepstral mel features dct coefficients",
  icon: "M2 13h20M5 13V3M10 13v8M15 13V7M20 13v4",
  settings: { coefficients: ({ coefficients }) => `keep ${coefficients}`, windowMs: "{}" },
  inputs: { signal: input("waveform", "Signal") },
  outputs: { features: output("table", "Features"), tracks: output("array", "Tracks", { kind: "waveform" }) },
  params: {
    coefficients: numberParam({
      title: "Coefficients",
      help: "Counted with coefficient 0.",
      default: 13,
      min: 1,
      max: 256,
      integer: true,
    }),
    ...melParams,
  },
  run({ signal }, params, { note }) {
    const { coefficients, filters } = params;
    if (coefficients > filters)
      throw new InputError(
        `${formatCount(filters, "filter")} cannot give ${coefficients} coefficients. Use more filters or fewer coefficients.`,
      );
    const frames = cepstra(logMelEnergies(signal, optionsOf(params)), coefficients);
    const { t0, frameRate, rows } = frames;
    note(formatCount(rows.length, "frame"));
    return {
      features: framesTable(frames, "mfcc"),
      tracks: Array.from(rows[0], (_, k) =>
        valueOf("waveform", {
          t0,
          sampleRate: frameRate,
          samples: lessMean(Float64Array.from(rows, (row) => row[k])),
          unit: "",
        }),
      ),
    };
  },
});
