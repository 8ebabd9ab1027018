import { memo, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { createPortal } from "react-dom";
import type { Figure } from "../../base/figure";
import type { TimeRange } from "../../base/time-range";
import { legendOf } from "../../charts/style";
import { useTheme } from "../theme";
import type { Box } from "../use-size";
import { Playhead } from "./overlays";
import { Plot } from "./Plot";
import { TimePlot } from "./TimePlot";
import { marginOf, toPlotly } from "./to-plotly";

export interface DrawingProps {
  readonly figure: Figure;
  readonly box: Box;
  readonly title: string;
  /** Null asks for everything. */
  readonly onZoom?: (range: TimeRange | null) => void;
  /** Where the legend goes. */
  readonly legend?: HTMLElement | null;
  /** Drawn over the plotting area. */
  readonly children?: (figure: Figure) => ReactNode;
}

const Legend = ({ figure }: { readonly figure: Figure }): ReactNode =>
  legendOf(figure).map(({ name, look, colour }, i) => (
    <span key={i}>
      {colour && <i className={`key is-${look}`} style={{ color: `var(--${colour})` }} />}
      {name}
    </span>
  ));

/** These repaint at every edit and zoom, which a canvas does ten times faster. Plotly draws the rest. */
const isAgainstTime = ({ x, lanes }: Figure): boolean =>
  !!(x.isTime || x.isDelay) &&
  lanes.every(({ y, marks }) => !y.isLog && marks.every(({ kind }) => kind === "line" || kind === "points"));

function OtherPlot({ figure, box, title, onZoom }: DrawingProps): ReactElement {
  const theme = useTheme((state) => state.theme);
  const [resets, setResets] = useState(0);
  const canZoom = !!onZoom;
  const plotly = useMemo(
    // Drawing it again undoes a zoom that only Plotly knows of.
    () => (theme && box.width > 0 && resets >= 0 ? toPlotly(figure, box, canZoom) : null),
    [figure, theme, box, canZoom, resets],
  );
  return <Plot figure={plotly} label={title} onZoom={onZoom ?? ((range) => !range && setResets(resets + 1))} />;
}

/** A figure with its legend and overlays. It stays as it is while its graph waits for the next. */
export const Drawing = memo(function Drawing(props: DrawingProps): ReactElement {
  const { figure, box, title, onZoom, legend, children } = props;
  const { l: left, r: right, t: top, b: bottom } = marginOf(figure);
  return (
    <>
      {isAgainstTime(figure) ? (
        box.width > 0 && <TimePlot figure={figure} box={box} label={`${title}, against time`} onZoom={onZoom} />
      ) : (
        <OtherPlot {...props} />
      )}
      {legend && createPortal(<Legend figure={figure} />, legend)}
      <div className="plot-area" style={{ left, right, top, bottom }}>
        {figure.x.isTime && figure.x.range && <Playhead range={figure.x.range} />}
        {children?.(figure)}
      </div>
    </>
  );
});
