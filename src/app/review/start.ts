import { OUTBOX_DATABASE, ownAddress, servedRelease } from "../../store/review/state";
import serviceWorker from "./service-worker.ts?worker&url";

/** Loading the dialogs also sets the outbox going. */
export const loadSending = (): Promise<typeof import("./dialogs")> => import("./dialogs");

/** Loads nothing for someone who has no server and has never pressed Send. */
export async function resumeSending(): Promise<void> {
  const release = servedRelease();
  if (release) {
    // Browsers allow this only over TLS and on localhost. Without it the page still works until it is closed.
    navigator.serviceWorker?.register(`${serviceWorker}?release=${release}`, { scope: ownAddress() }).catch(() => {});
  }
  const hasOutbox = async (): Promise<boolean> =>
    (await indexedDB.databases()).some(({ name }) => name === OUTBOX_DATABASE);
  if (release || (await hasOutbox().catch(() => false))) await loadSending();
}
