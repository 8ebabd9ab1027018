// Prints the denoisers' table of docs/accuracy.md: npm run eval:denoise -- CLEAN_FOLDER CIRCOR_FOLDER [--unet-only]
import { csvParse } from "d3-dsv";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { samplesBetween } from "../src/base/waveform.ts";
import { UNET_STFT } from "../src/cardio/learned/unet.ts";
import { resample } from "../src/dsp/resample.ts";
import { mean } from "../src/dsp/statistics.ts";
import { Stft } from "../src/dsp/stft.ts";
import { readRecording } from "../src/formats/read-recording.ts";
import { run, shipped } from "../tests/instruments.ts";
import { nodeCaller, runAlone } from "../tests/nodes/alone.ts";

const SNR_DB = -5;
/** As in training/recordings.py. The patients of the first fold lend the denoiser neither hearts nor noise. */
const FOLDS = 5;
const KINDS = { white: "White", pink: "Pink", brown: "Brownian", recording: "Stethoscope background" };
const WAVELET_GRID = {
  wavelet: ["db4", "db10", "sym8", "coif3"],
  levels: [2, 4, 5, 6, 7],
  transform: ["undecimated", "decimated"],
  shrink: ["soft", "hard"],
  rule: ["universal", "sure", "hybrid", "minimax"],
  noise: ["level-1", "per-level"],
};

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { "unet-only": { type: "boolean" } },
});
if (positionals.length !== 2) {
  console.error("Name a folder of clean recordings and the CirCor folder, each with a labels.csv.");
  process.exit(2);
}
const [cleanFolder, circorFolder] = positionals.map((path) => resolve(process.env.INIT_CWD ?? ".", path));

const step = nodeCaller(shipped("denoise"));
const through = async (...args) => (await step(...args)).signal;

const labelsOf = (folder) => csvParse(readFileSync(join(folder, "labels.csv"), "utf8"));

async function open(folder, ...names) {
  const { channels, labels } = await readRecording(
    names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) })),
  );
  const wave = { t0: 0, sampleRate: channels[0].sampleRate, samples: channels[0].read(), unit: "" };
  return { wave: resample(wave, 2000), labels };
}

/** Stretches that the segmenter finds unusable and CirCor leaves unlabelled. */
async function heldOutBackgrounds() {
  const rows = labelsOf(circorFolder);
  const keyOf = ({ patientMurmur, patient }) => `${patientMurmur} ${patient}`;
  const patients = [...new Set(rows.map(keyOf))].sort();
  const backgrounds = [];
  for (const { file } of rows.filter((row) => patients.indexOf(keyOf(row)) % FOLDS === 0)) {
    const { wave, labels = [] } = await open(circorFolder, file, file.replace(/\w+$/, "tsv"));
    for (const { start, end } of (await runAlone("learned-segmenter", { signal: wave })).unusable) {
      if (end - start >= 1 && labels.every((label) => label.end <= start || label.start >= end))
        backgrounds.push({ ...wave, samples: samplesBetween(wave, start, end) });
    }
  }
  return backgrounds;
}

async function meanOver(items, measure) {
  const values = [];
  for (const item of items) values.push(await measure(item));
  return mean(values);
}

const meanGain = (cases, id, changes) =>
  meanOver(cases, async ({ clean, noisy, filtered }) => {
    const signal = id === "band" ? filtered : await through(id, { signal: filtered }, changes);
    return runAlone("quality", { signal, clean, noisy }).gain;
  });

/** For steady noise, about the most that a mask can gain: Wiener's, from the clean sound's own spectrogram and the noise's spectrum. */
function idealGain({ clean, noisy, filtered }) {
  const rest = filtered.samples.map((value, i) => value - clean.samples[i]);
  const stft = new Stft(filtered.samples, UNET_STFT);
  const [sound, noise] = [clean.samples, rest].map((samples) => new Stft(samples, UNET_STFT).powers(0, stft.frames));
  const usual = noise.map(mean);
  for (let frame = 0; frame < stft.frames; frame++)
    stft.addMasked(frame, (k) => sound[k][frame] / (sound[k][frame] + usual[k]));
  return runAlone("quality", { signal: { ...clean, samples: stft.resynthesised() }, clean, noisy }).gain;
}

/** Every setting is tried on a tenth of the recordings, and the ten best on all. */
async function bestWavelet(cases) {
  const settings = Object.entries(WAVELET_GRID).reduce(
    (all, [name, values]) => all.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value }))),
    [{}],
  );
  const ranked = async (candidates, some) => {
    const results = [];
    for (const setting of candidates) results.push({ setting, gain: await meanGain(some, "wavelet", setting) });
    return results.sort((a, b) => b.gain - a.gain);
  };
  const tenth = cases.filter((_, i) => i % 10 === 0);
  const finalists = (await ranked(settings, tenth)).slice(0, 10).map(({ setting }) => setting);
  return (await ranked(finalists, cases))[0];
}

const labels = labelsOf(cleanFolder);
const cleans = await Promise.all(labels.map(async ({ file }) => (await open(cleanFolder, file)).wave));
const backgrounds = await heldOutBackgrounds();
const screened = async (wave) => (await run(shipped("heart-screen"), { wave })).indicators;
const alone = async (signal) => through("unet", { signal: await through("band", { signal }) });
const isMurmur = (phase) => !["none", "unreadable", ""].includes(phase);

const [rows, gains, noises] = [[], [], []];
for (const [kind, name] of Object.entries(KINDS)) {
  const cases = [];
  for (const [seed, clean] of cleans.entries()) {
    const other = backgrounds[seed % backgrounds.length];
    const { signal: noisy, noise } = await runAlone(
      "add-noise",
      { signal: clean, other },
      { kind, snrDb: SNR_DB, seed },
    );
    cases.push({ clean, noisy, filtered: await through("band", { signal: noisy }) });
    noises.push(noise);
  }
  gains.push(await meanGain(cases, "unet"));
  rows.push({
    Noise: name,
    "U-Net": gains.at(-1).toFixed(1),
    Unguarded: (await meanGain(cases, "unet", { guard: false })).toFixed(1),
  });
  if (options["unet-only"]) continue;
  const { gain, setting } = await bestWavelet(cases);
  Object.assign(rows.at(-1), {
    "Spectral gate": (await meanGain(cases, "gate")).toFixed(1),
    "Line enhancer": (await meanGain(cases, "nlms")).toFixed(1),
    "Band-pass alone": (await meanGain(cases, "band")).toFixed(1),
    "Ideal mask": kind === "recording" ? "" : mean(cases.map(idealGain)).toFixed(1),
    "Best wavelet": gain.toFixed(1),
    "Its setting": Object.values(setting).join(", "),
  });
}
console.log(
  `Gain in SI-SDR, dB, on ${cleans.length} recordings at ${SNR_DB} dB, with ${backgrounds.length} backgrounds`,
);
console.table(rows);
console.log(`U-Net, mean of the four: ${mean(gains).toFixed(1)} dB`);

const passed = [];
for (const clean of cleans) passed.push(await alone(clean));
const sdrs = passed.map((signal, i) => runAlone("quality", { signal, clean: cleans[i] }).sdr);
console.log(`Clean input: mean ${mean(sdrs).toFixed(1)} dB SI-SDR, least ${Math.min(...sdrs).toFixed(1)} dB`);
for (const [name, waves] of Object.entries({ before: cleans, after: passed })) {
  const withMurmur = waves.filter((_, i) => isMurmur(labels[i].murmur ?? ""));
  const found = await meanOver(withMurmur, async (wave) => Number(isMurmur((await screened(wave)).murmur)));
  console.log(`Murmurs that heart-screen finds ${name}: ${found.toFixed(3)}`);
}
for (const [name, prepare] of Object.entries({ before: (wave) => wave, after: alone })) {
  const share = await meanOver(noises, async (wave) =>
    Number((await screened(await prepare(wave))).heartRate !== null),
  );
  console.log(`Noises alone that get a heart rate ${name}: ${Math.round(share * noises.length)} of ${noises.length}`);
}
