import { useState, type KeyboardEvent, type ReactElement } from "react";
import { SCALE_GRADIENT, scaleColour, scaleCss } from "../../charts/colour-scale";
import type { Setting } from "../../runner/variables";
import { heatCells } from "../sweep/heat-map";
import type { Standing } from "../sweep/ranking";
import type { SweepWording } from "../sweep/wording";
import type { SweepResults } from "./sweep";

interface Props {
  readonly results: SweepResults;
  readonly wording: SweepWording;
  readonly isCurrent: (setting: Setting) => boolean;
  readonly onChoose: (setting: Setting) => void;
}

/** With more columns than this, the numbers would not fit. */
const MOST_NUMBERED_COLUMNS = 12;
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Black or white, whichever stands out more by WCAG's measure. */
function inkOn(share: number): string {
  const [red, green, blue] = scaleColour(share).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000" : "#fff";
}

export function HeatMap({ results, wording, isCurrent, onChoose }: Props): ReactElement {
  const { settings, ranking, status, verdict, isLowestBest } = results;
  const [focus, setFocus] = useState([0, 0]);
  const heat = heatCells(results, ranking);
  if (!heat) return <p className="study-section hint">These are too many settings to draw. The table has them all.</p>;
  const { down, across, others, cells } = heat;
  const columns = across?.values ?? [null];
  // A mean over fewer recordings cannot be set beside the others, so it gets no colour.
  const isComparable = ({ count }: Standing): boolean =>
    count > 0 && (status === "running" || count === ranking.standings[0].count);
  const means = cells
    .flat()
    .filter(isComparable)
    .map(({ mean }) => mean ?? 0);
  const [worst, best] = (isLowestBest ? [Math.max, Math.min] : [Math.min, Math.max]).map((pick) => pick(...means));
  const onKeyDown = (event: KeyboardEvent<HTMLTableElement>): void => {
    const [rows = 0, steps = 0] = ARROWS[event.key] ?? [];
    if (rows === 0 && steps === 0) return;
    event.preventDefault();
    event.currentTarget.tBodies[0].rows[focus[0] + rows]?.querySelectorAll("button")[focus[1] + steps]?.focus();
  };
  return (
    <div className="heat-map">
      <p className="heat-key hint">
        {means.length > 0 && (
          <span>
            {wording.number(worst)} <i style={{ background: SCALE_GRADIENT }} /> {wording.number(best)}
          </span>
        )}
        <span>
          Click a cell to apply it
          {others.length > 0 && `. Each is the best over ${others.map(wording.axis).join(" and ")}`}
        </span>
      </p>
      <table aria-label="Heat map of the sweep" onKeyDown={onKeyDown}>
        <thead>
          {across && (
            <tr>
              <td />
              <th colSpan={columns.length} scope="colgroup">
                {wording.axisWithUnit(across)}
              </th>
            </tr>
          )}
          <tr>
            <th scope="col">{wording.axisWithUnit(down)}</th>
            {columns.map((value, i) => (
              <th key={i} scope="col">
                {across && value !== null ? wording.bare(across, value) : results.judge.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cells.map((line, row) => (
            <tr key={row}>
              <th scope="row">{wording.bare(down, down.values[row])}</th>
              {line.map((standing, column) => {
                const { index, mean, count } = standing;
                const share = best === worst ? 1 : ((mean ?? 0) - worst) / (best - worst);
                const isWinner = index === verdict?.ranking.standings[0].index && count > 0;
                const partial =
                  count > 0 && !isComparable(standing) ? `, on only ${count} of ${ranking.usable} recordings` : "";
                const label = `${wording.setting(settings[index])}: ${mean === null ? "no number" : wording.number(mean)}${partial}${isWinner ? ", the winner" : ""}`;
                return (
                  <td key={column}>
                    <button
                      type="button"
                      className={isWinner ? "is-winner" : undefined}
                      style={isComparable(standing) ? { background: scaleCss(share), color: inkOn(share) } : undefined}
                      title={label}
                      aria-label={label}
                      aria-current={isCurrent(settings[index])}
                      tabIndex={row === focus[0] && column === focus[1] ? 0 : -1}
                      onFocus={() => setFocus([row, column])}
                      onClick={() => onChoose(settings[index])}
                    >
                      {columns.length <= MOST_NUMBERED_COLUMNS &&
                        (mean === null ? status === "done" && "—" : wording.number(mean))}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
