import type { ReactElement } from "react";
import { useDocument, usePathPrefix } from "../../store/document";
import { useRuns } from "../../store/runs";

/** Counts nodes, not time, since nobody knows how long a node will take. Controls and indicators take none. */
export function RunProgress(): ReactElement {
  const checked = useDocument((state) => state.checked);
  const prefix = usePathPrefix();
  const active = useRuns((state) => state.active);
  const id = active?.startsWith(prefix) ? active.slice(prefix.length).split("/")[0] : null;
  const steps = [...checked.nodes.values()].filter(({ entry, definition }) => !definition?.widget || entry.id === id);
  const step = steps.findIndex(({ entry }) => entry.id === id);
  return (
    <>
      <progress aria-label="Share of the nodes run" max={steps.length} value={step < 0 ? undefined : step} />
      <span>{step < 0 ? "Running…" : `Running ${steps[step].title}…`}</span>
    </>
  );
}
