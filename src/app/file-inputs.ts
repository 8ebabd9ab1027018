import { explain } from "../runtime/explain";
import { features, openedByFeature } from "../store/features";
import type { FileKind } from "../store/files/choose";
import { openInstrumentFile } from "../store/files/open";
import { reportError, say } from "../store/messages";
import { openRecording } from "../store/recordings/open";

const isInstrument = ({ name }: File): boolean => /\.(json|vi|html?)$/i.test(name);

const openedAsBackup = async (file: File): Promise<boolean> =>
  /\.zip$/i.test(file.name) && (await import("../store/backup/open")).openBackup(file);

/** Instruments and recordings may be dropped together. Without a `kind`, names decide which is which. */
export async function openFiles(files: readonly File[], kind?: FileKind): Promise<void> {
  const recordings: File[] = [];
  for (const file of files)
    try {
      if ((await openedByFeature((feature) => feature.openFile?.(file))) || (await openedAsBackup(file))) continue;
      if (kind === "instrument" || isInstrument(file)) await openInstrumentFile(file);
      else recordings.push(file);
    } catch (error) {
      // Unlike an error, a warning outlasts the opening of the other files.
      say(explain(error), files.length > 1 ? "warning" : "error");
    }
  if (recordings.length > 0) await openRecording(recordings);
}

export function openDrop(drop: DataTransfer, target: Element): void {
  if (!features().some((feature) => feature.openDrop?.(drop, target))) openFiles([...drop.files]).catch(reportError);
}
