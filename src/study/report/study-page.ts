import { formatCount, withUnit } from "../../base/quantities";
import type { Table } from "../../base/table";
import { quantile } from "../../dsp/quantile";
import { distributionFigure, distributionOf, numberColumns } from "../batch/distribution";
import { titledSummary, type Row } from "../batch/summary";
import type { RunRecord } from "../files/record";
import { confusionTables, figuresIn, figuresTable, type Scoreboard } from "../score/scoreboard";
import { conclusionOf } from "../sweep/conclusion";
import { recordingOfRun, type Swept } from "../sweep/design";
import { heatFigure } from "../sweep/heat-map";
import { shownStandings } from "../sweep/standings";
import type { Verdict } from "../sweep/verdict";
import { wordingOf } from "../sweep/wording";
import { Citations } from "./citations";
import { reportPage } from "./frame";
import { printedFigure } from "./graph";
import { markup, type Markup } from "./markup";
import { instrumentMethods, scoringMethods, selectionMethods } from "./study-methods";
import { resultTable } from "./tables";

const MOST_STANDINGS = 12;
const MOST_DISTRIBUTIONS = 3;

/** It has no date, so the same study always gives the same page. */
function facts({ version, build, patients }: RunRecord, count: number, failed: number): Markup {
  return markup`<dl class="facts"><dt>Input</dt><dd>${formatCount(count, "recording")}${failed > 0 && `, ${failed} with errors`}. ${patients}</dd>
<dt>Made with</dt><dd>Lubdub ${version}, build <code>${build}</code>. run.json has the SHA-256 of every input and model.</dd></dl>`;
}

export function sweepReport(record: RunRecord, swept: Swept, verdict: Verdict): string {
  const { instrument, cases, errors, settings } = swept;
  const { ranking } = verdict;
  const [wording, citations] = [wordingOf(swept, ranking), new Citations()];
  const { table, finding, notes } = conclusionOf(swept, verdict);
  const [heat, standings] = [heatFigure(swept, ranking), shownStandings(swept, ranking)];
  const failed = new Set([...errors.keys()].map(recordingOfRun)).size;
  const body = markup`${facts(record, cases.length, failed)}
<h2>Results</h2>
<p>The winner is ${wording.setting(settings[ranking.standings[0].index])}. <b>${finding}</b></p>
${resultTable("The winner beside the present setting", table)}
<p class="quiet">${notes.join(" ")}</p>
${heat && printedFigure(heat, "Every setting, on the recordings that chose")}
${resultTable("The first settings, on the recordings that chose", { ...standings, rows: standings.rows.slice(0, MOST_STANDINGS) })}`;
  const methods = [
    ...instrumentMethods(instrument, Object.keys(record.inputs).length > 0, citations),
    ...selectionMethods(swept, wording, citations),
  ];
  return reportPage({ instrument, subject: "a sweep", body, methods, citations });
}

function quartilesTable(summary: Table): Table {
  const titles = {
    name: "Number",
    count: "Recordings",
    middle: "Median",
    low: "Lower quartile",
    high: "Upper quartile",
  };
  return {
    columns: Object.entries(titles).map(([key, title]) => ({ key, title })),
    rows: numberColumns(summary).map(({ key, title, unit = "" }) => {
      const values = summary.rows.map((row) => row[key]).filter((cell) => typeof cell === "number");
      const [low, middle, high] = [0.25, 0.5, 0.75].map((at) => Number(quantile(values, at).toPrecision(3)));
      return { name: withUnit(title, unit), count: values.length, middle, low, high };
    }),
  };
}

export function batchReport(record: RunRecord, rows: readonly Row[], scoreboard: Scoreboard): string {
  const { instrument } = record;
  const [summary, citations] = [titledSummary(instrument, rows), new Citations()];
  const names = figuresIn(scoreboard.figures).map(([name]) => name);
  const distributions = numberColumns(summary)
    .slice(0, MOST_DISTRIBUTIONS)
    .map((column) => printedFigure(distributionFigure(distributionOf(summary, column.key), column), column.title));
  const body = markup`${facts(record, rows.length, rows.filter(({ errors }) => errors.length > 0).length)}
<h2>Results</h2>
${names.length > 0 && resultTable("Against the labels", figuresTable(scoreboard))}
${confusionTables(scoreboard).map((table) => resultTable("Confusion matrix", table))}
${resultTable("Over the cohort", quartilesTable(summary))}
${distributions}`;
  const methods = [...instrumentMethods(instrument, true, citations), ...scoringMethods(names, citations)];
  return reportPage({ instrument, subject: "a batch", body, methods, citations });
}
