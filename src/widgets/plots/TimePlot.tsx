import { useEffectEvent, useLayoutEffect, useRef, type ReactElement } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Figure } from "../../base/figure";
import type { TimeRange } from "../../base/time-range";
import { useTheme } from "../theme";
import type { Box } from "../use-size";
import { lookOf, optionsOf, redraw } from "./to-uplot";

interface Props {
  readonly figure: Figure;
  readonly box: Box;
  readonly label: string;
  /** Null asks for everything. Without it, the time axis is fixed. */
  readonly onZoom?: (range: TimeRange | null) => void;
}

/** Like a Plotly graph, the element holds what it shows, and says when it has been drawn. */
function announce(element: HTMLElement, figure: Figure, { scales: { x } }: uPlot): void {
  Object.assign(element, { figure: { ...figure, x: { ...figure.x, range: [x.min, x.max] } } });
  element.dataset.drawings = String(Number(element.dataset.drawings ?? 0) + 1);
}

/** Lines and points against time, on a canvas. */
export function TimePlot({ figure, box, label, onZoom }: Props): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const shown = useRef(figure);
  const theme = useTheme((state) => state.theme);
  const zoomed = useEffectEvent((range: TimeRange) => onZoom?.(range));
  const size = useEffectEvent(() => box);
  const [look, canZoom] = [lookOf(figure), !!onZoom];

  useLayoutEffect(() => void (shown.current = figure), [figure]);
  useLayoutEffect(() => {
    const options = optionsOf(() => shown.current, size(), canZoom ? (range) => zoomed(range) : undefined);
    const made = (plot.current = new uPlot(options, [[]], element.current!));
    // A canvas keeps the letters that it was drawn with.
    void document.fonts.ready.then(() => plot.current === made && made.redraw(false, true));
    return () => {
      plot.current = null;
      made.destroy();
    };
  }, [look, theme, canZoom]);
  useLayoutEffect(() => {
    redraw(plot.current!, figure, box);
    announce(element.current!, figure, plot.current!);
  }, [figure, look, box, theme, canZoom]);

  return (
    <div
      ref={element}
      className={`plot ${canZoom ? "can-zoom" : ""}`}
      role="img"
      aria-label={label}
      onDoubleClick={() => onZoom?.(null)}
    />
  );
}
