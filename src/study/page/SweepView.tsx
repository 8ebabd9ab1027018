import { Play, SlidersHorizontal } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { cellText } from "../../base/display";
import { formatCount } from "../../base/quantities";
import { variablesOf, type Setting } from "../../runner/variables";
import { useDocument } from "../../store/document";
import { reportError, say } from "../../store/messages";
import { openFigureDialog } from "../../widgets/plots/figure-dialog";
import { REPORT_NAME } from "../files/study-files";
import { recordingOfRun } from "../sweep/design";
import { heatFigure } from "../sweep/heat-map";
import { shownStandings, standingsTable } from "../sweep/standings";
import { wordingOf } from "../sweep/wording";
import { HeatMap } from "./HeatMap";
import { useJob } from "./job";
import { Outdated } from "./Outdated";
import { Segments } from "./Segments";
import { SortableTable } from "./SortableTable";
import { StudyExport } from "./StudyExport";
import {
  applyToInstrument,
  canResumeSweep,
  changeForm,
  exportSweep,
  resumeSweep,
  useSweep,
  type SweepResults,
} from "./sweep";
import { SweepForm } from "./SweepForm";
import { Verdict } from "./Verdict";

function Results({ results }: { readonly results: SweepResults }): ReactElement {
  const { settings, ranking, judge, axes, errors, cases, status } = results;
  const instrument = useDocument((state) => state.instrument);
  const isBusy = useJob(({ job }) => job !== null);
  const resume = (): void =>
    canResumeSweep(results)
      ? void resumeSweep(results).catch(reportError)
      : say(
          "The recordings or Lubdub itself have changed since this sweep. Under Change sweep, choose the same recordings again, or run it afresh.",
          "error",
        );
  const [view, setView] = useState("Heat map");
  const wording = useMemo(() => wordingOf(results, ranking), [results, ranking]);
  const values = useMemo(
    () => new Map(variablesOf(instrument).map(({ address, value }) => [address, value])),
    [instrument],
  );
  const isCurrent = (setting: Setting): boolean =>
    axes.every(({ address }) => String(values.get(address)) === String(setting[address]));
  const table = useMemo(() => standingsTable(settings, ranking, judge), [settings, ranking, judge]);
  const shown = useMemo(() => shownStandings(results, ranking), [results, ranking]);
  const shownRows = useMemo(() => new Map(shown.rows.map((row) => [row.index, row])), [shown]);
  const [firstError] = errors;
  const heatMap = (): void => {
    const figure = heatFigure(results, ranking);
    if (figure) openFigureDialog({ figure, name: `${results.instrument.name} sweep` });
    else say("These are too many settings to draw. Export the table.");
  };
  return (
    <>
      <div className="study-section">
        <Verdict results={results} wording={wording} isCurrent={isCurrent} />
        <Outdated instrument={results.instrument} axes={axes} />
        {errors.size > 0 && (
          <p className="finding is-error">
            {formatCount(errors.size, "run")} had an error. The first was on{" "}
            {cases[recordingOfRun(firstError[0])].input}: {firstError[1]}
          </p>
        )}
        <div className="button-row">
          <Segments names={["Heat map", "Table"]} chosen={view} onChoose={setView} />
          <StudyExport
            files={{ Report: REPORT_NAME, "Every score, as CSV": "scores.csv", "The table, as CSV": "standings.csv" }}
            exportFile={(name) => exportSweep(results, name)}
            more={[{ label: "Heat map for print…", run: heatMap }]}
            isDisabled={status !== "done" || ranking.tied === 0}
          />
          {status === "cancelled" && (
            <button type="button" disabled={isBusy} onClick={resume}>
              <Play size={15} aria-hidden /> Resume sweep
            </button>
          )}
          <button type="button" onClick={() => changeForm({ isEditing: true })}>
            <SlidersHorizontal size={15} aria-hidden /> Change sweep
          </button>
        </div>
      </div>
      {view === "Heat map" ? (
        <HeatMap results={results} wording={wording} isCurrent={isCurrent} onChoose={applyToInstrument} />
      ) : (
        <SortableTable
          table={{ columns: shown.columns, rows: table.rows }}
          label="Results of the sweep"
          action="Apply this setting"
          isCurrent={({ index }) => isCurrent(settings[Number(index)])}
          onChoose={({ index }) => applyToInstrument(settings[Number(index)])}
          textOf={({ index }, column) => cellText(shownRows.get(index)!, column)}
        />
      )}
    </>
  );
}

export function SweepView(): ReactElement {
  const results = useSweep((state) => (state.isEditing ? null : state.results));
  return results ? <Results results={results} /> : <SweepForm />;
}
