import { InputError } from "../../base/input-error";
import type { Interval } from "../../base/waveform";
import { LONGEST_GAP_RATIO, soundNamedBy } from "../../cardio/score";
import { median } from "../../dsp/quantile";
import { asLabelFile } from "../../formats/label-files";
import { checkLabelLines, readLabelFile } from "../../formats/labels";
import { readLevel5 } from "../../formats/matlab/level5";
import type { SourceFile } from "../../formats/source-file";
import { decodeText } from "../../formats/text/decode";
import { parseHeader } from "../../formats/wfdb/header";

/** As in CirCor: 1 is S1, 2 systole, 3 S2, 4 diastole, and 0 unlabelled. */
export type State = readonly [start: number, end: number, state: number];

export interface Beat {
  readonly time: number;
  readonly isNormal: boolean;
}

/** What is known of a recording's times, in seconds. */
export interface TrueTimes {
  readonly states?: readonly State[];
  /** Sounds and murmurs, with edges by the timing table's definition. */
  readonly edges?: readonly Interval[];
  /** Of an ECG that was recorded with the sound. */
  readonly rPeaks?: readonly number[];
  /** Of the ECG that is the recording. */
  readonly beats?: readonly Beat[];
}

const CHALLENGE_RATE_HZ = 2000;
const CHALLENGE_STATES = ["", "S1", "systole", "S2", "diastole"];
/** WFDB's mnemonics for a QRS complex. */
const BEAT_MNEMONICS = /^[NLRBAaJSVrFejnE/fQ?]$/;

const rowsOf = ({ bytes }: SourceFile): string[][] =>
  decodeText(bytes)
    .trim()
    .split(/\s*[\r\n]\s*/)
    .map((line) => line.split(/\s+/));

/** Each line has a time, and then `more` words. */
function timedRows(file: SourceFile, more: number, form: string): [number, ...string[]][] {
  const rows = rowsOf(file).map(([time, ...rest]): [number, ...string[]] => [
    /^\d*\.?\d+(e[-+]?\d+)?$/i.test(time) ? Number(time) : NaN,
    ...rest,
  ]);
  const bad = rows.findIndex((row, i) => !(row[0] >= (rows[i - 1]?.[0] ?? 0)) || row.length !== 1 + more);
  if (bad >= 0) throw new InputError(`Row ${bad + 1} of ${file.name} cannot be read. Give ${form}, in order of time.`);
  return rows;
}

/** A label track names only the sounds, so systole and diastole are the gaps in an unbroken run of them. */
function statesOfTrack(labels: readonly Interval[]): State[] {
  const sounds = labels
    .map(({ start, end, label }): State => [start, end, CHALLENGE_STATES.indexOf(soundNamedBy(label) ?? "")])
    .filter(([, , state]) => state > 0)
    .sort((a, b) => a[0] - b[0]);
  const longestGap = LONGEST_GAP_RATIO * median(sounds.slice(2).map(([start], i) => start - sounds[i][0])) || Infinity;
  return sounds.flatMap((sound, i): State[] => {
    const [[, end, state], next] = [sound, sounds[i + 1]];
    return next ? [sound, [end, next[0], next[2] !== state && next[0] - end < longestGap ? state + 1 : 0]] : [sound];
  });
}

/** Undefined for a file that holds no S1 or S2, such as a note that is only named like labels. */
function statesIn(file: SourceFile): readonly State[] | undefined {
  const rows = rowsOf(file).map((row) => row.map(Number));
  const isCircor = rows.every((row) => row.length === 3 && row[1] - row[0] > -Infinity && row[2] in CHALLENGE_STATES);
  if (!isCircor) checkLabelLines(file);
  const states = isCircor ? (rows as unknown as State[]) : statesOfTrack(readLabelFile(file) ?? []);
  return states.some(([, , state]) => state === 1 || state === 3) ? states : undefined;
}

/** The 2016 challenge's cell array has a row for each state: its first sample, from 1, and its name. */
async function challengeStates(file: SourceFile): Promise<State[]> {
  const { variables } = await readLevel5(file, () => Promise.resolve());
  const starts = variables.filter(({ isText }) => !isText).map((cell) => (cell.at(0) - 1) / CHALLENGE_RATE_HZ);
  const names = variables
    .filter(({ isText }) => isText)
    .map((cell) => String.fromCharCode(...Array.from({ length: cell.columns }, (_, i) => cell.at(i))).trim());
  if (starts.length < 2 || names.length !== starts.length)
    throw new InputError(`${file.name} is no table of samples and states. Download it again.`);
  let isNoisy = false;
  // The last state has no end.
  return starts.slice(1).map((end, i) => {
    isNoisy = names[i] === "(N" || (isNoisy && names[i] !== "N)");
    return [starts[i], end, isNoisy ? 0 : Math.max(0, CHALLENGE_STATES.indexOf(names[i]))];
  });
}

/** Annotations may go on after a signal that was cut short. */
function annotatedBeats(file: SourceFile, headerFile: SourceFile | null): Beat[] {
  const header = headerFile && parseHeader(headerFile);
  const { labels, warnings } = asLabelFile(file)!({ channels: [], clock: { frameRateHz: header?.frameRate } });
  if (!labels) throw new InputError(warnings[0]);
  const end = header?.frames && header.frameRate ? header.frames / header.frameRate : Infinity;
  return labels
    .filter(({ label, start }) => BEAT_MNEMONICS.test(label) && start < end)
    .map(({ label, start }) => ({ time: start, isNormal: label === "N" }));
}

function edgesIn(file: SourceFile): Interval[] {
  const edges = readLabelFile(file) ?? [];
  if (edges.filter(({ label }) => label === "S1").length >= 2) return edges;
  checkLabelLines(file);
  throw new InputError(`${file.name} has no whole beat. Give lines of start, end and S1, S2, S3, S4 or murmur.`);
}

/** One file's times, by the end of its name. `header` is the recording's WFDB header, if it has one. */
export async function timesIn(file: SourceFile, header: () => Promise<SourceFile | null>): Promise<TrueTimes> {
  const endsIn = (suffix: string): boolean => file.name.toLowerCase().endsWith(suffix);
  if (endsIn(".r.txt")) return { rPeaks: timedRows(file, 0, "a time in seconds on each line").map(([time]) => time) };
  if (endsIn(".beats.txt")) {
    const rows = timedRows(file, 1, "a time in seconds, and N or another word, on each line");
    return { beats: rows.map(([time, kind]) => ({ time, isNormal: kind === "N" })) };
  }
  if (endsIn(".edges.txt")) return { edges: edgesIn(file) };
  if (endsIn(".mat")) return { states: await challengeStates(file) };
  if (endsIn(".atr")) return { beats: annotatedBeats(file, await header()) };
  const states = statesIn(file);
  return states ? { states } : {};
}
