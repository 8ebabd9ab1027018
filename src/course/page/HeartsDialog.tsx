import { Download, FolderOpen, Mic } from "lucide-react";
import { useState, type ReactElement } from "react";
import { InputError } from "../../base/input-error";
import { FIRST_INSTRUMENT } from "../../nodes/shipped";
import { isLocalAddress } from "../../store/files/address";
import { chooseFile } from "../../store/files/choose";
import { openShipped } from "../../store/files/open";
import { reportError, say } from "../../store/messages";
import { openRecording } from "../../store/recordings/open";
import { Dialog } from "../../widgets/Dialog";
import { creditOf, EXAMPLE_ROUTE, HEARTS, PHYSIONET, SETS, type Heart } from "../hearts";
import "./course.css";

/** The local server fetches it, since a page may not read from another site unless that site allows it. */
async function fetchFile(name: string): Promise<File> {
  const response = await fetch(EXAMPLE_ROUTE + name, { method: "POST" }).catch(() => null);
  if (response?.ok && response.headers.get("Content-Type") === "application/octet-stream")
    return new File([await response.blob()], name);
  throw new InputError(
    response?.status === 502
      ? await response.text()
      : "Only the editor that the lubdub command serves can download recordings. Start it, or run: lubdub examples",
  );
}

async function openHeart({ files, instrument }: Heart): Promise<void> {
  const fetched = await Promise.all(Object.keys(files).map(fetchFile));
  // A sound goes to the open instrument. Few can show an ECG beside it.
  if (instrument !== FIRST_INSTRUMENT) await openShipped(instrument);
  await openRecording(fetched);
}

async function openStethoscope(): Promise<void> {
  await openShipped("stethoscope");
  say("Hold the microphone to the chest and press Start. Record keeps what you hear.");
}

export function HeartsDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [busy, setBusy] = useState<Heart | null>(null);
  function download(heart: Heart): void {
    setBusy(heart);
    void openHeart(heart)
      .then(onClose, reportError)
      .finally(() => setBusy(null));
  }
  function openOwn(): void {
    chooseFile("recording");
    onClose();
  }
  return (
    <Dialog title="Hearts to try" look="wide" onClose={onClose}>
      <h3>Your own</h3>
      <div className="button-row">
        <button type="button" onClick={openOwn}>
          <FolderOpen size={15} aria-hidden /> Choose a file
        </button>
        <button type="button" onClick={() => void openStethoscope().catch(reportError)}>
          <Mic size={15} aria-hidden /> Listen with a microphone or a board
        </button>
      </div>
      <h3>From PhysioNet</h3>
      {!isLocalAddress() && (
        <p className="hint">
          This site cannot fetch them for you. Save the files from the links, and open them together.
        </p>
      )}
      <ul className="hearts">
        {HEARTS.map((heart) => (
          <li key={heart.name}>
            <b>{heart.title}</b>
            {isLocalAddress() ? (
              <button type="button" className="quiet" disabled={busy !== null} onClick={() => download(heart)}>
                <Download size={14} aria-hidden /> {busy === heart ? "Downloading…" : heart.name}
              </button>
            ) : (
              Object.keys(heart.files).map((file) => (
                <a key={file} href={`${PHYSIONET}${SETS[heart.set].folder}${file}`} target="_blank" rel="noreferrer">
                  {file}
                </a>
              ))
            )}
          </li>
        ))}
      </ul>
      {Object.values(SETS).map((set) => (
        <p key={set.folder} className="hint credit">
          {creditOf(set)}
        </p>
      ))}
    </Dialog>
  );
}
