import { fileNameFor } from "../../document/file";
import type { Instrument } from "../../document/instrument";
import { download } from "../../store/download";
import type { StudyFile } from "../files/study-files";

async function blobOf({ chunks }: StudyFile): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks()) parts.push(new Blob([chunk as BlobPart]));
  return new Blob(parts);
}

/** One of a study's files, or all that the command's `--out` would save, in a zip. */
export async function exportFiles(
  { name }: Instrument,
  kind: string,
  files: readonly StudyFile[],
  wanted?: string,
): Promise<void> {
  const file = files.find((each) => each.name === wanted);
  if (file) return download(fileNameFor({ name }, `-${file.name}`), await blobOf(file));
  const { BlobReader, BlobWriter, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const zip = new ZipWriter(new BlobWriter("application/zip"), { useWebWorkers: false });
  for (const each of files) await zip.add(each.name, new BlobReader(await blobOf(each)));
  download(fileNameFor({ name }, `-${kind}.zip`), await zip.close());
}
