import { Activity, AudioLines, ChevronRight, FolderOpen, X } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { runAlone } from "../editor/actions/sub-instruments";
import { saveDraft, useSaveState } from "../store/autosave";
import { useDocument, visit } from "../store/document";
import { closeSource } from "../store/live/session";
import { useLive } from "../store/live/state";
import { useRuns } from "../store/runs";
import { useView } from "../store/view";
import { IconButton } from "../widgets/IconButton";
import { Menu } from "../widgets/Menu";
import { CommandButton, menuItem } from "./CommandButton";
import type { CommandName } from "./commands";
import { StartButton } from "./live/StartButton";
import { SendButtons } from "./review/SendButtons";
import { inputId, openFiles, type FileKind } from "./file-inputs";

const MENUS: Readonly<Record<string, readonly (CommandName | null)[]>> = {
  File: [
    "newInstrument",
    "gallery",
    "openInstrument",
    null,
    "openRecording",
    "closeRecording",
    "saveRecording",
    null,
    "save",
    "saveWithRecording",
    "share",
    "report",
    null,
    "send",
    "outbox",
    null,
    "properties",
  ],
  Edit: [
    "undo",
    "redo",
    null,
    "cut",
    "copy",
    "paste",
    "duplicate",
    "remove",
    "selectAll",
    null,
    "quickDrop",
    "bypass",
    "makeSub",
    "removeUnused",
    "tidy",
  ],
  View: [
    "switchView",
    "editPanel",
    null,
    "pin",
    "sweep",
    "batch",
    null,
    "find",
    "fit",
    "probe",
    "problems",
    null,
    "theme",
    "commands",
  ],
};

function FileInput({
  kind,
  ...rest
}: {
  readonly kind: FileKind;
  readonly className?: string;
  readonly hidden?: boolean;
}): ReactElement {
  return (
    <input
      {...rest}
      id={inputId(kind)}
      type="file"
      multiple={kind === "recording"}
      accept={kind === "instrument" ? ".json,.vi,.html,.htm" : undefined}
      aria-label={`Open ${kind}`}
      onChange={({ target }) => {
        void openFiles([...(target.files ?? [])], kind);
        // Otherwise choosing the same file again would do nothing.
        target.value = "";
      }}
    />
  );
}

function Breadcrumb(): ReactElement {
  const instrument = useDocument((state) => state.instrument);
  const trail = useDocument((state) => state.trail);
  const names = [instrument, ...trail.map(({ key }) => instrument.subInstruments[key])].map(
    ({ name }) => name || "Untitled",
  );
  const isAlone = trail.length > 0 && trail[trail.length - 1].caller === undefined;
  return (
    <nav className="breadcrumb" aria-label="Breadcrumb">
      {names.slice(0, -1).map((name, depth) => (
        <Fragment key={depth}>
          <button type="button" className="quiet" onClick={() => visit(trail.slice(0, depth))}>
            <span>{name}</span>
          </button>
          <ChevronRight size={14} aria-hidden />
        </Fragment>
      ))}
      <h1>
        <button
          type="button"
          className="quiet"
          title="Change the name and description"
          onClick={() => useView.setState({ dialog: "properties" })}
        >
          <span>{names.at(-1)}</span>
        </button>
      </h1>
      {trail.length > 0 && (
        <button
          type="button"
          aria-pressed={isAlone}
          title="Run on the terminals' defaults, not the caller's values"
          onClick={() => runAlone(!isAlone)}
        >
          Run alone
        </button>
      )}
    </nav>
  );
}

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

function Source(): ReactElement {
  const name = useRuns(({ recording, live }) => live?.name ?? recording?.name);
  const isLive = useLive(({ status }) => status !== "off");
  const isSimulated = useRuns(({ reports }) => [...reports.values()].some(({ simulated }) => simulated));
  return (
    <div className="source-bar">
      {isSimulated && (
        <span className="badge is-warning" title="What is shown comes from the simulator, not from a recording.">
          Simulated
        </span>
      )}
      {name !== undefined && !isLive && (
        <span className="recording" title={name}>
          <AudioLines size={15} aria-hidden />
          <span>{name}</span>
          <IconButton icon={X} label="Close recording" onClick={closeSource} />
        </span>
      )}
      <label className="button primary">
        <FolderOpen size={15} aria-hidden />
        Open recording
        <FileInput kind="recording" className="visually-hidden" />
      </label>
      <StartButton />
      <FileInput kind="instrument" hidden />
    </div>
  );
}

export function Header(): ReactElement {
  return (
    <header className="app-header">
      <span className="brand">
        <Activity size={18} aria-hidden /> <span>Lubdub</span>
      </span>
      <div className="tools">
        {Object.entries(MENUS).map(([title, names]) => (
          <Menu key={title} items={() => names.map(menuItem)}>
            <button type="button" className="quiet">
              {title}
            </button>
          </Menu>
        ))}
        <CommandButton name="undo" isIconOnly />
        <CommandButton name="redo" isIconOnly />
      </div>
      <Breadcrumb />
      <SaveState />
      <Source />
      <SendButtons />
      <div className="segments" role="group" aria-label="View">
        <CommandButton name="showPanel" />
        <CommandButton name="showDiagram" />
        <CommandButton name="showBoth" />
      </div>
    </header>
  );
}
