import { useState, type ReactElement } from "react";
import { formatNumber } from "../dsp/quantities";
import type { Column, Table } from "../dsp/table";
import { cellText, signed } from "../runtime/display";
import { usePinId } from "../store/pin";
import { useAnswer } from "../store/use-answer";
import { useView } from "../store/view";
import type { Target } from "../store/worker/session";
import type { RowPair } from "../study/differences";

type Row = Table["rows"][number];

const ROWS_AT_A_TIME = 200;
/** Of a row's length, shown on each side when the graphs zoom to it. */
const ZOOM_MARGIN = 0.12;

function zoomTo({ start, end }: Row): void {
  const margin = Math.max(0.02, ZOOM_MARGIN * (Number(end) - Number(start)));
  useView.setState({ zoom: [Number(start) - margin, Number(end) + margin] });
}

const changeOf = ({ now, pinned }: RowPair): string | undefined => (!now ? "gone" : pinned ? undefined : "new");

const isStretch = ({ start, end }: Row): boolean =>
  typeof start === "number" && typeof end === "number" && end >= start;

/** What a cell was in the pinned run, if that differs. */
function PinnedCell({
  now,
  pinned,
  column,
}: {
  readonly now: Row;
  readonly pinned: Row;
  readonly column: Column;
}): ReactElement | null {
  const [a, b] = [now[column.key], pinned[column.key]];
  if ((a ?? null) === (b ?? null)) return null;
  const change = typeof a === "number" && typeof b === "number" ? a - b : null;
  const size = change !== null && cellText({ ...now, [column.key]: Math.abs(change) }, column);
  return (
    <small className="pinned" title="The pinned value, and the change since">
      <span className="visually-hidden">pinned </span>
      {cellText(pinned, column)}
      {size && ` (${signed(change, size)})`}
    </small>
  );
}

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
  const table = useAnswer(JSON.stringify([target, version, usePinId(), limit]), (session) =>
    session.table(target, limit),
  );
  const middle = useView(({ zoom }) => zoom && (zoom[0] + zoom[1]) / 2);
  if (!table) return null;
  const { columns, pairs, total, isCompared } = table;
  const rows = pairs.map(({ now, pinned }) => now ?? pinned ?? {});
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
              data-change={isCompared ? changeOf(pairs[line]) : undefined}
              {...(isStretch(row) && {
                className: "zooms",
                onClick: () => zoomTo(row),
                "aria-current": isCentred(row),
              })}
            >
              {columns.map((column, i) => {
                const [text, { now, pinned }] = [cellText(row, column), pairs[line]];
                return (
                  <td key={column.key} className={alignments[i]}>
                    {i === 0 && isStretch(row) ? (
                      <button type="button" title="Zoom the graphs to this row">
                        {text}
                      </button>
                    ) : (
                      text
                    )}
                    {now && pinned && <PinnedCell now={now} pinned={pinned} column={column} />}
                    {isCompared && i === 0 && !(now && pinned) && (
                      <small className="pinned">{now ? "new" : "pinned only"}</small>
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
