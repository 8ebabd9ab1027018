import { withoutPatient } from "../../document/patient";
import { FIRST_INSTRUMENT } from "../../nodes/shipped";
import { useDocument } from "../document";
import { saveDraft, useDraft } from "../drafts/autosave";
import { listDrafts } from "../drafts/storage";
import { openedByFeature } from "../features";
import { reportError } from "../messages";
import { loadRecordings } from "../recordings/list";
import { openRecording } from "../recordings/open";
import { packInstrument, unpackInstrument } from "../sharing";
import { showLayout } from "../view";
import { fileOnSite } from "./on-site";
import { openDocument, openDraft, openInstrumentFile, openShipped } from "./open";

export const shareLink = (): string =>
  `${location.origin}${location.pathname}#share=${packInstrument(withoutPatient(useDocument.getState().instrument))}`;

export const isLocalAddress = (): boolean => /^(127(\.\d+){3}|localhost|\[::1\])$/.test(location.hostname);

/** Returns false if the address carries no instrument. */
export async function openSharedLink(): Promise<boolean> {
  const packed = new URLSearchParams(location.hash.slice(1)).get("share");
  if (packed === null) return false;
  if (openDocument(unpackInstrument(packed))) await saveDraft();
  return true;
}

async function openAddress(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const layout = query.get("view");
  if (layout === "diagram" || layout === "both") showLayout(layout);
  if (await openSharedLink()) return;
  const [name, id] = [query.get("instrument"), query.get("draft")];
  if (name !== null) return /[./]/.test(name) ? openInstrumentFile(await fileOnSite(name)) : openShipped(name);
  if (await openedByFeature((feature) => feature.openAddress?.(query))) return;
  const latest = id ?? (await listDrafts().catch(() => [])).at(0)?.id;
  return latest === undefined ? openShipped(FIRST_INSTRUMENT) : openDraft(latest);
}

/** Opens what the address names, or else the latest work. If that fails, the first instrument opens with the reason. */
export async function openFirstDocument(): Promise<void> {
  // Opening an instrument rewrites the address.
  const recordings = new URLSearchParams(location.search).getAll("recording");
  try {
    // Without storage the list is empty, and the first write says why.
    await loadRecordings().catch(() => {});
    await openAddress();
  } catch (error) {
    await openShipped(FIRST_INSTRUMENT);
    return reportError(error);
  }
  if (recordings.length > 0) Promise.all(recordings.map(fileOnSite)).then(openRecording).catch(reportError);
}

/** The address names the draft, so that a reload, or a restored tab, comes back to its own work. */
export function keepAddressCurrent(): void {
  useDraft.subscribe(({ draftId }, before) => {
    if (draftId !== before.draftId) history.replaceState(null, "", draftId ? `?draft=${draftId}` : location.pathname);
  });
}
