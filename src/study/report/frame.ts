import { writeInstrument } from "../../document/file";
import { allPrograms, type Instrument } from "../../document/instrument";
import { embeddingOf } from "../../document/report-embedding";
import { REGISTRY } from "../../nodes/registry";
import { addressedNodes } from "../../runner/variables";
import { checkProgram } from "../../runtime/check";
import type { Outcomes } from "../../runtime/outcome";
import type { Citations } from "./citations";
import { ARROW_HEAD, diagramFigures } from "./diagram";
import { Markup, markup } from "./markup";
import STYLE from "./report.css?raw";
import { parameterTable } from "./tables";

interface Parts {
  readonly instrument: Instrument;
  /** What the instrument ran on. */
  readonly subject?: string;
  /** All that comes before the methods. */
  readonly body: Markup;
  readonly methods: readonly string[];
  readonly citations: Citations;
  readonly outcomes?: Outcomes;
}

/** What every report shares. It is one page that needs nothing else: no script, no font and no request. */
export function reportPage(parts: Parts, registry = REGISTRY): string {
  const { instrument, subject, body, methods, citations, outcomes = new Map() } = parts;
  const notes = addressedNodes(instrument).filter(({ node }) => node.definition?.role === "note" && node.params.text);
  const diagrams = allPrograms(instrument).flatMap((program) =>
    diagramFigures(
      program === instrument ? "Block diagram" : `Sub-instrument ${program.name}`,
      checkProgram(program, instrument, registry),
    ),
  );
  const name = instrument.name || "Untitled";
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}${subject && `: ${subject}`}</title>
${new Markup(embeddingOf(writeInstrument(instrument)))}
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<h1>${name}</h1>
<p class="typed">${instrument.description}</p>
<p class="quiet">For teaching and research, not diagnosis.</p>
${body}
<h2>Methods</h2>
${methods.map((paragraph) => markup`<p>${paragraph}</p>`)}
${citations.list()}
${notes.length > 0 && markup`<h2>Notes</h2>${notes.map(({ node }) => markup`<p class="typed">${String(node.params.text)}</p>`)}`}
<h2>Diagram</h2>
${diagrams}
<h2>Parameters</h2>
${parameterTable(instrument, outcomes)}
</main>
<footer>This page carries its instrument, but no recording. Open the page in Lubdub to restore the instrument.</footer>
${ARROW_HEAD}
</body>
</html>
`.text;
}
