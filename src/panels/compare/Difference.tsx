import type { ReactElement } from "react";
import { readoutText, signed, type Scalar } from "../../base/display";
import { SAME } from "../../charts/differences";
import type { CheckedNode } from "../../runtime/checked";
import { usePath } from "../../store/document";
import { usePinnedReport } from "../../store/pin";
import { useAnswer } from "../../store/use-answer";
import type { NodeReport } from "../../worker/reports";
import "./compare.css";

function scalarDifference(now: Scalar, pinned: Scalar): string {
  if (now === pinned) return SAME;
  if (typeof now !== "number" || typeof pinned !== "number") return `Pinned: ${readoutText(pinned)}`;
  // Not rounded as the readout is, which could hide the change.
  const size = Number(Math.abs(now - pinned).toPrecision(3));
  return `Pinned: ${readoutText(pinned)} (${signed(now - pinned, readoutText(size))})`;
}

/** The line under an indicator that says how it differs from the pinned run. */
export default function Difference({
  node,
  report,
}: {
  readonly node: CheckedNode;
  readonly report: NodeReport | undefined;
}): ReactElement {
  const [path, pinned] = [usePath(node.entry.id), usePinnedReport(node.entry.id)];
  const [now, before] = [report?.shown.value?.scalar, pinned?.shown.value?.scalar];
  const wasShown = Object.keys(pinned?.shown ?? {}).length > 0;
  const isAsked = wasShown && before === undefined && Object.keys(report?.shown ?? {}).length > 0;
  const isTable = node.definition?.widget?.kind === "table";
  const described = useAnswer(isAsked ? ["difference", { path }, isTable] : null, report?.version ?? "", path);
  const text = !wasShown
    ? "Not in the pinned run"
    : before !== undefined
      ? scalarDifference(now ?? null, before)
      : isAsked
        ? (described ?? "")
        : "The pinned run had a value";
  return (
    <p className={`difference ${text === SAME ? "" : "pinned"}`} title={text} data-difference={node.entry.id}>
      {text}
    </p>
  );
}
