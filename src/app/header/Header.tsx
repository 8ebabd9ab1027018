import { Activity } from "lucide-react";
import type { ReactElement } from "react";
import { saveDraft, useSaveState } from "../../store/drafts/autosave";
import { CommandButton } from "../CommandButton";
import { SendButtons } from "../review/SendButtons";
import { Breadcrumb } from "./Breadcrumb";
import { Menus } from "./Menus";
import { SourceBar } from "./SourceBar";

function SaveState(): ReactElement {
  const { status, failure } = useSaveState();
  return (
    <span
      className="save-state"
      role="status"
      title={failure ?? "Every change is kept in this browser"}
      data-status={status}
    >
      {status === "failed" ? (
        <button type="button" className="badge is-error" onClick={() => void saveDraft()}>
          Not saved. Try again
        </button>
      ) : (
        { untouched: "", saving: "Saving…", saved: "Saved" }[status]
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
        <CommandButton name="undo" isIconOnly />
        <CommandButton name="redo" isIconOnly />
      </div>
      <Breadcrumb />
      <SaveState />
      <SourceBar />
      <SendButtons />
      <div className="segments" role="group" aria-label="View">
        <CommandButton name="showPanel" />
        <CommandButton name="showDiagram" />
        <CommandButton name="showBoth" />
      </div>
    </header>
  );
}
