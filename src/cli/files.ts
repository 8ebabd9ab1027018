import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { readInstrument } from "../document/file";
import type { InstrumentFile } from "../document/instrument";
import { InputError } from "../dsp/input-error";
import type { Recording } from "../dsp/recording";
import { checkFileSize, readRecording } from "../formats/read-recording";
import { SHIPPED_NAMES, shippedInstrument } from "../nodes/shipped";

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const info = await stat(path);
    if (info.isDirectory())
      throw new InputError(`${path} is a folder. Name the files in it, as in ${path.replace(/[/\\]$/, "")}/*.wav.`);
    checkFileSize(path, info.size);
    return await readFile(path);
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

/** A file wins over a shipped instrument of the same name. */
export async function loadInstrument(nameOrPath: string): Promise<InstrumentFile> {
  const isFile = await stat(nameOrPath).then(
    (info) => !info.isDirectory(),
    () => false,
  );
  if (isFile) return readInstrument(basename(nameOrPath), await readBytes(nameOrPath));
  const shipped = await shippedInstrument(nameOrPath);
  if (shipped) return shipped;
  throw new InputError(
    `There is no instrument "${nameOrPath}". Give the path of a .vi.json file, or one of: ${SHIPPED_NAMES.join(", ")}.`,
  );
}

export const loadRecording = async (path: string): Promise<Recording> =>
  readRecording([{ name: basename(path), bytes: await readBytes(path) }]);

export const embeddedRecording = async ({ recording }: InstrumentFile): Promise<Recording | null> =>
  recording?.length
    ? readRecording(recording.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") })))
    : null;
