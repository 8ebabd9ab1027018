import { ReactFlowProvider } from "@xyflow/react";
import type { ReactElement, ReactNode } from "react";
import { shownProgramKey, useDocument } from "../store/document";
import { useView } from "../store/view";
import { Canvas } from "./canvas/Canvas";
import { Inspector } from "./inspector/Inspector";
import { Palette } from "./Palette";
import { Probes } from "./Probes";
import { QuickDrop } from "./QuickDrop";
import "./canvas/canvas.css";
import "./editor.css";

interface Props {
  /** Buttons for commands, which the app owns. */
  readonly toolbar: ReactNode;
  readonly selectionActions: ReactNode;
}

export default function BlockDiagram({ toolbar, selectionActions }: Props): ReactElement {
  const subject = useDocument(shownProgramKey);
  const quickDrop = useView((view) => view.quickDrop);
  return (
    <section className="pane block-diagram" aria-label="Block diagram">
      <div className="pane-bar">{toolbar}</div>
      <div className="workbench">
        <Palette />
        <div className="bench">
          <ReactFlowProvider key={subject}>
            <Canvas />
          </ReactFlowProvider>
          <Probes />
        </div>
        <Inspector actions={selectionActions} />
      </div>
      {quickDrop && <QuickDrop {...quickDrop} />}
    </section>
  );
}
