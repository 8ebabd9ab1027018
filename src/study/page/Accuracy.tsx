import { useMemo, type ReactElement } from "react";
import { confusionTables, figuresTable, measuredBy, scoreboardOf } from "../score/scoreboard";
import type { BatchResults } from "./batch";
import { PlainTable } from "./PlainTable";

/** The figures of `lubdub score`, for the recordings of a batch. */
export function Accuracy({ results: { status, instrument, rows } }: { readonly results: BatchResults }): ReactElement {
  const scoreboard = useMemo(
    () => (status === "running" ? null : measuredBy(instrument, scoreboardOf(rows))),
    [status, instrument, rows],
  );
  if (!scoreboard || Object.keys(scoreboard.figures).length === 0)
    return (
      <div className="card-body">
        <p className="empty-state">
          <b>{scoreboard ? "Nothing to score against" : "The figures come when the batch ends"}</b>
          {scoreboard && "Add a labels.csv with the columns file and murmur, or a label file beside each recording."}
        </p>
      </div>
    );
  return (
    <div className="study-section is-scrolled" tabIndex={0} role="group" aria-label="Accuracy">
      <PlainTable table={figuresTable(scoreboard)} label="Figures against the labels" />
      <p className="hint">Intervals come from resampling whole patients. An unreadable recording counts as wrong.</p>
      {confusionTables(scoreboard).map((table) => (
        <PlainTable key={table.columns[0].title} table={table} label="Confusion matrix" />
      ))}
    </div>
  );
}
