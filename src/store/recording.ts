import { create } from "zustand";
import { setParam } from "../document/edits/nodes";
import { InputError } from "../dsp/input-error";
import { isRateOpen } from "../dsp/recording";
import { checkFileSize } from "../formats/read-recording";
import { edit, useDocument } from "./document";
import { clearErrors, say } from "./messages";
import { link, restartWorker, run, unlessRestarted, useRuns, type RunState } from "./runs";
import { uniqueId } from "./unique-id";
import { useView } from "./view";
import type { RecordingFiles, RecordingSummary } from "./worker/recordings";

/** A file that has been read, and leaves something for the user to decide. */
export interface Question {
  readonly files: RecordingFiles;
  readonly summary: RecordingSummary;
}

export const useQuestion = create<{ readonly question: Question | null }>(() => ({ question: null }));

const readers = (): { id: string; channel: unknown }[] =>
  [...useDocument.getState().checked.nodes].flatMap(([id, { definition, params }]) =>
    definition?.readsRecording ? [{ id, channel: params.channel }] : [],
  );

/** Makes a recording the one that runs use. One that cannot be read again is closed, with the reason. */
export function setRecording(recording: RunState["recording"], isWaiting = false): void {
  if (recording?.id === useRuns.getState().recording?.id) return;
  useRuns.setState({ recording, live: null, reports: new Map() });
  useView.setState({ zoom: null });
  link
    .call((session) => session.useRecording(recording, isWaiting))
    .catch((error: unknown) => {
      if (error instanceof InputError && useRuns.getState().recording === recording)
        useRuns.setState({ recording: null });
      unlessRestarted(error);
    });
  run();
}

/** `channel` counts from 1. Without it, the instrument's own choice stands if the file has that channel. */
export function answer({ files, summary }: Question, channel?: number, rateHz?: number): void {
  useQuestion.setState({ question: null });
  clearErrors();
  setRecording({ ...files, rateHz, name: summary.name }, true);
  const nodes = readers();
  // An instrument that reads several channels keeps its choices.
  const changed = nodes.filter(
    (node, i) =>
      (channel !== undefined && i === 0) || (nodes.length === 1 && Number(node.channel) > summary.channels.length),
  );
  edit("Choose channel", (program) => changed.forEach(({ id }) => setParam(program, id, "channel", channel ?? 1)));
  if (nodes.length === 0 && useDocument.getState().trail.length === 0)
    say(`${summary.name} is open. Add a Recording node to the diagram to use it.`);
}

export function declineQuestion(): void {
  useQuestion.setState({ question: null });
  link.call((session) => session.discardRecording()).catch(unlessRestarted);
}

/** A copy, since a File stops being readable once it changes on disk. */
async function copied(file: File): Promise<RecordingFiles["files"][number]> {
  checkFileSize(file.name, file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be read. If it is a folder, open it and choose the files inside.`);
  });
  return { name: file.name, blob: new Blob([bytes]) };
}

/** Labels dropped by themselves join the open recording, in place of any it had. */
async function withOpenRecording(files: RecordingFiles["files"]): Promise<RecordingFiles | null> {
  const { recording } = useRuns.getState();
  const isLabels = (file: RecordingFiles["files"][number]): Promise<boolean> =>
    link.call((session) => session.isLabelFile(file));
  if (!recording || files.length !== 1 || !(await isLabels(files[0]))) return null;
  const labelled = await Promise.all(recording.files.map(isLabels));
  return {
    id: uniqueId(),
    rateHz: recording.rateHz,
    files: [...recording.files.filter((_, i) => !labelled[i]), ...files],
  };
}

let newestOpening = 0;

/** Reads files chosen together. If that fails, the open recording and the instrument stay as they were. */
export async function openRecording(chosen: readonly File[]): Promise<void> {
  const ticket = ++newestOpening;
  useRuns.setState({ reading: 0 });
  try {
    const copies = await Promise.all(chosen.map(copied));
    const relabelled = await withOpenRecording(copies);
    const files = relabelled ?? { id: uniqueId(), files: copies };
    if (ticket !== newestOpening) return;
    const question = { files, summary: await link.call((session) => session.readRecording(files)) };
    if (ticket !== newestOpening) return;
    if (!relabelled && (question.summary.needsChannel || question.summary.channels.some(isRateOpen)))
      useQuestion.setState({ question });
    else answer(question, undefined, files.rateHz);
    if (relabelled) say("The labels are loaded. To see them, wire the Recording node's Labels to a graph.");
  } catch (error) {
    if (ticket === newestOpening) unlessRestarted(error);
  } finally {
    if (ticket === newestOpening) useRuns.setState({ reading: null });
  }
}

/** A decoder cannot be interrupted, so its worker is replaced. */
export function cancelOpening(): void {
  newestOpening++;
  useRuns.setState({ reading: null });
  restartWorker();
  run();
}
