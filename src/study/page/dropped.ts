import { InputError } from "../../base/input-error";
import { startBatch } from "./batch";
import { chooseCohort } from "./cohort";
import { useJob } from "./job";
import { showStudy, usePane } from "./pane";
import { changeForm } from "./sweep";

async function filesUnder(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const found: [string, File][][] = [];
  // A reader gives a hundred entries at a time.
  for (let entries = await next(); entries.length > 0; entries = await next())
    found.push(...(await Promise.all(entries.map(filesUnder))));
  return found.flat();
}

/** Takes what was dropped as the recordings of the sweep that is open, or else runs a batch on it. */
export async function takeDrop(entries: readonly FileSystemEntry[], files: readonly File[]): Promise<void> {
  const { job } = useJob.getState();
  const study = job?.kind ?? usePane.getState().study ?? "batch";
  showStudy(study);
  if (job) throw new InputError(`A ${job.kind} is running. Cancel it or let it finish, and then drop these again.`);
  const found = await Promise.all(entries.map(filesUnder)).catch(() => {
    throw new InputError("That folder cannot be read. Check that you may read it, or use Choose folder.");
  });
  // Files dragged from another program may come without entries.
  await chooseCohort(new Map(entries.length > 0 ? found.flat() : files.map((file) => [file.name, file])));
  if (study === "batch") await startBatch();
  else changeForm({ isEditing: true });
}
