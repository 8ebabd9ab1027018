import { memo, useEffect, useState, type ReactElement } from "react";
import { shallow } from "zustand/shallow";
import { cellText, signed } from "../base/display";
import { formatNumber } from "../base/quantities";
import type { Column, Table } from "../base/table";
import type { RowPair } from "../charts/differences";
import { useAnswer } from "../store/use-answer";
import { useView, zoomTo } from "../store/view";
import type { TableView, Target } from "../worker/session";
import { useIsVisible } from "./use-size";

type Row = Table["rows"][number];

/** More than a card shows. While results keep changing, the other rows wait, as do whole tables out of view. */
const FIRST_ROWS = 30;
const STILL_MILLISECONDS = 400;
const ROWS_AT_A_TIME = 200;
/** Of a row's length, shown on each side when the graphs zoom to it. */
const ZOOM_MARGIN = 0.12;

function zoomToRow({ start, end }: Row): void {
  const margin = Math.max(0.02, ZOOM_MARGIN * (Number(end) - Number(start)));
  zoomTo([Number(start) - margin, Number(end) + margin]);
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

const middleOf = (start: unknown, end: unknown): number => (Number(start) + Number(end)) / 2;

interface RowProps {
  readonly pair: RowPair;
  readonly columns: Table["columns"];
  readonly alignments: readonly (string | undefined)[];
  readonly isCompared: boolean;
  /** Stands for the three above. */
  readonly layout: string;
}

/** Each answer from the worker is a new object, though most of its rows are as they were. */
const isSameRow = (a: RowProps, b: RowProps): boolean =>
  a.layout === b.layout && shallow(a.pair.now, b.pair.now) && shallow(a.pair.pinned, b.pair.pinned);

/** Each row watches the zoom for itself, so that a zoom redraws only those that it marks or unmarks. */
const DataRow = memo(function DataRow({ pair, columns, alignments, isCompared }: RowProps): ReactElement {
  const { now, pinned } = pair;
  const row = now ?? pinned ?? {};
  const isCentred = useView(({ zoom }) => !!zoom && Math.abs(middleOf(row.start, row.end) - middleOf(...zoom)) < 1e-9);
  return (
    <tr
      data-change={isCompared ? changeOf(pair) : undefined}
      {...(isStretch(row) && { className: "zooms", onClick: () => zoomToRow(row), "aria-current": isCentred })}
    >
      {columns.map((column, i) => (
        <td key={column.key} className={alignments[i]}>
          {i === 0 && isStretch(row) ? (
            <button type="button" title="Zoom the graphs to this row">
              {cellText(row, column)}
            </button>
          ) : (
            cellText(row, column)
          )}
          {now && pinned && <PinnedCell now={now} pinned={pinned} column={column} />}
          {isCompared && i === 0 && !(now && pinned) && <small className="pinned">{now ? "new" : "pinned only"}</small>}
        </td>
      ))}
    </tr>
  );
}, isSameRow);

const Rows = memo(function Rows({ table, count }: { readonly table: TableView; readonly count: number }): ReactElement {
  const { columns, pairs, isCompared } = table;
  const isNumeric = (key: string): boolean =>
    key === "value" || pairs.some(({ now, pinned }) => typeof (now ?? pinned)?.[key] === "number");
  const alignments = columns.map(({ key }) => (isNumeric(key) ? "numeric" : key === "unit" ? "unit" : undefined));
  const layout = JSON.stringify([columns, alignments, isCompared]);
  return (
    <table className={isCompared ? "is-compared" : undefined}>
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
        {pairs.slice(0, count).map((pair, line) => (
          <DataRow
            key={line}
            pair={pair}
            columns={columns}
            alignments={alignments}
            isCompared={isCompared}
            layout={layout}
          />
        ))}
      </tbody>
    </table>
  );
});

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
  const [stillVersion, setStillVersion] = useState(version);
  const [isScrolled, setScrolled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setStillVersion(version), STILL_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [version]);
  const [watch, isVisible] = useIsVisible();
  const table = useAnswer(
    ["table", target, limit],
    isVisible ? version : stillVersion,
    isVisible ? target.path : undefined,
  );
  const count = version === stillVersion || isScrolled || !isVisible ? limit : FIRST_ROWS;
  if (!table) return null;
  const { pairs, total } = table;
  if (total === 0)
    return (
      <p ref={watch} className="placeholder">
        No rows.
      </p>
    );
  return (
    <div
      ref={watch}
      className="data-table"
      tabIndex={0}
      role="group"
      aria-label={`Rows of ${title}`}
      onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop > 0)}
    >
      <Rows table={table} count={count} />
      {total > pairs.length && (
        <button type="button" className="more" onClick={() => setLimit(limit + 5 * ROWS_AT_A_TIME)}>
          Showing {formatNumber(pairs.length)} of {formatNumber(total)} rows. Show more
        </button>
      )}
    </div>
  );
}
