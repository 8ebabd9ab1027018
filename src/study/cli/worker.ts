import { basename } from "node:path";
import { embeddedRecording, loadRecording } from "../../runner/cli/files";
import { loadOwnNodes } from "../../runner/cli/own-nodes";
import { namedFile } from "../../runner/cli/recordings";
import { serveTasks } from "../tasks";
import type { Origin } from "./workers";

await loadOwnNodes();
serveTasks<Origin>(async (origin, { choices }) => {
  if ("embeddedIn" in origin) return embeddedRecording(origin.embeddedIn, origin.labels, choices);
  const labelNames = origin.member?.labels.map((path) => basename(path));
  return loadRecording(origin.path, { labels: origin.labels, labelNames, table: choices });
}, namedFile);
