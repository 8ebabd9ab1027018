import { fromBase64 } from "../../document/attachment";
import { DocumentError } from "../../document/document-error";
import { readInstrument } from "../../document/file";
import { emptyInstrument, type Instrument, type InstrumentFile } from "../../document/instrument";
import { SHIPPED_NAMES, shippedInstrument } from "../../nodes/shipped";
import { showInstrument } from "../document";
import { saveDraft, switchDraft, useSaveState } from "../drafts/autosave";
import { getDraft, getRecording, type Draft, type StoredRecording } from "../drafts/database";
import { clearErrors, say } from "../messages";
import { setRecording } from "../recording";
import { useRuns } from "../runs";
import { withoutRecording } from "../sharing";
import { uniqueId } from "../unique-id";
import { useView } from "../view";
import { LARGEST_EMBEDDED_BYTES } from "./save";

const LARGEST_INSTRUMENT_BYTES = 1.5 * LARGEST_EMBEDDED_BYTES;

/** Returns false if the user would rather keep work that could not be stored. The recording stays open by default. */
export function openDocument(
  instrument: Instrument,
  draft: Draft | null = null,
  recording = useRuns.getState().recording,
): boolean {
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
  if (openDocument(emptyInstrument()))
    useView.setState(({ layout }) => ({ layout: layout === "panel" ? "diagram" : layout }));
}

export async function openShipped(name: string): Promise<void> {
  const instrument = await shippedInstrument(name);
  if (!instrument)
    throw new DocumentError(`There is no instrument "${name}". Choose one of: ${SHIPPED_NAMES.join(", ")}.`);
  if (openDocument(instrument)) history.replaceState(null, "", `?instrument=${name}`);
}

export async function openDraft(id: string): Promise<void> {
  const draft = await getDraft(id);
  if (!draft)
    throw new DocumentError(
      "That instrument is not stored in this browser. To pass one on, use Save to file or Copy share link; this address works only where it was made.",
    );
  const instrument = readInstrument(`The stored instrument "${draft.name}"`, draft.text);
  const recording = draft.recordingId ? await getRecording(draft.recordingId) : null;
  if (openDocument(instrument, draft, recording ?? null) && recording === undefined)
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
  if (openDocument(withoutRecording(read), null, embeddedIn(read, file.name))) await saveDraft();
}

/** No draft is made until it is changed, so that reading an examination leaves no copy in this browser. */
export async function openExaminationFile(file: File): Promise<void> {
  const { instrument, recording } = await (await import("../review/opening")).examinationInFile(file);
  openDocument(instrument, null, recording);
}

export async function openServerExamination(id: string): Promise<void> {
  const { instrument, recording } = await (await import("../review/opening")).examinationOnServer(id);
  openDocument(instrument, null, recording);
}
