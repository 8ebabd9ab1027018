import type { PlotlyHTMLElement } from "plotly.js-dist-min";
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactElement, type ReactNode } from "react";
import { createPortal } from "react-dom";
import type { Figure, FigureView } from "../../base/figure";
import type { TimeRange } from "../../base/time-range";
import type { GraphNode } from "../../charts/figure-of";
import { legendOf } from "../../charts/style";
import { defaultParams, type NodeDefinition, type ParamValues } from "../../runtime/define-node";
import { useAnswer } from "../../store/use-answer";
import { useView } from "../../store/view";
import type { Target } from "../../worker/session";
import { useTheme } from "../theme";
import { useIsVisible, useSize } from "../use-size";
import { Playhead } from "./overlays";
import { figuresOnShow } from "./picture";
import { Plot } from "./Plot";
import { MARGIN } from "./plotly-style";
import { TimePlot } from "./TimePlot";
import { marginOf, toPlotly, zoomedFigure } from "./to-plotly";
import { moved } from "./zoom";

/** A time axis that is the caller's to set. Null asks for everything. */
export interface Zoom {
  /** Asked again whenever the view changes, so that a zoom need render only the graphs in sight. */
  readonly range: () => TimeRange;
  readonly whole: TimeRange;
  readonly set: (range: TimeRange | null) => void;
}

interface Props {
  readonly target: Target;
  /** Of the values drawn. */
  readonly version: string;
  readonly title: string;
  readonly node: GraphNode;
  readonly sources?: FigureView["sources"];
  readonly zoom?: Zoom;
  /** A figure that the page made, to draw in place of the worker's. */
  readonly ownFigure?: Figure;
  /** Where the legend goes. */
  readonly legend?: HTMLElement | null;
  /** Drawn over the plotting area. */
  readonly children?: (figure: Figure) => ReactNode;
}

/** For drawing a value that is wired to no graph. */
export const borrowedGraph = (definition: NodeDefinition, params: ParamValues = {}): GraphNode => ({
  entry: { type: definition.type },
  inputs: definition.inputs,
  params: { ...defaultParams(definition), ...params },
});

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

/** Asks the worker for just what fits its pixels, and only while it is on screen. */
export function Graph({
  target,
  version,
  title,
  node,
  sources = {},
  zoom,
  ownFigure,
  legend,
  children,
}: Props): ReactElement {
  const [measure, box] = useSize();
  const [watch, isVisible] = useIsVisible();
  const frame = useRef<HTMLDivElement>(null);
  const theme = useTheme((state) => state.theme);
  const [resets, setResets] = useState(0);
  const columns = Math.max(16, box.width - MARGIN.l - MARGIN.r);
  const range = useView(() => (isVisible ? zoom?.range() : undefined));
  const view = { range, columns, sources };
  const answer = useAnswer(
    isVisible && box.width > 0 && !ownFigure ? ["figure", target, node, view] : null,
    version,
    target.path,
  );
  const [figure, canZoom] = [ownFigure ?? answer, !!zoom];
  const plotly = useMemo(
    // Drawing it again undoes a zoom that only Plotly knows of.
    () =>
      figure && !isAgainstTime(figure) && theme && box.width > 0 && resets >= 0 ? toPlotly(figure, box, canZoom) : null,
    [figure, theme, box, canZoom, resets],
  );

  useEffect(() => {
    const element = frame.current;
    if (!element || !figure) return undefined;
    figuresOnShow.set(element, () =>
      zoomedFigure(figure, element.querySelector<PlotlyHTMLElement>(".plot")?.layout ?? {}),
    );
    return () => void figuresOnShow.delete(element);
  }, [figure]);

  const onWheel = useEffectEvent((event: WheelEvent, element: HTMLElement): void => {
    const { deltaX, deltaY, shiftKey, ctrlKey } = event;
    const sideways = shiftKey ? deltaX || deltaY : Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : 0;
    if (!zoom || (!ctrlKey && sideways === 0)) return;
    event.preventDefault();
    const about = (event.clientX - element.getBoundingClientRect().left - MARGIN.l) / columns;
    const change = ctrlKey ? { scale: Math.exp(deltaY / 300), about } : { shift: sideways / columns };
    zoom.set(moved(zoom.range(), zoom.whole, change));
  });
  // React's own wheel listener is passive, and could not stop the page from zooming. Adding one repaints the page.
  useEffect(() => {
    const element = frame.current;
    if (!element || !canZoom) return undefined;
    const listener = (event: WheelEvent): void => onWheel(event, element);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, [canZoom]);

  const { l: left, r: right, t: top, b: bottom } = figure ? marginOf(figure) : MARGIN;
  const onZoom = zoom?.set ?? ((range: TimeRange | null) => !range && setResets(resets + 1));
  return (
    <div ref={frame} className="plot-frame">
      <div ref={measure} className="fill">
        <div ref={watch} className="fill">
          {figure === null ? (
            <p className="placeholder">There is nothing to draw.</p>
          ) : figure && isAgainstTime(figure) ? (
            box.width > 0 && <TimePlot figure={figure} box={box} label={`${title}, against time`} onZoom={zoom?.set} />
          ) : (
            figure && <Plot figure={plotly} label={title} onZoom={onZoom} />
          )}
        </div>
      </div>
      {figure && legend && createPortal(<Legend figure={figure} />, legend)}
      {figure && (
        <div className="plot-area" style={{ left, right, top, bottom }}>
          {figure.x.isTime && figure.x.range && <Playhead range={figure.x.range} />}
          {children?.(figure)}
        </div>
      )}
    </div>
  );
}
