import { InputError } from "../../base/input-error";
import type { Recording } from "../../base/recording";
import { withLabelsBeside } from "../../formats/labels-beside";
import { readRecording } from "../../formats/read-recording";
import { readStored, storedSource, type RecordingFiles } from "../../worker/recordings";
import { serveTasks } from "../tasks";
import { readFile } from "./folder";
import type { MemberFiles, Origin } from "./origin";

async function readMember({ member, sound, labels }: MemberFiles): Promise<Recording> {
  if (sound.length === 0) throw new InputError(`There is no file ${member.path}. Check its name and folder.`);
  const recording = await readRecording(await Promise.all(sound.map(readFile)));
  const neighbours = labels.map((file) => ({ name: file.name, size: file.size, read: () => readFile(file) }));
  return withLabelsBeside(recording, neighbours);
}

serveTasks<Origin>(
  async (origin) => origin && ("member" in origin ? readMember(origin) : readStored(origin)),
  (name, { named }) => storedSource(named?.get(name) as RecordingFiles | undefined),
);
