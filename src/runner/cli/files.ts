import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { InputError } from "../../base/input-error";
import { tableChoicesIn, withRate, type Recording, type TableChoices } from "../../base/recording";
import type { Interval } from "../../base/waveform";
import { readInstrument } from "../../document/file";
import type { InstrumentFile } from "../../document/instrument";
import { asLabelFile } from "../../formats/label-files";
import { LABEL_SUFFIXES } from "../../formats/labels";
import { withLabelsBeside, type Neighbour } from "../../formats/labels-beside";
import {
  checkFileSize,
  checkLabelLines,
  companionNames,
  readRecording,
  withLabels,
  type SourceFile,
} from "../../formats/read-recording";
import { parseHeader } from "../../formats/wfdb/header";
import { REGISTRY } from "../../nodes/registry";
import { SHIPPED_NAMES, shippedInstrument } from "../../nodes/shipped";
import { migrated } from "../../runtime/migrate";

/** Nothing else could run meanwhile, and waiting for four turns of the event loop takes longer than a short file does. */
function readBytes(path: string): Uint8Array {
  try {
    const info = statSync(path);
    if (info.isDirectory()) throw new InputError(`${path} is a folder. Name one file in it.`);
    checkFileSize(path, info.size);
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(
      code === "ENOENT"
        ? `There is no file ${path}. Check its name and folder.`
        : `${path} cannot be read (${code}). Check that you may read it.`,
    );
  }
}

/** Each recording is asked about several neighbours that are seldom there, which is far quicker done at once. */
function sizeOf(path: string): number | null {
  try {
    const info = statSync(path, { throwIfNoEntry: false });
    return !info || info.isDirectory() ? null : info.size;
  } catch {
    return null;
  }
}

const isFile = (path: string): boolean => sizeOf(path) !== null;

export const sourceFile = (path: string): Promise<SourceFile> =>
  new Promise((resolve) => resolve({ name: basename(path), bytes: readBytes(path) }));

const sibling = (path: string, suffix: string): string => join(dirname(path), parse(path).name + suffix);

const RECORDING_NAME = /\.(wav|flac|mp3|ogg|m4a|csv|lvm|tdms|edf|mat|hea)$/i;

/** A file wins over a shipped instrument of the same name. */
export async function loadInstrument(nameOrPath: string): Promise<InstrumentFile> {
  try {
    if (isFile(nameOrPath)) return migrated(readInstrument(basename(nameOrPath), readBytes(nameOrPath)), REGISTRY);
  } catch (error) {
    if (!RECORDING_NAME.test(nameOrPath)) throw error;
    throw new InputError(
      `${nameOrPath} is not an instrument file. The instrument comes first, as in: murmur-timing ${nameOrPath}`,
    );
  }
  const shipped = await shippedInstrument(nameOrPath);
  if (shipped) return shipped;
  throw new InputError(
    `There is no instrument "${nameOrPath}". Give the path of a .vi.json file, or one of: ${SHIPPED_NAMES.join(", ")}.`,
  );
}

/** A .dat has no header of its own, so it is opened through the .hea that names it. */
async function mainFile(path: string): Promise<SourceFile> {
  const header = sibling(path, ".hea");
  const file = /\.dat$/i.test(path) && isFile(header) ? await sourceFile(header) : null;
  return file && companionNames(file).includes(basename(path)) ? file : sourceFile(path);
}

function neighboursOf(path: string, names: readonly string[]): Neighbour[] {
  // By the name in lower case, since some disks give one file for both spellings.
  const found = new Map<string, Neighbour>();
  for (const name of names) {
    const [other, key] = [join(dirname(path), name), name.toLowerCase()];
    const size = found.has(key) || key === basename(path).toLowerCase() ? null : sizeOf(other);
    if (size !== null) found.set(key, { name, size, read: () => sourceFile(other) });
  }
  return [...found.values()];
}

export async function loadLabels(path: string, used: SourceFile[] = []): Promise<Interval[]> {
  const file = await sourceFile(path);
  // These labels may serve many recordings, so WFDB annotations take their rate from their own header.
  const header = sibling(path, ".hea");
  const frameRateHz = isFile(header) ? parseHeader(await sourceFile(header))?.frameRate : undefined;
  const timed = asLabelFile(file)?.({ channels: [], clock: { frameRateHz } });
  used.push(file);
  if (timed?.warnings.length) throw new InputError(timed.warnings[0]);
  if (timed?.labels) return [...timed.labels];
  checkLabelLines(file);
  throw new InputError(
    `${path} is not a label file. Give --labels a WFDB .atr, EDF+ annotations, a CirCor .tsv or an Audacity label track: lines of start, end and label, with tabs between.`,
  );
}

export interface Loading {
  readonly labels?: readonly Interval[];
  /** The files that are read are added to it. */
  readonly used?: SourceFile[];
  /** For whoever has listed the folder, and so knows which there are. */
  readonly labelNames?: readonly string[];
  readonly table?: TableChoices;
}

/** Finds a WFDB header's signal files beside it, and any labels of the same name unless `labels` are given. */
export async function loadRecording(
  path: string,
  {
    labels,
    used = [],
    labelNames = LABEL_SUFFIXES.flatMap((suffix) => [suffix, suffix.toUpperCase()]).map(
      (end) => parse(path).name + end,
    ),
    table,
  }: Loading = {},
): Promise<Recording> {
  const files = [await mainFile(path)];
  for (const companion of companionNames(files[0]).map((name) => join(dirname(path), name)))
    if (isFile(companion)) files.push(await sourceFile(companion));
  const recording = await readRecording(files, undefined, table);
  used.push(...files);
  return labels ? withLabels(recording, labels) : withLabelsBeside(recording, neighboursOf(path, labelNames), used);
}

export async function embeddedRecording(
  { recording: files, recordingRateHz, recordingTable }: InstrumentFile,
  labels?: readonly Interval[],
  { rate: rateHz = recordingRateHz, ...table }: TableChoices & { readonly rate?: number } = {},
): Promise<Recording | null> {
  if (!files?.length) return null;
  const read = await readRecording(
    files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") })),
    undefined,
    tableChoicesIn(table) ?? recordingTable,
  );
  const recording = labels ? withLabels(read, labels) : read;
  return rateHz === undefined ? recording : withRate(recording, rateHz);
}
