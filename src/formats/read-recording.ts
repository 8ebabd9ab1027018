import { InputError } from "../dsp/input-error";
import type { Recording } from "../dsp/recording";
import { CONVERT_ADVICE, isWav, readWav, tagAt } from "./wav";

import { readLabelFile } from "./labels";
import type { SourceFile } from "./source-file";

export { readLabelFile, type SourceFile };

const MAX_FILE_BYTES = 2 ** 30;

/** Lets a caller refuse a file before it loads it. */
export function checkFileSize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new InputError(`${name} is larger than the limit of 1 GiB. Cut it into parts, or save it at a lower rate.`);
}

function otherAudioFormat(bytes: Uint8Array): string | undefined {
  if (tagAt(bytes, 4) === "ftyp") return "M4A";
  if (tagAt(bytes, 0).startsWith("ID3")) return "MP3";
  return new Map([
    ["fLaC", "FLAC"],
    ["OggS", "Ogg"],
    ["FORM", "AIFF"],
  ]).get(tagAt(bytes, 0));
}

/** Recognises the format by content, whatever the file is called. */
function readSound({ name, bytes }: SourceFile): Recording {
  if (bytes.length === 0) throw new InputError(`${name} is empty. Copy it from the recorder again, or record again.`);
  if (isWav(bytes)) return readWav(name, bytes);
  const format = otherAudioFormat(bytes);
  throw new InputError(
    format
      ? `${name} is not a WAV file: it holds ${format} audio. ${CONVERT_ADVICE}`
      : `${name} is not a WAV file: it does not start with a RIFF/WAVE header. Choose a WAV recording, or export this one as WAV from the program that made it.`,
  );
}

export async function readRecording(
  files: readonly SourceFile[],
  onProgress?: (fraction: number) => void,
): Promise<Recording> {
  const sounds = files.filter((file) => !readLabelFile(file));
  if (sounds.length !== 1) throw new InputError("Open one recording at a time, with its labels if it has any.");
  onProgress?.(0);
  return Promise.resolve({ ...readSound(sounds[0]), labels: files.flatMap((file) => readLabelFile(file) ?? []) });
}
