import type { ReactElement } from "react";
import { exampleOf } from "../../nodes/example";
import type { CheckedNode } from "../../runtime/checked";
import type { NodeDefinition } from "../../runtime/define-node";
import { openDocument } from "../../store/files/open";
import { reportError } from "../../store/messages";
import { useReport } from "../../store/runs";
import { reveal } from "../../store/view";
import { runTime } from "../node/Status";

async function openExample(definition: NodeDefinition): Promise<void> {
  const { instrument, id } = await exampleOf(definition);
  if (openDocument(instrument) && instrument.nodes.some((node) => node.id === id)) reveal(id, "diagram");
}

function Reference({ text }: { readonly text: string }): ReactElement {
  const [citation, doi] = text.split(" doi:");
  return (
    <p className="help">
      {citation}{" "}
      {doi && (
        <a href={`https://doi.org/${doi}`} target="_blank" rel="noreferrer">
          doi:{doi}
        </a>
      )}
    </p>
  );
}

export function About({ node }: { readonly node: CheckedNode }): ReactElement {
  const report = useReport(node.entry.id);
  const { definition, called } = node;
  return (
    <section>
      <h3>About this node</h3>
      <p className="help">{called?.program.description || definition?.help}</p>
      {definition?.references?.map((text) => (
        <Reference key={text} text={text} />
      ))}
      {report?.state === "done" && definition?.role !== "note" && <p className="help">{runTime(report)}.</p>}
      {definition && (
        <div className="button-row">
          <button
            type="button"
            title="Your own work stays under File › Instruments"
            onClick={() => void openExample(definition).catch(reportError)}
          >
            Open an example
          </button>
        </div>
      )}
    </section>
  );
}
