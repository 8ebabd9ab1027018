import type { PlotlyHTMLElement } from "plotly.js-dist-min";
import { useEffect, useEffectEvent, useRef, type ReactElement } from "react";
import type { Figure, FigureView } from "../../base/figure";
import type { GraphNode } from "../../charts/figure-of";
import { defaultParams, type NodeDefinition, type ParamValues } from "../../runtime/define-node";
import { useAnswer } from "../../store/use-answer";
import { useView } from "../../store/view";
import type { Target } from "../../worker/session";
import { useIsVisible, useSize } from "../use-size";
import { Drawing, type DrawingProps } from "./Drawing";
import { figuresOnShow } from "./picture";
import { MARGIN } from "./plotly-style";
import { zoomedFigure } from "./to-plotly";
import { moved, type Zoom } from "./zoom";

interface Props extends Pick<DrawingProps, "title" | "legend" | "children"> {
  readonly target: Target;
  /** Of the values drawn. */
  readonly version: string;
  readonly node: GraphNode;
  readonly sources?: FigureView["sources"];
  readonly zoom?: Zoom;
  /** A figure that the page made, to draw in place of the worker's. */
  readonly ownFigure?: Figure;
}

/** For drawing a value that is wired to no graph. */
export const borrowedGraph = (definition: NodeDefinition, params: ParamValues = {}): GraphNode => ({
  entry: { type: definition.type },
  inputs: definition.inputs,
  params: { ...defaultParams(definition), ...params },
});

/** Asks the worker for just what fits its pixels, and only while it is on screen. */
export function Graph({ target, version, node, sources = {}, zoom, ownFigure, ...drawing }: Props): ReactElement {
  const [measure, box] = useSize();
  const [watch, isVisible] = useIsVisible();
  const frame = useRef<HTMLDivElement>(null);
  const columns = Math.max(16, box.width - MARGIN.l - MARGIN.r);
  const range = useView(() => (isVisible ? zoom?.range() : undefined));
  const view = { range, columns, sources };
  const answer = useAnswer(
    isVisible && box.width > 0 && !ownFigure ? ["figure", target, node, view] : null,
    version,
    target.path,
  );
  const [figure, canZoom] = [ownFigure ?? answer, !!zoom];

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

  return (
    <div ref={frame} className="plot-frame">
      <div ref={measure} className="fill">
        <div ref={watch} className="fill">
          {figure === null && <p className="placeholder">There is nothing to draw.</p>}
          {figure && <Drawing {...drawing} figure={figure} box={box} onZoom={zoom?.set} />}
        </div>
      </div>
    </div>
  );
}
