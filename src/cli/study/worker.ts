import { withLabelWarning } from "../../study/members";
import { serveTasks } from "../../study/tasks";
import { embeddedRecording, loadRecording } from "../files";
import type { Origin } from "./workers";

serveTasks<Origin>(async (origin) => {
  if ("embeddedIn" in origin) return embeddedRecording(origin.embeddedIn, origin.labels, origin.rate);
  const recording = await loadRecording(origin.path, origin.labels);
  return origin.member ? withLabelWarning(recording, origin.member) : recording;
});
