import { AudioLines, FolderOpen, X } from "lucide-react";
import type { ReactElement } from "react";
import { isAcquiring, useAcquisition } from "../../store/acquisition";
import { inputId, type FileKind } from "../../store/files/choose";
import { closeSource } from "../../store/recordings/current";
import { useRuns } from "../../store/runs";
import { CommandButton } from "../../widgets/CommandButton";
import { IconButton } from "../../widgets/IconButton";
import { Slot } from "../../widgets/Slot";
import { COMMANDS } from "../commands";
import { openFiles } from "../file-inputs";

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

export function SourceBar(): ReactElement {
  const name = useRuns(({ recording, live }) => live?.name ?? recording?.name);
  const isLive = useAcquisition(isAcquiring);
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
      <CommandButton command={COMMANDS.recordings} />
      <label className="button primary">
        <FolderOpen size={15} aria-hidden />
        {name === undefined ? "Open recording" : "Open"}
        <FileInput kind="recording" className="visually-hidden" />
      </label>
      <Slot name="sourceButtons" />
      <FileInput kind="instrument" hidden />
    </div>
  );
}
