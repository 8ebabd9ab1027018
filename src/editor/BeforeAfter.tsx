import { useState, type ReactElement } from "react";
import { graph } from "../nodes/indicators/graphs";
import { useDocument } from "../store/document";
import { useRuns } from "../store/runs";
import { useAnswer } from "../store/use-answer";
import { useView, zoomTo } from "../store/view";
import { PlayButton, PlayOptionsMenu } from "../widgets/PlayButton";
import { borrowedGraph, Graph } from "../widgets/plots/Graph";
import type { Port } from "../worker/previews";
import type { ValueReport } from "../worker/reports";
import { findOnShow } from "./canvas/handle";
import type { VisibleNode } from "./geometry";
import { usePreviewOrder } from "./node/use-preview-order";

const COLUMNS = 900;
/** Two beats are too short to judge by ear. */
const LEAST_SECONDS_PLAYED = 5;
const GRAPH = borrowedGraph(graph);

const useValue = (port: Port | undefined): ValueReport | undefined =>
  useRuns(
    ({ reports }) =>
      port && (reports.get(port.path)?.outputs[port.output] ?? reports.get(port.path)?.shown[port.output]),
  );

function Comparison({ node, face }: VisibleNode): ReactElement | null {
  const wanted = usePreviewOrder(node, face);
  const [before, after] = [useValue(wanted?.order.before), useValue(wanted?.order.after[0])];
  const isShown =
    !!wanted &&
    !!after &&
    ["waveform", "peaks", "intervals"].includes(after.kind) &&
    [before, after].some((value) => value?.kind === "waveform");
  const figures = useAnswer(isShown ? ["largePreview", wanted.order, COLUMNS] : null, wanted?.version ?? "");
  const [legend, setLegend] = useState<HTMLElement | null>(null);
  if (!isShown) return null;
  const { order, version } = wanted;
  const [start, end] = order.range;
  const shared = { target: order.after[0], version, node: GRAPH };
  const whole = after.kind === "waveform" ? after.extent : before?.extent;
  const player = (label: string, port: Port | undefined, value: ValueReport | undefined): ReactElement | null => {
    if (!port || value?.kind !== "waveform" || !value.extent) return null;
    const from = start < value.extent[1] ? Math.max(start, value.extent[0]) : value.extent[0];
    const to = Math.min(value.extent[1], Math.max(end, from + LEAST_SECONDS_PLAYED));
    return (
      <span className="player">
        <PlayButton target={port} range={() => [from, to]} label={`Play ${label}`} />
        {label}
      </span>
    );
  };
  return (
    <section className="card before-after" aria-label={`Before and after ${node.title}`}>
      <header>
        <h2>{node.title}</h2>
        <span ref={setLegend} className="legend" />
        {player("before", order.before, before)}
        {player("after", order.after[0], after)}
        <PlayOptionsMenu />
      </header>
      {figures && (
        <div className="card-body">
          <Graph
            {...shared}
            title="Before and after"
            ownFigure={figures[0]}
            legend={legend}
            zoom={figures[0].x.isTime && whole ? { range: () => order.range, whole, set: zoomTo } : undefined}
          />
          <Graph {...shared} title="Spectra before and after" ownFigure={figures[1]} />
        </div>
      )}
    </section>
  );
}

/** The selected node's preview in large, with the spectra of its input and output. */
export function BeforeAfter(): ReactElement | null {
  const id = useView(({ selection, layout }) => (selection.length === 1 && layout !== "panel" ? selection[0] : null));
  const visible = useDocument(() => findOnShow(id));
  return visible?.face.look === "step" ? <Comparison key={id} {...visible} /> : null;
}
