import { own, type Instrument } from "../../document/instrument";
import { formatNumber } from "../../dsp/quantities";
import type { Table } from "../../dsp/table";
import { cellText } from "../../runtime/display";
import { isInEffect } from "../../runtime/params";
import { addressedNodes, valueText, variablesOfNode, type AddressedNode } from "../variables";
import { markup, type Markup } from "./markup";

const MOST_ROWS = 500;
const ROWS_KEPT_TOGETHER = 30;

export function resultTable(title: string, { columns, rows }: Table): Markup {
  if (rows.length === 0) return markup`<p><b>${title}</b>: no rows.</p>`;
  const looks = columns.map(({ key }) => (rows.some((row) => typeof row[key] === "number") ? "numeric" : ""));
  const lines = rows
    .slice(0, MOST_ROWS)
    .map(
      (row) =>
        markup`<tr>${columns.map((column, i) => markup`<td class="${looks[i]}">${cellText(row, column)}</td>`)}</tr>\n`,
    );
  const cut =
    rows.length > MOST_ROWS &&
    ` (the first ${MOST_ROWS} of ${formatNumber(rows.length)} rows; export it as CSV for all)`;
  return markup`<table class="${rows.length <= ROWS_KEPT_TOGETHER && "short"}"><caption>${title}${cut}</caption>
<thead><tr>${columns.map(({ title, unit }, i) => markup`<th class="${looks[i]}">${title}${unit && ` (${unit})`}</th>`)}</tr></thead>
<tbody>${lines}</tbody></table>`;
}

function parameterRow(step: AddressedNode): Markup {
  const { node, owner, path, sources } = step;
  const values = variablesOfNode(step).map(({ param, value, isWired }) => {
    const aside = isWired ? " (overridden by a wire)" : !isInEffect(param, node.params) && " (not in effect)";
    return markup`<div class="typed ${aside && "quiet"}">${param.title}: ${valueText(param, value) || "(empty)"}${aside}</div>`;
  });
  const inputs = [...sources].map(
    ([port, from]) => markup`<div>${own(node.inputs, port)?.title ?? port}: ${from}</div>`,
  );
  const kind = node.definition?.title ?? `${node.entry.type}, unknown to this release`;
  return markup`<tr><th scope="row">${owner}<div class="quiet">${path}${kind !== node.title && ` · ${kind}`}${node.entry.bypassed && " · bypassed"}</div></th><td>${values}</td><td>${inputs}</td></tr>\n`;
}

/** Every parameter and wire of every node, those of sub-instruments too. */
export const parameterTable = (instrument: Instrument): Markup =>
  markup`<table class="parameters"><thead><tr><th>Node</th><th class="values">Parameters</th><th>Wired inputs</th></tr></thead>
<tbody>${addressedNodes(instrument)
    .filter(({ node }) => node.definition?.role !== "note")
    .map(parameterRow)}</tbody></table>`;
