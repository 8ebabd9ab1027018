import { useState, type ReactElement } from "react";
import { formatNumber } from "../dsp/quantities";
import type { Table } from "../dsp/table";
import { cellText } from "../runtime/display";
import { useAnswer } from "../store/use-answer";
import { useView } from "../store/view";
import type { Target } from "../store/worker/session";

type Row = Table["rows"][number];

const ROWS_AT_A_TIME = 200;
/** Of a row's length, shown on each side when the graphs zoom to it. */
const ZOOM_MARGIN = 0.12;

function zoomTo({ start, end }: Row): void {
  const margin = Math.max(0.02, ZOOM_MARGIN * (Number(end) - Number(start)));
  useView.setState({ zoom: [Number(start) - margin, Number(end) + margin] });
}

const isStretch = ({ start, end }: Row): boolean =>
  typeof start === "number" && typeof end === "number" && end >= start;

export function DataTable({
  target,
  version,
  title,
}: {
  readonly target: Target;
  readonly version: string;
  readonly title: string;
}): ReactElement | null {
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const table = useAnswer(JSON.stringify([target, version, limit]), (session) => session.table(target, limit));
  const middle = useView(({ zoom }) => zoom && (zoom[0] + zoom[1]) / 2);
  if (!table) return null;
  const { columns, rows, total } = table;
  if (total === 0) return <p className="placeholder">No rows.</p>;
  const alignments = columns.map(({ key }) =>
    key === "value" || rows.some((row) => typeof row[key] === "number")
      ? "numeric"
      : key === "unit"
        ? "unit"
        : undefined,
  );
  const isCentred = (row: Row): boolean =>
    middle !== null && Math.abs((Number(row.start) + Number(row.end)) / 2 - middle) < 1e-9;
  return (
    <div className="data-table" tabIndex={0} role="group" aria-label={`Rows of ${title}`}>
      <table>
        <thead>
          <tr>
            {columns.map(({ key, title, unit }, i) => (
              <th key={key} className={alignments[i]}>
                {title} {unit && <span className="unit">({unit})</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, line) => (
            <tr
              key={line}
              {...(isStretch(row) && {
                className: "zooms",
                onClick: () => zoomTo(row),
                "aria-current": isCentred(row),
              })}
            >
              {columns.map((column, i) => {
                const text = cellText(row, column);
                return (
                  <td key={column.key} className={alignments[i]}>
                    {i === 0 && isStretch(row) ? (
                      <button type="button" title="Zoom the graphs to this row">
                        {text}
                      </button>
                    ) : (
                      text
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {total > rows.length && (
        <button type="button" className="more" onClick={() => setLimit(limit + 5 * ROWS_AT_A_TIME)}>
          Showing {formatNumber(rows.length)} of {formatNumber(total)} rows. Show more
        </button>
      )}
    </div>
  );
}
