import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { InputError } from "../../base/input-error";
import { checkFileSize } from "../../formats/limits";
import type { SourceFile } from "../../formats/source-file";
import type { Folder } from "../cohort/folder";

export async function readFile(file: File): Promise<SourceFile> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be read. If it has changed or moved, choose the folder again.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

/** The browser's own is faster, but a page served over plain HTTP has none. */
export async function digestOf(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return bytesToHex(isSecureContext ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)) : sha256(bytes));
}

export const folderOfFiles = (files: ReadonlyMap<string, File>): Folder => ({
  paths: [...files.keys()],
  read: (path) => readFile(files.get(path)!),
  digest: async (path) => (files.has(path) ? digestOf(files.get(path)!).catch(() => null) : null),
});
