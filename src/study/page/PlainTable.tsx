import type { ReactElement } from "react";
import { cellText } from "../../base/display";
import { withUnit } from "../../base/quantities";
import type { Table } from "../../base/table";

/** A small table whose first column names its rows. */
export function PlainTable({ table, label }: { readonly table: Table; readonly label: string }): ReactElement {
  const [first, ...rest] = table.columns;
  return (
    <table className="plain-table" aria-label={label}>
      <thead>
        <tr>
          {table.columns.map(({ key, title, unit = "" }) => (
            <th key={key} scope="col">
              {withUnit(title, unit)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map((row, i) => (
          <tr key={i}>
            <th scope="row">{cellText(row, first)}</th>
            {rest.map((column) => (
              <td key={column.key}>{cellText(row, column)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
