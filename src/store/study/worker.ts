import type { Recording } from "../../dsp/recording";
import { checkFileSize, readRecording } from "../../formats/read-recording";
import { InputError } from "../../dsp/input-error";
import { withLabelsBeside } from "../../formats/labels-beside";
import type { SourceFile } from "../../formats/source-file";
import { serveTasks } from "../../study/tasks";
import { bytesOf, readStored } from "../worker/recordings";
import type { MemberFiles, Origin } from "./cohort";

function readFile(file: File): Promise<SourceFile> {
  checkFileSize(file.name, file.size);
  return bytesOf({ name: file.name, blob: file }).catch(() => {
    throw new InputError(`${file.name} cannot be read. If it has changed or moved, choose the folder again.`);
  });
}

async function readMember({ sound, labels }: MemberFiles): Promise<Recording> {
  const recording = await readRecording(await Promise.all(sound.map(readFile)));
  const neighbours = labels.map((file) => ({ name: file.name, size: file.size, read: () => readFile(file) }));
  return withLabelsBeside(recording, neighbours);
}

serveTasks<Origin>(async (origin) => origin && ("member" in origin ? readMember(origin) : readStored(origin)));
