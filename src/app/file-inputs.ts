import { openInstrumentFile } from "../store/documents";
import { complain } from "../store/messages";
import { openRecording } from "../store/recording";

export type FileKind = "recording" | "instrument";

export const inputId = (kind: FileKind): string => `open-${kind}`;

export const chooseFile = (kind: FileKind): void => document.getElementById(inputId(kind))?.click();

const isInstrument = ({ name }: File): boolean => /\.(json|vi)$/i.test(name);

/** An instrument and a recording may be dropped together. Without a `kind`, names decide which is which. */
export async function openFiles(files: readonly File[], kind?: FileKind): Promise<void> {
  const instrument = kind === "instrument" ? files.at(0) : files.find(isInstrument);
  const recording = files.filter((file) => file !== instrument);
  try {
    if (instrument) await openInstrumentFile(instrument);
    if (recording.length > 0) await openRecording(recording);
  } catch (error) {
    complain(error);
  }
}
