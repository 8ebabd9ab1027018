import { useEffect, useLayoutEffect, useRef, useState, type PointerEvent, type ReactElement } from "react";
import type { Figure } from "../../base/figure";
import type { TimeRange } from "../../base/time-range";
import { xLimits } from "../../charts/limits";
import { Scale } from "../../charts/render/scale";
import { clamp } from "../../dsp/statistics";
import { useTheme } from "../theme";
import type { Box } from "../use-size";
import { drawAxes, nameLanes } from "./canvas/axes";
import { drawSeries } from "./canvas/series";
import { sheetFor } from "./canvas/sheet";
import { drawSpans } from "./canvas/spans";
import { MARGIN } from "./plotly-style";

/** A shorter drag is a click. */
const LEAST_DRAG_PIXELS = 6;

interface Props {
  readonly figure: Figure;
  readonly box: Box;
  readonly label: string;
  /** Null asks for everything. Without it, the time axis is fixed. */
  readonly onZoom?: (range: TimeRange | null) => void;
}

/** Changes when a drawing goes out of date by itself: the font has come, or the window has moved to another screen. */
function useScreenChanges(): number {
  const [changes, setChanges] = useState(0);
  useEffect(() => {
    const count = (): void => setChanges(changes + 1);
    const density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    density.addEventListener("change", count);
    if (changes === 0) void document.fonts.ready.then(count);
    return () => density.removeEventListener("change", count);
  }, [changes]);
  return changes;
}

/** The plotting area. A line follows the pointer, and a drag shades the stretch to zoom to. Neither renders anything. */
function PointerArea({ figure, onZoom }: Pick<Props, "figure" | "onZoom">): ReactElement {
  const mark = useRef<HTMLDivElement>(null);
  const start = useRef<number | null>(null);

  /** In pixels: from where the drag began to the pointer, in order. */
  function follow({ clientX, currentTarget }: PointerEvent): { from: number; to: number; width: number } {
    const { left, width } = currentTarget.getBoundingClientRect();
    const at = clamp(clientX - left, 0, width);
    const [from, to] = [Math.min(at, start.current ?? at), Math.max(at, start.current ?? at)];
    Object.assign(mark.current!.style, { translate: `${from}px`, width: `${to - from}px` });
    return { from, to, width };
  }

  return (
    <div
      className={`pointer-area ${onZoom ? "can-zoom" : ""}`}
      style={{ left: MARGIN.l, right: MARGIN.r, top: MARGIN.t, bottom: MARGIN.b }}
      onPointerMove={follow}
      onPointerDown={(event) => {
        if (!onZoom || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        start.current = follow(event).from;
      }}
      onPointerUp={(event) => {
        const { from, to, width } = follow(event);
        const x = new Scale(xLimits(figure), 0, width);
        if (to - from >= LEAST_DRAG_PIXELS) onZoom?.([x.valueAt(from), x.valueAt(to)]);
      }}
      onLostPointerCapture={(event) => {
        start.current = null;
        follow(event);
      }}
    >
      <div ref={mark} />
    </div>
  );
}

/** Lines and points against time, on a canvas. */
export function TimePlot({ figure, box, label, onZoom }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [theme, screenChanges] = [useTheme((state) => state.theme), useScreenChanges()];

  useLayoutEffect(() => {
    const sheet = sheetFor(canvas.current!, figure, box);
    drawAxes(sheet, figure.x.title);
    drawSpans(sheet, figure.spans ?? []);
    drawSeries(sheet);
    nameLanes(sheet);
    // Like a Plotly graph, the element holds what it shows, and says when it has been drawn.
    const plot = canvas.current!.parentElement!;
    Object.assign(plot, { figure: { ...figure, x: { ...figure.x, range: sheet.x.limits } } });
    plot.dataset.drawings = String(Number(plot.dataset.drawings ?? 0) + 1);
  }, [figure, box, theme, screenChanges]);

  return (
    <div className="plot" role="img" aria-label={label} onDoubleClick={() => onZoom?.(null)}>
      <canvas ref={canvas} style={box} />
      <PointerArea figure={figure} onZoom={onZoom} />
    </div>
  );
}
