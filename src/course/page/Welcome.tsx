import { GraduationCap, LayoutGrid, Stethoscope, X } from "lucide-react";
import type { ReactElement } from "react";
import { createStore } from "../../store/create-store";
import { onOpening, useDocument } from "../../store/document";
import { useDraft } from "../../store/drafts/autosave";
import { openDialog } from "../../store/view";
import { IconButton } from "../../widgets/IconButton";
import "./welcome.css";

const SEEN = "lubdub-welcomed";

const WAYS_IN = [
  { dialog: "hearts", Icon: Stethoscope, title: "Open or record a heart", text: "Your own, or a real one to try" },
  { dialog: "gallery", Icon: LayoutGrid, title: "Browse the instruments", text: "Murmurs, ECG, spectra and more" },
  { dialog: "course", Icon: GraduationCap, title: "Take the course", text: "Build your own, step by step" },
];

const [useWelcome, setWelcome] = createStore({ isShown: false });

function dismiss(): void {
  if (!useWelcome.getState().isShown) return;
  setWelcome({ isShown: false });
  try {
    localStorage.setItem(SEEN, "yes");
  } catch {
    // Without storage, every visit is the first.
  }
}

/** Someone who follows a link to a piece of work has a way in already, and so has anyone with a draft. */
export function noteFirstVisit(): void {
  try {
    setWelcome({ isShown: location.search + location.hash === "" && localStorage.getItem(SEEN) === null });
  } catch {
    return;
  }
  useDraft.subscribe(({ draftId }) => draftId !== null && dismiss());
  onOpening(() => useDocument.getState().opening > 1 && dismiss());
}

export function Welcome(): ReactElement | null {
  if (!useWelcome(({ isShown }) => isShown)) return null;
  return (
    <section className="welcome" aria-label="Welcome">
      <p>
        <b>Welcome to Lubdub</b>
        <span>The heart below is simulated.</span>
      </p>
      {WAYS_IN.map(({ dialog, Icon, title, text }) => (
        <button key={dialog} type="button" onClick={() => openDialog(dialog)}>
          <Icon size={20} aria-hidden />
          <b>{title}</b>
          <span>{text}</span>
        </button>
      ))}
      <IconButton icon={X} label="Hide the welcome" onClick={dismiss} />
    </section>
  );
}
