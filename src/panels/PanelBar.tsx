import { Check, ChevronLeft, ChevronRight, LayoutDashboard, Maximize2, Pin, Plus, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement } from "react";
import { formatSeconds } from "../base/quantities";
import type { TimeRange } from "../base/time-range";
import { panelLayout } from "../charts/panel-layout";
import { addNode } from "../document/edits/nodes";
import { placeItems } from "../document/edits/panel";
import { REGISTRY } from "../nodes/registry";
import type { NodeDefinition } from "../runtime/define-node";
import { newEntry } from "../runtime/new-entry";
import { edit, useDocument } from "../store/document";
import { pinRun, unpin, usePinId } from "../store/pin";
import { useWithAnswers } from "../store/use-answer";
import { reveal, setArranging, useView, zoomTo } from "../store/view";
import { IconButton } from "../widgets/IconButton";
import { Menu, type MenuItem } from "../widgets/Menu";
import { moved } from "../widgets/plots/zoom";
import { Slot } from "../widgets/Slot";
import { ToolButton } from "../widgets/ToolButton";

/** In pixels of the diagram: the height of a tall node, and the room under it. */
const TALL_NODE = 180;
const GAP = 30;

/** Its terminal goes under the diagram: a control's on the left, an indicator's on the right. */
function place(definition: NodeDefinition): void {
  const { checked } = useDocument.getState();
  const { nodes } = checked.program;
  const xs = nodes.map(({ position }) => position.x);
  const x = nodes.length === 0 ? 0 : definition.widget?.role === "control" ? Math.min(...xs) : Math.max(...xs);
  const y = Math.max(-GAP, ...nodes.map(({ position, size }) => position.y + (size?.h ?? TALL_NODE))) + GAP;
  let id = "";
  edit(`Add ${definition.title}`, (program) => {
    placeItems(
      program,
      panelLayout(checked).map(({ item }) => item),
    );
    id = addNode(program, newEntry(definition, { x, y }));
  });
  reveal(id, "panel");
}

const widgetItems = (role: string): MenuItem[] =>
  [...REGISTRY.values()]
    .filter(({ widget }) => widget?.role === role)
    .map((definition) => ({ label: definition.title, run: () => place(definition) }));

function ZoomTools({ whole }: { readonly whole: TimeRange }): ReactElement {
  const wanted = useView((view) => view.zoom);
  const zoom = useWithAnswers(wanted);
  const move = (change: Parameters<typeof moved>[2]) => () => zoomTo(moved(wanted ?? whole, whole, change));
  return (
    <div className="tools" role="group" aria-label="Zoom of the graphs">
      <span className={`hint ${zoom ? "" : "is-tip"}`}>
        {zoom ? `${formatSeconds(zoom[0])} to ${formatSeconds(zoom[1])}` : "Drag on a graph to zoom"}
      </span>
      <IconButton icon={ChevronLeft} label="Earlier" disabled={!zoom} onClick={move({ shift: -0.5 })} />
      <IconButton icon={ChevronRight} label="Later" disabled={!zoom} onClick={move({ shift: 0.5 })} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={move({ scale: 0.5 })} />
      <IconButton icon={ZoomOut} label="Zoom out" disabled={!zoom} onClick={move({ scale: 2 })} />
      <IconButton icon={Maximize2} label="Show all" disabled={!zoom} onClick={() => zoomTo(null)} />
    </div>
  );
}

function RunTools(): ReactElement {
  const isPinned = usePinId() !== null;
  return (
    <div className="tools run-tools" role="group" aria-label="Studies">
      <ToolButton
        label="Pin"
        title="Pin this run, to compare it with the next"
        icon={Pin}
        isOn={isPinned}
        run={isPinned ? unpin : pinRun}
      />
      <Slot name="panelTools" />
    </div>
  );
}

export function PanelBar({ whole }: { readonly whole: TimeRange | undefined }): ReactElement {
  const isArranging = useView((view) => view.isArranging);
  const description = useDocument(({ checked }) => checked.program.description);
  const summary = isArranging
    ? "Drag an item to move it, and its corner to resize it. Arrow keys move; with Shift they resize."
    : description;
  return (
    <div className="pane-bar">
      <p className="description" title={summary}>
        {summary}
      </p>
      {isArranging &&
        ["control", "indicator"].map((role) => (
          <Menu key={role} items={() => widgetItems(role)}>
            <button type="button">
              <Plus size={15} aria-hidden /> Add {role}
            </button>
          </Menu>
        ))}
      {whole && !isArranging && <ZoomTools whole={whole} />}
      {!isArranging && <RunTools />}
      <button
        type="button"
        className={`arrange ${isArranging ? "primary" : ""}`}
        onClick={() => setArranging(!isArranging)}
      >
        {isArranging ? <Check size={15} aria-hidden /> : <LayoutDashboard size={15} aria-hidden />}
        {isArranging ? "Done" : "Edit panel"}
      </button>
    </div>
  );
}
