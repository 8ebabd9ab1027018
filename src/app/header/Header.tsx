import { Activity } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { useAcquisition } from "../../store/acquisition";
import { useDraft } from "../../store/drafts/autosave";
import { useRuns } from "../../store/runs";
import { saveAgain, useSaving } from "../../store/saving";
import { CommandButton } from "../../widgets/CommandButton";
import { Slot } from "../../widgets/Slot";
import { COMMANDS } from "../commands";
import { Breadcrumb } from "./Breadcrumb";
import { Menus } from "./Menus";
import { SourceBar } from "./SourceBar";

const SAVE_STATES = {
  untouched: ["", ""],
  saving: ["Saving…", ""],
  saved: ["Saved", "The instrument and the recordings are kept in this browser"],
  recording: ["Recording…", "The take is stored as it grows"],
  live: ["Not recorded", "Live sound is kept only while Record is on"],
} as const;

const SLOW_SAVE_MILLISECONDS = 300;

/** Whether a condition has held for a time. */
function useLasting(holds: boolean, milliseconds: number): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    if (!holds) return undefined;
    const timer = setTimeout(() => setLasted(true), milliseconds);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [holds, milliseconds]);
  return holds && hasLasted;
}

function SaveState(): ReactElement {
  const { isBusy, failure } = useSaving();
  const hasDraft = useDraft(({ draftId }) => draftId !== null);
  const acquisition = useAcquisition(({ status }) => status);
  const isLive = useRuns(({ live }) => live !== null) || acquisition === "on";
  const status =
    acquisition === "recording" ? "recording" : isLive ? "live" : isBusy ? "saving" : hasDraft ? "saved" : "untouched";
  // Most writes take a few milliseconds, and the word would flicker all through a drag.
  const isSlow = useLasting(isBusy, SLOW_SAVE_MILLISECONDS);
  const [text, title] = SAVE_STATES[status === "saving" && !isSlow ? (hasDraft ? "saved" : "untouched") : status];
  return (
    <span className="save-state" role="status" title={failure ?? title} data-status={failure ? "failed" : status}>
      {failure ? (
        <button type="button" className="badge is-error" onClick={saveAgain}>
          Not saved. Try again
        </button>
      ) : (
        text
      )}
    </span>
  );
}

export function Header(): ReactElement {
  return (
    <header className="app-header">
      <span className="brand">
        <Activity size={18} aria-hidden /> <span>Lubdub</span>
      </span>
      <div className="tools">
        <Menus />
        <CommandButton command={COMMANDS.undo} isIconOnly />
        <CommandButton command={COMMANDS.redo} isIconOnly />
      </div>
      <Breadcrumb />
      <SaveState />
      <SourceBar />
      <Slot name="headerButtons" />
      <div className="segments" role="group" aria-label="View">
        <CommandButton command={COMMANDS.showPanel} />
        <CommandButton command={COMMANDS.showDiagram} />
        <CommandButton command={COMMANDS.showBoth} />
      </div>
    </header>
  );
}
