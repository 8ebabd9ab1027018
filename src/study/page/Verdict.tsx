import { useMemo, type ReactElement } from "react";
import type { Setting } from "../../runner/variables";
import { conclusionOf } from "../sweep/conclusion";
import type { SweepWording } from "../sweep/wording";
import { PlainTable } from "./PlainTable";
import { applyToInstrument, type SweepResults } from "./sweep";

interface Props {
  readonly results: SweepResults;
  readonly wording: SweepWording;
  readonly isCurrent: (setting: Setting) => boolean;
}

const REMEDIES = {
  labels: "Check that the labels are named S1 and S2.",
  figure: "These recordings have no labels for it. A batch shows the figures that they allow.",
  indicator: "Check that it has one on the panel for these recordings.",
  output: "Check that it has one on the diagram for these recordings.",
};

/** The winner, beside the instrument as it was before the sweep. */
export function Verdict({ results, wording, isCurrent }: Props): ReactElement | null {
  const { status, verdict, settings, ranking, judge, warnings } = results;
  const conclusion = useMemo(() => (verdict?.ranking.tied ? conclusionOf(results, verdict) : null), [results, verdict]);
  if (status === "running") return null;
  if (!conclusion)
    return (
      <p className="finding is-warning" role="status">
        {status === "cancelled"
          ? "The sweep was cancelled, so there is no winner. Below is what had been run."
          : `No run gave a number for ${judge.title}. ${REMEDIES[judge.kind]}`}
      </p>
    );
  const [{ index }] = ranking.standings;
  const [best, isGain] = [settings[index], verdict?.finding === "gain"];
  return (
    <section className="verdict" aria-label="Best setting">
      <header>
        <h2 aria-live="polite">Winner: {wording.setting(best)}</h2>
        <button
          type="button"
          className={isGain ? "primary" : undefined}
          disabled={isCurrent(best)}
          onClick={() => applyToInstrument(best)}
        >
          {isCurrent(best) ? "Applied" : "Apply winner"}
        </button>
      </header>
      <PlainTable table={conclusion.table} label="The winner beside the present setting" />
      <p className={isGain ? "conclusion is-gain" : "conclusion"}>{conclusion.finding}</p>
      <p className="hint">{conclusion.notes.join(" ")}</p>
      {warnings.has(index) && <p className="finding is-warning">{warnings.get(index)}</p>}
    </section>
  );
}
