import type { Recording } from "../../dsp/recording";
import { checkFileSize, readLabelFile, readRecording, withLabels } from "../../formats/read-recording";
import { InputError } from "../../dsp/input-error";
import { MAX_LABEL_BYTES } from "../../formats/labels";
import type { SourceFile } from "../../formats/source-file";
import { withLabelWarning } from "../../study/members";
import { serveTasks } from "../../study/tasks";
import { bytesOf, readStored } from "../worker/recordings";
import type { MemberFiles, Origin } from "./cohort";

function readFile(file: File): Promise<SourceFile> {
  checkFileSize(file.name, file.size);
  return bytesOf({ name: file.name, blob: file }).catch(() => {
    throw new InputError(`${file.name} cannot be read. If it has changed or moved, choose the folder again.`);
  });
}

async function readMember({ member, sound, labels }: MemberFiles): Promise<Recording> {
  const recording = await readRecording(await Promise.all(sound.map(readFile)));
  for (const file of labels.filter(({ size }) => size <= MAX_LABEL_BYTES)) {
    const found = readLabelFile(await readFile(file));
    if (found) return withLabels(recording, found);
  }
  return withLabelWarning(recording, member);
}

serveTasks<Origin>(async (origin) => origin && ("member" in origin ? readMember(origin) : readStored(origin)));
