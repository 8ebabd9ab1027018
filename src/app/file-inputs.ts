import { openExaminationFile, openInstrumentFile } from "../store/files/open";
import { complain } from "../store/messages";
import { openRecording } from "../store/recording";

export type FileKind = "recording" | "instrument";

export const inputId = (kind: FileKind): string => `open-${kind}`;

export const chooseFile = (kind: FileKind): void => document.getElementById(inputId(kind))?.click();

const isInstrument = ({ name }: File): boolean => /\.(json|vi|html?)$/i.test(name);

/** Its first entry is its manifest, whose name follows a zip's 30-byte header. A dropped folder cannot be read. */
const isExamination = async (file: File): Promise<boolean> =>
  (await file
    .slice(30, 46)
    .text()
    .catch(() => "")) === "examination.json";

/** An instrument and a recording may be dropped together. Without a `kind`, names decide which is which. */
export async function openFiles(files: readonly File[], kind?: FileKind): Promise<void> {
  const instrument = kind === "instrument" ? files.at(0) : files.find(isInstrument);
  const recording = files.filter((file) => file !== instrument);
  try {
    if (files.length === 1 && (await isExamination(files[0]))) return await openExaminationFile(files[0]);
    if (instrument) await openInstrumentFile(instrument);
    if (recording.length > 0) await openRecording(recording);
  } catch (error) {
    complain(error);
  }
}
