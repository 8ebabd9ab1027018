import { Printer } from "lucide-react";
import { useMemo, useState, type MouseEvent, type ReactElement } from "react";
import { formatNumber, withUnit } from "../../base/quantities";
import type { Column, Table } from "../../base/table";
import { layOut } from "../../charts/render/layout";
import { toSvg } from "../../charts/render/svg";
import { IconButton } from "../../widgets/IconButton";
import { openFigureDialog } from "../../widgets/plots/figure-dialog";
import { useSize } from "../../widgets/use-size";
import { distributionFigure, distributionOf, groupColumns, numberColumns, type Dot } from "../batch/distribution";

interface Props {
  readonly table: Table;
  /** The instrument's. */
  readonly name: string;
  readonly isCurrent: (input: string) => boolean;
  readonly onChoose: (input: string) => void;
}

const REACH_PIXELS = 12;
const MOST_OUTLIERS_LISTED = 24;

const options = (columns: readonly Column[]): ReactElement[] =>
  columns.map(({ key, title, unit = "" }) => (
    <option key={key} value={key}>
      {withUnit(title, unit)}
    </option>
  ));

/** The distribution of any number, by any column. A click on a dot opens its recording. */
export function CohortView({ table, name, isCurrent, onChoose }: Props): ReactElement {
  const [numbers, groupings] = useMemo(() => [numberColumns(table), groupColumns(table)], [table]);
  const [keys, setKeys] = useState({ of: "", by: "" });
  const [pointed, point] = useState<Dot>();
  const [attach, { width }] = useSize();
  const column =
    numbers.find(({ key }) => key === keys.of) ?? numbers.find(({ key }) => key.includes("heartRate")) ?? numbers.at(0);
  const by = groupings.find(({ key }) => key === keys.by);
  const drawn = useMemo(() => {
    if (!column || width === 0) return null;
    const groups = distributionOf(table, column.key, by?.key);
    const figure = distributionFigure(groups, column, by);
    const layout = layOut(figure, { width, fontSize: 11, plotHeight: Math.max(150, 44 * groups.length) });
    const svg = toSvg(layout, `Distribution of ${column.title}`, (ink) => `var(--${ink})`);
    return { figure, layout, svg, dots: groups.flatMap(({ dots }) => dots) };
  }, [table, column, by, width]);
  if (!column)
    return <p className="study-section hint">This batch gave no numbers. Add a number indicator, and run it again.</p>;

  const placeOf = ({ value, y }: Dot): { left: number; top: number } => {
    const [left, top] = drawn!.layout.place(value, y);
    return { left, top };
  };
  const nearest = ({ clientX, clientY, currentTarget }: MouseEvent): Dot | undefined => {
    const { x, y } = currentTarget.getBoundingClientRect();
    const distance = (dot: Dot): number => Math.hypot(x + placeOf(dot).left - clientX, y + placeOf(dot).top - clientY);
    return drawn?.dots.filter((dot) => distance(dot) < REACH_PIXELS).sort((a, b) => distance(a) - distance(b))[0];
  };
  const textOf = ({ input, value }: Dot): string => `${input}: ${formatNumber(value)} ${column.unit ?? ""}`;
  const outliers = drawn?.dots.filter(({ isOutlier }) => isOutlier) ?? [];
  const missing = table.rows.length - (drawn?.dots.length ?? table.rows.length);
  return (
    <div className="study-section is-scrolled">
      <div className="cohort-fields">
        <select
          aria-label="Number"
          value={column.key}
          onChange={({ target }) => setKeys({ ...keys, of: target.value })}
        >
          {options(numbers)}
        </select>
        by
        <select
          aria-label="Grouped by"
          value={by?.key ?? ""}
          onChange={({ target }) => setKeys({ ...keys, by: target.value })}
        >
          <option value="">Nothing</option>
          {options(groupings)}
        </select>
        <IconButton
          icon={Printer}
          label="Figure for print"
          onClick={() => drawn && openFigureDialog({ figure: drawn.figure, name: `${name} ${column.title}` })}
        />
      </div>
      <div
        ref={attach}
        className={pointed ? "distribution is-pointing" : "distribution"}
        onMouseMove={(event) => point(nearest(event))}
        onMouseLeave={() => point(undefined)}
        onClick={(event) => void (nearest(event) && onChoose(nearest(event)!.input))}
      >
        {/* toSvg escapes every text. */}
        <div dangerouslySetInnerHTML={{ __html: drawn?.svg ?? "" }} />
        {drawn?.dots
          .filter((dot) => dot === pointed || isCurrent(dot.input))
          .map((dot) => (
            <i key={dot.input} style={placeOf(dot)} />
          ))}
      </div>
      <p className="hint">
        {pointed
          ? textOf(pointed)
          : `Click a dot to open its recording.${missing > 0 ? ` ${missing} gave no number.` : ""}`}
      </p>
      {outliers.length > 0 && (
        <div className="chips" role="group" aria-label="Outliers">
          {outliers.slice(0, MOST_OUTLIERS_LISTED).map((dot) => (
            <button
              key={dot.input}
              type="button"
              aria-pressed={isCurrent(dot.input)}
              onClick={() => onChoose(dot.input)}
            >
              {textOf(dot)}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
