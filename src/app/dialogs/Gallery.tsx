import { Trash2 } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { Instrument } from "../../document/instrument";
import { SHIPPED_NAMES, shippedInstrument } from "../../nodes/shipped";
import type { Draft } from "../../store/database";
import { useDraft } from "../../store/drafts/autosave";
import { deleteDraft, listDrafts } from "../../store/drafts/storage";
import { newInstrument, openDraft, openShipped } from "../../store/files/open";
import { reportError } from "../../store/messages";
import { findRecording } from "../../store/recordings/list";
import { Dialog } from "../../widgets/Dialog";
import { IconButton } from "../../widgets/IconButton";

/** `npm run pictures` makes them. */
const PICTURES = import.meta.glob<string>("../../../docs/images/gallery/*.png", {
  query: "?url&no-inline",
  import: "default",
  eager: true,
});

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function Gallery({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [shipped, setShipped] = useState<readonly (Instrument | undefined)[]>([]);
  const [drafts, setDrafts] = useState<readonly Draft[] | "unavailable">([]);
  const openId = useDraft(({ draftId }) => draftId);
  useEffect(() => {
    Promise.all(SHIPPED_NAMES.map(shippedInstrument)).then(setShipped, reportError);
    listDrafts().then(setDrafts, () => setDrafts("unavailable"));
  }, []);
  function remove({ id, name }: Draft): void {
    if (confirm(`Delete "${name}" from this browser? This cannot be undone. Its recording stays under Recordings.`))
      deleteDraft(id).then(listDrafts).then(setDrafts, reportError);
  }
  return (
    <Dialog title="Instruments" look="wide" onClose={onClose}>
      <h3>Start from</h3>
      <div className="gallery">
        {shipped.map((instrument, i) => (
          <button
            key={SHIPPED_NAMES[i]}
            type="button"
            data-instrument={SHIPPED_NAMES[i]}
            onClick={() => void openShipped(SHIPPED_NAMES[i]).catch(reportError)}
          >
            <img src={PICTURES[`../../../docs/images/gallery/${SHIPPED_NAMES[i]}.png`]} alt="" loading="lazy" />
            <b>{instrument?.name}</b>
            <span>{instrument?.description}</span>
          </button>
        ))}
        <button type="button" className="is-blank" onClick={newInstrument}>
          <b>New instrument</b>
          <span>An empty diagram.</span>
        </button>
      </div>
      <h3>Saved in this browser</h3>
      {drafts === "unavailable" ? (
        <p className="hint">This browser's storage is not available. Use Save to file to keep your work.</p>
      ) : drafts.length === 0 ? (
        <p className="hint">Nothing yet. Any instrument that you change is kept here, with its recording.</p>
      ) : (
        <ul className="drafts">
          {drafts.map((draft) => (
            <li key={draft.id}>
              <button
                type="button"
                className="quiet"
                onClick={() => (draft.id === openId ? onClose() : void openDraft(draft.id).catch(reportError))}
              >
                <b>{draft.name || "Untitled"}</b>
                <span className="hint">{findRecording(draft.recordingId)?.name}</span>
                <time className="hint">{draft.id === openId ? "Open now" : when.format(draft.savedAt)}</time>
              </button>
              <IconButton
                icon={Trash2}
                label={`Delete ${draft.name}`}
                disabled={draft.id === openId}
                onClick={() => remove(draft)}
              />
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
