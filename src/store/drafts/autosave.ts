import { create } from "zustand";
import { writeInstrument } from "../../document/file";
import type { Instrument } from "../../document/instrument";
import { edit, useDocument } from "../document";
import { say } from "../messages";
import { useRuns } from "../runs";
import { uniqueId } from "../unique-id";
import { dropUnusedRecordings, putDraft, putRecording, type Draft, type StoredRecording } from "./database";

export interface SaveState {
  /** `untouched` is a shipped or empty instrument, which gets a draft only once it is changed. */
  readonly status: "untouched" | "saving" | "saved" | "failed";
  readonly failure: string | null;
  /** Null until there is something to store. */
  readonly draftId: string | null;
}

export const useSaveState = create<SaveState>(() => ({ status: "untouched", failure: null, draftId: null }));

/** Where one opened document is stored. Writes go on after another is opened, so each has its own. */
interface Slot {
  id: string;
  revision: number;
  /** The recording that was last stored. */
  recordingId: string | null;
  wanted: { readonly instrument: Instrument; readonly recording: StoredRecording | null } | null;
  isWriting: boolean;
}

let current: Slot | null = null;

function explainFailure(error: unknown, what: string): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull
    ? `The disk or this browser's storage is full, so ${what} is not saved. Save it to a file now, then free some space or delete old instruments.`
    : `This browser's storage failed (${error instanceof Error ? error.name : "unknown error"}), so ${what} is not saved. Save it to a file now.`;
}

/** The instrument goes first: it is small, so it may fit where its recording does not. */
async function write(slot: Slot, instrument: Instrument, recording: StoredRecording | null): Promise<string | null> {
  const draft = (): Draft => ({
    id: slot.id,
    name: instrument.name,
    text: writeInstrument(instrument),
    recordingId: recording?.id ?? null,
    recordingName: recording?.name ?? null,
    revision: slot.revision + 1,
    savedAt: Date.now(),
  });
  try {
    if (!(await putDraft(draft()))) {
      Object.assign(slot, { id: uniqueId(), revision: 0 });
      await putDraft(draft());
      say(
        "Another tab has changed this instrument, so your changes here are saved as a copy. Both are under Instruments.",
      );
      if (slot === current) {
        useSaveState.setState({ draftId: slot.id });
        edit("Name the copy", (_, copy) => void (copy.name += " (copy)"));
      }
    }
    slot.revision++;
  } catch (error) {
    return explainFailure(error, "your instrument");
  }
  try {
    if ((recording?.id ?? null) !== slot.recordingId) await dropUnusedRecordings();
    // Even one that was stored before, since another tab may have deleted it with its draft.
    if (recording) await putRecording(recording);
    slot.recordingId = recording?.id ?? null;
    return null;
  } catch (error) {
    return explainFailure(error, "the recording (the instrument is)");
  }
}

/** Writes at once, not after a pause, so that a page killed in mid-edit loses nothing it had finished. */
export async function saveDraft(): Promise<void> {
  const slot = current;
  if (!slot) return;
  slot.wanted = { instrument: useDocument.getState().instrument, recording: useRuns.getState().recording };
  useSaveState.setState(({ status }) => ({ status: status === "failed" ? status : "saving", draftId: slot.id }));
  if (slot.isWriting) return;
  slot.isWriting = true;
  let failure: string | null = null;
  while (slot.wanted) {
    const { instrument, recording } = slot.wanted;
    slot.wanted = null;
    failure = await write(slot, instrument, recording);
  }
  slot.isWriting = false;
  if (failure && failure !== useSaveState.getState().failure) say(failure, "error");
  if (slot === current) useSaveState.setState({ status: failure ? "failed" : "saved", failure });
}

/** Runs `show`, which replaces the open document, and stores later changes in a draft: this one, or a new one. */
export function switchDraft(draft: Draft | null, show: () => void): void {
  current = null;
  show();
  current = {
    id: draft?.id ?? uniqueId(),
    revision: draft?.revision ?? 0,
    recordingId: draft?.recordingId ?? null,
    wanted: null,
    isWriting: false,
  };
  useSaveState.setState({ status: draft ? "saved" : "untouched", failure: null, draftId: draft?.id ?? null });
}

useDocument.subscribe((now, before) => void (now.instrument !== before.instrument && saveDraft()));
useRuns.subscribe((now, before) => void (now.recording !== before.recording && saveDraft()));
