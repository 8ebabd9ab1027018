import { InputError } from "../dsp/input-error";
import type { Recording } from "../dsp/recording";
import { CONVERT_ADVICE, isWav, readWav, tagAt } from "./wav";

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
export function readRecording(name: string, bytes: Uint8Array): Recording {
  if (bytes.length === 0) throw new InputError(`${name} is empty. Copy it from the recorder again, or record again.`);
  if (isWav(bytes)) return readWav(name, bytes);
  const format = otherAudioFormat(bytes);
  throw new InputError(
    format
      ? `${name} is not a WAV file: it holds ${format} audio. ${CONVERT_ADVICE}`
      : `${name} is not a WAV file: it does not start with a RIFF/WAVE header. Choose a WAV recording, or export this one as WAV from the program that made it.`,
  );
}
