import { fromBase64, toBase64 } from "../document/attachment";
import { DocumentError } from "../document/document-error";
import { fileNameFor, readInstrument, writeInstrument } from "../document/file";
import { emptyInstrument, type Instrument, type InstrumentFile } from "../document/instrument";
import { namesPatient, PATIENT_NOTICE, withoutPatient } from "../document/patient";
import { FIRST_INSTRUMENT, SHIPPED_NAMES, shippedInstrument } from "../nodes/shipped";
import { saveDraft, switchDraft, useSaveState } from "./autosave";
import { getDraft, getRecording, listDrafts, type Draft, type StoredRecording } from "./database";
import { showInstrument, useDocument } from "./document";
import { download } from "./download";
import { clearErrors, complain, say } from "./messages";
import { setRecording } from "./recording";
import { useRuns } from "./runs";
import { packInstrument, unpackInstrument, withoutRecording } from "./sharing";
import { uniqueId } from "./unique-id";
import { useView } from "./view";

/** Base64 makes it a third larger, and a browser's strings end at about 500 MB. */
const LARGEST_EMBEDDED_BYTES = 2 ** 28;
const LARGEST_INSTRUMENT_BYTES = 1.5 * LARGEST_EMBEDDED_BYTES;

/** Returns false if the user would rather keep work that could not be stored. The recording stays open by default. */
function show(instrument: Instrument, draft: Draft | null = null, recording = useRuns.getState().recording): boolean {
  if (
    useSaveState.getState().status === "failed" &&
    !confirm("The open instrument is not saved in this browser. Leave it anyway?")
  )
    return false;
  clearErrors();
  switchDraft(draft, () => {
    setRecording(recording);
    showInstrument(instrument);
  });
  useView.setState({ dialog: null, isArranging: false });
  return true;
}

export function newInstrument(): void {
  if (show(emptyInstrument())) useView.setState(({ layout }) => ({ layout: layout === "panel" ? "diagram" : layout }));
}

export async function openShipped(name: string): Promise<void> {
  const instrument = await shippedInstrument(name);
  if (!instrument)
    throw new DocumentError(`There is no instrument "${name}". Choose one of: ${SHIPPED_NAMES.join(", ")}.`);
  if (show(instrument)) history.replaceState(null, "", `?instrument=${name}`);
}

export async function openDraft(id: string): Promise<void> {
  const draft = await getDraft(id);
  if (!draft)
    throw new DocumentError(
      "That instrument is not stored in this browser. To pass one on, use Save to file or Copy share link; this address works only where it was made.",
    );
  const instrument = readInstrument(`The stored instrument "${draft.name}"`, draft.text);
  const recording = draft.recordingId ? await getRecording(draft.recordingId) : null;
  if (show(instrument, draft, recording ?? null) && recording === undefined)
    say(`The recording ${draft.recordingName} was not stored with this instrument. Open it again.`, "error");
}

function embeddedIn({ recording = [], recordingRateHz }: InstrumentFile, name: string): StoredRecording | undefined {
  try {
    const files = recording.map((file) => ({ name: file.name, blob: new Blob([fromBase64(file.base64)]) }));
    return files.length > 0 ? { id: uniqueId(), name: files[0].name, files, rateHz: recordingRateHz } : undefined;
  } catch {
    throw new DocumentError(
      `The recording inside ${name} is damaged. Ask for the file again, or delete its "recording" field in a text editor.`,
    );
  }
}

export async function openInstrumentFile(file: File): Promise<void> {
  if (file.size > LARGEST_INSTRUMENT_BYTES)
    throw new DocumentError(
      `${file.name} is too large to be an instrument. Choose a .vi.json file, or open it as a recording.`,
    );
  const read = readInstrument(file.name, new Uint8Array(await file.arrayBuffer()));
  if (show(withoutRecording(read), null, embeddedIn(read, file.name))) await saveDraft();
}

/** No draft is made until it is changed, so that reading an examination leaves no copy in this browser. */
export async function openExaminationFile(file: File): Promise<void> {
  const { instrument, recording } = await (await import("./review/opening")).examinationInFile(file);
  show(instrument, null, recording);
}

async function openServerExamination(id: string): Promise<void> {
  const { instrument, recording } = await (await import("./review/opening")).examinationOnServer(id);
  show(instrument, null, recording);
}

export async function saveToFile(withRecording: boolean): Promise<void> {
  const { instrument } = useDocument.getState();
  const file: InstrumentFile = withRecording ? { ...instrument } : withoutPatient(instrument);
  const { recording } = useRuns.getState();
  if (withRecording && recording) {
    if (recording.files.reduce((sum, { blob }) => sum + blob.size, 0) > LARGEST_EMBEDDED_BYTES) {
      throw new DocumentError(
        `${recording.name} is over 256 MiB, too large to embed. Save the instrument alone, and pass the recording on beside it.`,
      );
    }
    file.recording = await Promise.all(
      recording.files.map(async ({ name, blob }) => ({
        name,
        base64: toBase64(new Uint8Array(await blob.arrayBuffer())),
      })),
    );
    file.recordingRateHz = recording.rateHz;
  }
  download(fileNameFor(file), new Blob([writeInstrument(file)], { type: "application/json" }));
  if (namesPatient(file)) say(PATIENT_NOTICE);
}

export const shareLink = (): string =>
  `${location.origin}${location.pathname}#share=${packInstrument(withoutPatient(useDocument.getState().instrument))}`;

/** Returns false if the address carries no instrument. */
export async function openSharedLink(): Promise<boolean> {
  const packed = new URLSearchParams(location.hash.slice(1)).get("share");
  if (packed === null) return false;
  if (show(unpackInstrument(packed))) await saveDraft();
  return true;
}

async function openAddress(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const layout = query.get("view");
  if (layout === "diagram" || layout === "both") useView.setState({ layout });
  if (await openSharedLink()) return;
  const [name, id] = [query.get("instrument"), query.get("draft")];
  if (name !== null) return openShipped(name);
  const examination = query.get("examination");
  if (examination !== null) return openServerExamination(examination);
  const latest = id ?? (await listDrafts().catch(() => [])).at(0)?.id;
  return latest === undefined ? openShipped(FIRST_INSTRUMENT) : openDraft(latest);
}

/** Opens what the address names, or else the latest work. If that fails, the first instrument opens with the reason. */
export async function openFirstDocument(): Promise<void> {
  try {
    await openAddress();
  } catch (error) {
    await openShipped(FIRST_INSTRUMENT);
    complain(error);
  }
}

// The address names the draft, so that a reload, or a restored tab, comes back to its own work.
useSaveState.subscribe(({ draftId }, before) => {
  if (draftId !== before.draftId) history.replaceState(null, "", draftId ? `?draft=${draftId}` : location.pathname);
});
