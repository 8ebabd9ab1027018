import { repairMissing } from "../../dsp/defects";
import { needsChannelChoice, withRate, type Channel, type Recording } from "../../dsp/recording";
import { readLabelFile, readRecording, type SourceFile } from "../../formats/read-recording";
import type { Source } from "../../runtime/run-diagram";
import { previewOf } from "./reports";

/** A recording as the page keeps it, so that it can be stored and read again. */
export interface RecordingFiles {
  /** Differs whenever the files or the rate do. */
  readonly id: string;
  readonly files: readonly { readonly name: string; readonly blob: Blob }[];
  /** For a file that states none. */
  readonly rateHz?: number;
}

export interface RecordingSummary extends Pick<Recording, "name" | "format" | "warnings"> {
  readonly channels: readonly Omit<Channel, "read">[];
  readonly needsChannel: boolean;
}

export const bytesOf = async ({ name, blob }: RecordingFiles["files"][number]): Promise<SourceFile> => ({
  name,
  bytes: new Uint8Array(await blob.arrayBuffer()),
});

const atStoredRate = (recording: Recording, { rateHz }: RecordingFiles): Recording =>
  rateHz === undefined ? recording : withRate(recording, rateHz);

export const readStored = async (stored: RecordingFiles): Promise<Recording> =>
  atStoredRate(await readRecording(await Promise.all(stored.files.map(bytesOf))), stored);

const PREVIEW_COLUMNS = 240;

/** The recording in use, and one that has been read but waits for the user's answers. */
export class Recordings {
  source: Source | null = null;
  /** What `source` was read from. */
  stored: RecordingFiles | null = null;
  #waiting: Recording | null = null;
  #newestRead = 0;

  async read({ files }: RecordingFiles, onProgress: (fraction: number) => void): Promise<RecordingSummary> {
    const ticket = ++this.#newestRead;
    const recording = await readRecording(await Promise.all(files.map(bytesOf)), onProgress);
    // A slow file may finish after the one that was opened in its place.
    if (ticket === this.#newestRead) this.#waiting = recording;
    return {
      name: recording.name,
      format: recording.format,
      warnings: recording.warnings,
      channels: recording.channels.map(({ name, sampleRate, length, unit, rateDoubt }) => ({
        name,
        sampleRate,
        length,
        unit,
        rateDoubt,
      })),
      needsChannel: needsChannelChoice(recording),
    };
  }

  preview(channel: number): Float64Array | null {
    const samples = this.#waiting?.channels[channel]?.read();
    return samples?.some(Number.isFinite)
      ? previewOf(repairMissing({ t0: 0, sampleRate: 1, samples, unit: "" }).repaired, PREVIEW_COLUMNS)
      : null;
  }

  /** Puts the waiting recording to use, reading it again if this worker has not seen it. Null closes the open one. */
  async use(stored: RecordingFiles | null, isWaiting: boolean): Promise<void> {
    this.source = stored && {
      id: stored.id,
      recording: isWaiting && this.#waiting ? atStoredRate(this.#waiting, stored) : await readStored(stored),
    };
    this.stored = stored;
    this.#waiting = null;
  }

  discard(): void {
    this.#waiting = null;
  }
}

/** Label files are small, so a large file is not even read. */
export async function isLabelFile(file: RecordingFiles["files"][number]): Promise<boolean> {
  return file.blob.size < 2 ** 23 && readLabelFile(await bytesOf(file)) !== null;
}
