import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { version } from "../../../package.json";
import { readoutText, type Scalar } from "../../base/display";
import { formatCount } from "../../base/quantities";
import type { Recording } from "../../base/recording";
import { panelLayout } from "../../charts/panel-layout";
import type { Exercise, Instrument } from "../../document/instrument";
import { PATIENT_FIELDS, patientOf, type PatientField } from "../../document/patient";
import type { SourceFile } from "../../formats/source-file";
import { REGISTRY } from "../../nodes/registry";
import { readingOf } from "../../runner/reading";
import { checkProgram } from "../../runtime/check";
import type { CheckedProgram } from "../../runtime/checked";
import type { Outcomes } from "../../runtime/outcome";
import { tableOf } from "../../runtime/plain";
import { isGraph } from "../../runtime/widget";
import { Citations } from "./citations";
import { reportPage } from "./frame";
import { graphFigure } from "./graph";
import { markup, type Markup } from "./markup";
import { methodsOf } from "./methods";
import { FEW_ROWS, resultTable } from "./tables";

export interface Reported {
  readonly instrument: Instrument;
  readonly outcomes: Outcomes;
  /** Null for the built-in source. */
  readonly recording: Recording | null;
  /** All that the recording was read from. None for a live window. */
  readonly files: readonly SourceFile[];
}

function facts({ instrument, recording, files }: Reported): Markup {
  // They are in the embedded instrument too, so whoever passes the page on must see them at its top.
  const patient = Object.entries(patientOf(instrument)).map(
    ([field, text]) =>
      !!text && markup`<dt>${PATIENT_FIELDS[field as PatientField]}</dt><dd class="typed">${text}</dd>`,
  );
  const labels = recording?.labels ? `, with ${formatCount(recording.labels.length, "label")}` : "";
  const input = !recording
    ? "The instrument's built-in source"
    : recording.live
      ? `A live window of ${recording.name}. It is no file, so it has no checksum.`
      : `${recording.name} (${recording.format})${labels}`;
  const sums = files.map(({ name, bytes }) => markup`<div><code>${bytesToHex(sha256(bytes))}</code> ${name}</div>`);
  return markup`<dl class="facts">${patient}<dt>Input</dt><dd>${input}</dd>
${sums.length > 0 && markup`<dt>SHA-256</dt><dd>${sums}</dd>`}
<dt>Made with</dt><dd>Lubdub ${version}, ${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC</dd></dl>`;
}

const exerciseAnswer = ({ student, question, answer }: Exercise): Markup => markup`<h2>Exercise</h2>
<dl class="facts"><dt>Student</dt><dd class="typed">${student || "No name given"}</dd>
<dt>Question</dt><dd class="typed">${question}</dd>
<dt>Answer</dt><dd class="typed">${answer || "None given"}</dd></dl>`;

/** The front panel's indicators: readouts, short tables, graphs and long tables. */
function results(checked: CheckedProgram, outcomes: Outcomes): Markup {
  const [readouts, shortTables, graphs, tables]: Markup[][] = [[], [], [], []];
  for (const { item, node } of panelLayout(checked)) {
    const widget = item.param === undefined ? node.definition?.widget : undefined;
    if (widget?.role !== "indicator") continue;
    const [title, shown] = [item.label || node.title, outcomes.get(item.node)?.shown];
    const value = shown?.get("value");
    const absent = markup`<p><b>${title}</b>: no value.</p>`;
    if (isGraph(widget)) {
      graphs.push(graphFigure(checked, node, title, shown));
    } else if (widget.kind === "table") {
      const table = tableOf(value);
      (table && table.rows.length > FEW_ROWS ? tables : shortTables).push(table ? resultTable(title, table) : absent);
    } else {
      const unit = value?.kind === "number" && value.data !== null && ` ${String(node.params.unit)}`;
      const text = value ? readoutText(value.data as Scalar, node.params.decimals) : "—";
      readouts.push(
        markup`<div><dt>${title}</dt><dd class="typed" data-indicator="${item.node}">${text}${unit}</dd></div>`,
      );
    }
  }
  return markup`${readouts.length > 0 && markup`<dl class="readouts">${readouts}</dl>`}\n${shortTables}\n${graphs}\n${tables}`;
}

/** The report of one run. The recording's samples are not in it. */
export function reportHtml(reported: Reported, registry = REGISTRY): string {
  const { instrument, outcomes, recording } = reported;
  const checked = checkProgram(instrument, instrument, registry);
  const { warnings, errors } = readingOf(checked, outcomes);
  const citations = new Citations();
  const methods = methodsOf(instrument, (path) => outcomes.get(path), version, citations);
  const body = markup`${facts(reported)}
${errors.map((error) => markup`<p class="finding error"><b>Error.</b> ${error}</p>`)}
${warnings.map((warning) => markup`<p class="finding"><b>Warning.</b> ${warning}</p>`)}
${instrument.exercise && exerciseAnswer(instrument.exercise)}
<h2>Results</h2>
${results(checked, outcomes)}`;
  return reportPage({ instrument, subject: recording?.name, body, methods, citations, outcomes }, registry);
}
