import { X } from "lucide-react";
import type { ReactElement } from "react";
import { changeId, setLabel } from "../../document/edits/nodes";
import { xyGraph } from "../../nodes/indicators/graphs";
import type { CheckedNode } from "../../runtime/checked";
import { useAdvice } from "../../store/advice";
import type { Command } from "../../store/command";
import { edit, openKey, useDocument, usePath } from "../../store/document";
import { useReport } from "../../store/runs";
import { select, useView } from "../../store/view";
import { CommandButton } from "../../widgets/CommandButton";
import { CommitField } from "../../widgets/controls/CommitField";
import { TextField } from "../../widgets/controls/TextField";
import { IconButton } from "../../widgets/IconButton";
import { NodeIcon } from "../../widgets/NodeIcon";
import { borrowedGraph, Graph } from "../../widgets/plots/Graph";
import { canvas } from "../canvas/handle";
import { AdviceText } from "../node/AdviceBadge";
import { stateNote } from "../node/Status";
import { About } from "./About";
import { ParametersSection } from "./Parameters";
import { RoleField } from "./RoleField";
import { StructureSection } from "./Structure";
import { InputsSection, OutputsSection } from "./Wiring";

function Findings({ node }: { readonly node: CheckedNode }): ReactElement {
  const report = useReport(node.entry.id);
  const advice = useAdvice([node.entry.id]).at(0)?.[1];
  return (
    <>
      {report?.error ? (
        <p className="finding is-error">{report.error}</p>
      ) : (
        <p className="finding">{node.definition?.role === "constant" ? "" : stateNote(report)}</p>
      )}
      {advice && (
        <div className={`finding is-advice ${advice.isSerious ? "is-warning" : ""}`}>
          <AdviceText node={node} advice={advice} />
        </div>
      )}
      {report?.warnings.map((warning) => (
        <p key={warning} className="finding is-warning">
          {warning}
        </p>
      ))}
    </>
  );
}

function Illustration({ node }: { readonly node: CheckedNode }): ReactElement | null {
  const output = node.definition?.illustration;
  const path = usePath(node.entry.id);
  const report = useReport(node.entry.id);
  if (output === undefined || !report?.outputs[output]) return null;
  const { title } = node.outputs[output];
  return (
    <figure className="illustration">
      <Graph
        target={{ path, output }}
        version={report.version}
        title={title}
        node={borrowedGraph(xyGraph, { yTitle: title, xScale: "log" })}
      />
    </figure>
  );
}

function Naming({ node }: { readonly node: CheckedNode }): ReactElement {
  const { id, label = "", calls } = node.entry;
  function commitId(text: string): null {
    if (edit("Change id", (_, instrument) => changeId(instrument, openKey(), id, text.trim()))) select([text.trim()]);
    return null;
  }
  return (
    <section className="pair">
      <label className="param">
        <span className="label">Name</span>
        {node.called && calls && !label ? (
          <TextField
            value={node.called.program.name}
            onChange={(name, gesture) =>
              edit(
                "Rename sub-instrument",
                (_, { subInstruments }) => void (subInstruments[calls].name = name),
                gesture,
              )
            }
          />
        ) : (
          <TextField
            value={label}
            placeholder={node.definition?.title}
            onChange={(text, gesture) => edit("Rename node", (program) => setLabel(program, id, text), gesture)}
          />
        )}
      </label>
      <label className="param" title="Names the node on the command line">
        <span className="label">Id</span>
        <CommitField value={id} onCommit={commitId} />
      </label>
      <RoleField node={node} />
    </section>
  );
}

/** `commands` are those that apply to a selection. */
export function Inspector({ commands }: { readonly commands: readonly Command[] }): ReactElement | null {
  const selection = useView((view) => view.selection);
  const node = useDocument(({ checked }) => (selection.length === 1 ? checked.nodes.get(selection[0]) : undefined));
  const isOpen = useView((view) => view.isInspecting);
  if (selection.length === 0 || !isOpen) return null;
  const backToNode = (): void => canvas.element?.querySelector<HTMLElement>(".react-flow__node.selected")?.focus();
  return (
    <aside
      key={node?.entry.id}
      className="inspector"
      aria-label="Inspector"
      tabIndex={-1}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || !event.currentTarget.contains(event.target as Node)) return;
        event.stopPropagation();
        backToNode();
      }}
    >
      <h2>
        {node && <NodeIcon definition={node.definition} size={18} />}
        {node ? (node.called ? node.title : (node.definition?.title ?? node.entry.type)) : `${selection.length} nodes`}
      </h2>
      {node && (
        <>
          <Findings node={node} />
          <ParametersSection node={node} />
          <Illustration node={node} />
          <StructureSection node={node} />
          <InputsSection node={node} />
          <OutputsSection node={node} />
          <Naming node={node} />
          <About node={node} />
        </>
      )}
      <div className="button-row">
        {commands.map((command, i) => (
          <CommandButton key={i} command={command} hidesWhenUnavailable />
        ))}
      </div>
      <IconButton icon={X} label="Close inspector" className="icon-button close" onClick={() => select([])} />
    </aside>
  );
}
