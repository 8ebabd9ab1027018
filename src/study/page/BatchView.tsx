import { Play } from "lucide-react";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { cellText, readoutText } from "../../base/display";
import { formatNumber } from "../../base/quantities";
import type { Column, Table } from "../../base/table";
import { useDocument } from "../../store/document";
import { reportError, say } from "../../store/messages";
import { useRuns } from "../../store/runs";
import { titledSummary } from "../batch/summary";
import { REPORT_NAME } from "../files/study-files";
import { Accuracy } from "./Accuracy";
import { canResume, exportBatch, keepTables, startBatch, useBatch, type BatchResults } from "./batch";
import { filesOfMember, openMember, useCohort } from "./cohort";
import { CohortPicker } from "./CohortPicker";
import { CohortView } from "./CohortView";
import { useJob } from "./job";
import { Outdated } from "./Outdated";
import { Segments } from "./Segments";
import { SortableTable } from "./SortableTable";
import { StudyExport } from "./StudyExport";

const start = (): void => void startBatch().catch(reportError);

/** A number has the decimals of its indicator. */
const textOf = (row: Table["rows"][number], column: Column & { readonly decimals?: unknown }): string =>
  column.decimals === undefined ? cellText(row, column) : readoutText(row[column.key] ?? null, column.decimals);

const noteOf = ({ errors, warnings }: Table["rows"][number]): ReactNode =>
  (errors || warnings) && (
    <p className={errors ? "is-error" : "is-warning"} title={String(errors || warnings)}>
      {errors ? `Error: ${errors}` : `Warning: ${warnings}`}
    </p>
  );

function Results({ results, view }: { readonly results: BatchResults; readonly view: string }): ReactElement {
  const table = useMemo(() => titledSummary(results.instrument, results.rows), [results]);
  const open = useRuns(({ recording }) => recording?.files[0]);
  const cohort = useCohort();
  const members = useMemo(
    () =>
      new Map(
        cohort.fileSignature === results.fileSignature ? cohort.members.map((member) => [member.path, member]) : [],
      ),
    [cohort, results.fileSignature],
  );
  const isCurrent = (input: string): boolean => {
    const file = members.has(input) && cohort.files.get(input);
    return !!file && file.name === open?.name && file.size === open.blob.size;
  };
  const choose = (input: string): void => {
    const member = members.get(input);
    if (member) openMember(filesOfMember(cohort, member)).catch(reportError);
    else say("The recordings of this batch are no longer chosen. Choose them again to open one.");
  };
  if (view === "Cohort")
    return <CohortView table={table} name={results.instrument.name} isCurrent={isCurrent} onChoose={choose} />;
  if (view === "Accuracy") return <Accuracy results={results} />;
  // Warnings and errors go under their row, where they cannot be missed.
  const columns = table.columns.filter(({ key }) => !["input", "warnings", "errors"].includes(key));
  return (
    <SortableTable
      table={{ rows: table.rows, columns: [{ key: "input", title: "Recording" }, ...columns] }}
      label="Results of the batch"
      action="Open this recording in the panel"
      noteOf={noteOf}
      textOf={textOf}
      isCurrent={({ input }) => isCurrent(String(input))}
      onChoose={({ input }) => choose(String(input))}
    />
  );
}

export function BatchView(): ReactElement {
  const { results, keepsTables } = useBatch();
  const [view, setView] = useState("Table");
  const instrument = useDocument((state) => state.instrument);
  const cohort = useCohort();
  const isBusy = useJob(({ job }) => job !== null);
  const failed = results?.rows.filter(({ errors }) => errors.length > 0).length ?? 0;
  const isResumed = canResume(results, instrument, cohort);
  return (
    <>
      <div className="study-section">
        <CohortPicker
          whenEmpty="A labels.csv gives patients and true values, and a.tsv or a.txt gives the sounds of a.wav."
          onChosen={start}
        >
          <label className="set-option">
            <input type="checkbox" checked={keepsTables} onChange={({ target }) => keepTables(target.checked)} /> Keep
            whole tables, for the zip
          </label>
        </CohortPicker>
        {results && <Outdated instrument={results.instrument} />}
        <div className="button-row">
          <button type="button" className="primary" disabled={isBusy || cohort.members.length === 0} onClick={start}>
            <Play size={15} aria-hidden /> {isResumed ? "Resume batch" : "Run batch"}
          </button>
          <p className="hint" role="status">
            {results &&
              results.status !== "running" &&
              `${results.status === "done" ? "Done" : "Cancelled"}: ${formatNumber(results.rows.length)} of ${formatNumber(results.total)}${failed > 0 ? `, ${failed} with errors` : ""}`}
          </p>
        </div>
        {!!results?.rows.length && (
          <div className="button-row">
            <Segments names={["Table", "Cohort", "Accuracy"]} chosen={view} onChoose={setView} />
            <StudyExport
              files={{ Report: REPORT_NAME, "The table, as CSV": "summary.csv" }}
              exportFile={(name) => exportBatch(results, name)}
              isDisabled={results.status === "running"}
            />
          </div>
        )}
      </div>
      {results?.rows.length ? (
        <Results results={results} view={view} />
      ) : (
        <div className="card-body">
          <p className="empty-state">
            <b>{results?.status === "running" ? "Starting…" : "Drop a folder of recordings"}</b>
            Each gets a row of this instrument's results. A click on a row opens that recording in the panel.
          </p>
        </div>
      )}
    </>
  );
}
