import { Pencil, Ruler } from "lucide-react";
import { lazy, Suspense, use, useMemo, useState, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Figure } from "../../base/figure";
import { formatNumber, formatSeconds } from "../../base/quantities";
import { widest, type TimeRange } from "../../base/time-range";
import { sourceTitles } from "../../charts/figure-of";
import { xLimits, yLimits } from "../../charts/limits";
import { curveFigure } from "../../charts/other-plots";
import { useDocument, usePath } from "../../store/document";
import { useReport, useRuns } from "../../store/runs";
import { useAnswer } from "../../store/use-answer";
import { useView, zoomTo } from "../../store/view";
import { ExportMenu } from "../../widgets/ExportMenu";
import { IconButton } from "../../widgets/IconButton";
import { PlayButton } from "../../widgets/PlayButton";
import { Graph } from "../../widgets/plots/Graph";
import { Cursor, ThresholdGrip } from "../../widgets/plots/overlays";
import type { Zoom } from "../../widgets/plots/zoom";
import type { Target } from "../../worker/session";
import { measurerOf } from "../corrections/measurer";
import { sharesTime } from "../time-axis";
import { Card, hasValue, WholeTime, type IndicatorProps } from "./Card";
import { thresholdSetter } from "./threshold-drag";

const Corrector = lazy(() => import("../corrections/Corrector"));

const ONE_SECOND: TimeRange = [0, 1];

function CursorReadout({
  target,
  version,
  times,
}: {
  readonly target: Target;
  readonly version: string;
  readonly times: TimeRange;
}): ReactElement {
  const signals = useAnswer(["samplesAt", target, times], version, target.path) ?? [];
  // One level for each signal, in the order of the legend.
  const levels = (pick: (a: number, b: number) => number): string =>
    signals
      .map(([a, b]) => pick(a ?? NaN, b ?? NaN))
      .map((level) => (Number.isNaN(level) ? "—" : formatNumber(Number(level.toPrecision(3)))))
      .join(" | ") || "—";
  return (
    <p className="cursor-readout">
      <span>
        <b>A</b> {formatSeconds(times[0])}, {levels((a) => a)}
      </span>
      <span>
        <b>B</b> {formatSeconds(times[1])}, {levels((_, b) => b)}
      </span>
      <span>
        <b>B − A</b> {formatSeconds(times[1] - times[0])}, {levels((a, b) => b - a)}
      </span>
    </p>
  );
}

function Threshold({ id, figure }: { readonly id: string; readonly figure: Figure }): ReactElement | null {
  const checked = useDocument((state) => state.checked);
  const line = figure.lanes.at(0)?.marks.find((mark) => mark.kind === "line" && mark.port === "threshold");
  if (!line?.y.length || figure.lanes.length > 1) return null;
  const [level, scale] = [line.y[line.y.length - 1], yLimits(figure.lanes[0])];
  const set = thresholdSetter(checked, id, level, scale[1]);
  return set && <ThresholdGrip level={level} scale={scale} begin={() => set} />;
}

/** Only a waveform graph has one. */
function useTimeAxis({ node, report }: IndicatorProps): Zoom | undefined {
  const sharedWhole = use(WholeTime);
  const [ownZoom, setOwnZoom] = useState<TimeRange | null>(null);
  if (node.definition?.widget?.kind !== "graph") return undefined;
  if (sharesTime(node, report))
    return { range: () => useView.getState().zoom ?? sharedWhole, whole: sharedWhole, set: zoomTo };
  const extent = widest(Object.values(report?.shown ?? {}).map((value) => value.extent));
  const whole = extent && extent[1] > extent[0] ? extent : ONE_SECOND;
  return { range: () => ownZoom ?? whole, whole, set: setOwnZoom };
}

/** A number's history lives in the page: each run that gives a strip chart a new value adds a point. */
function useHistory({ node, report }: IndicatorProps): Figure | undefined {
  const [history, setHistory] = useState({ version: "", count: 0, values: [] as number[] });
  const widget = node.definition?.widget;
  const isKept = widget?.kind === "chart" && !widget.figure && report?.shown.value?.kind === "number";
  if (isKept && report.state === "done" && report.version !== history.version) {
    const values = [...history.values, Number(report.shown.value.scalar ?? NaN)].slice(-Number(node.params.points));
    setHistory({ version: report.version, count: history.count + 1, values });
  }
  const title = String(node.params.yTitle) || "Y";
  return useMemo(() => {
    const y = Float64Array.from(history.values);
    const x = y.map((_, i) => history.count - y.length + i + 1);
    return isKept ? curveFigure(x, y, { title: "Update" }, { title }) : undefined;
  }, [history, isKept, title]);
}

/** Every kind of graph. */
export function GraphCard(props: IndicatorProps): ReactElement {
  const { node, title, report } = props;
  const { id, type, terminals } = node.entry;
  const target = { path: usePath(id) };
  const [zoom, history] = [useTimeAxis(props), useHistory(props)];
  const [cursors, setCursors] = useState<TimeRange | null>(null);
  const [legend, setLegend] = useState<HTMLElement | null>(null);
  const sources = useDocument(useShallow(({ checked }) => sourceTitles(checked, id)));
  const measurer = useDocument(({ checked }) => measurerOf(checked, id));
  const doubt = useReport(measurer ?? id)?.outputs.doubt?.scalar;
  const recording = useRuns((runs) => (runs.live ? null : runs.recording));
  const [isCorrecting, setCorrecting] = useState(false);
  const [bar, setBar] = useState<HTMLElement | null>(null);
  const hasBar = !!measurer && !!recording && (isCorrecting || !!doubt);
  if (!hasValue(report)) return <Card {...props}>{null}</Card>;

  const values = Object.keys(node.inputs).flatMap((port) => report.shown[port] ?? []);
  const thirds = ([start, end]: TimeRange): TimeRange => [(2 * start + end) / 3, (start + 2 * end) / 3];
  const tools = (
    <>
      <span ref={setLegend} className="legend" />
      {zoom && values.at(0)?.kind === "waveform" && (
        <PlayButton target={target} range={zoom.range} label={`Play ${title}`} hasOptions />
      )}
      {measurer && (
        <IconButton
          icon={Pencil}
          label="Correct sounds"
          title={recording ? "Correct sounds" : "Corrections belong to a recording. Open or record one."}
          disabled={!recording}
          isOn={isCorrecting && !!recording}
          onClick={() => setCorrecting(!isCorrecting)}
        />
      )}
      {zoom && (
        <IconButton
          icon={Ruler}
          label={`Cursors on ${title}`}
          title="Measure with two cursors"
          isOn={!!cursors}
          onClick={() => setCursors(cursors ? null : thirds(zoom.range()))}
        />
      )}
      <ExportMenu
        target={target}
        title={title}
        isSimulated={report.simulated}
        values={values}
        stretch={zoom?.range}
        hasGraph
      />
    </>
  );
  return (
    <Card {...props} tools={tools}>
      <Graph
        target={target}
        version={report.version}
        title={title}
        node={{ entry: { type, terminals }, inputs: node.inputs, params: node.params }}
        sources={sources}
        zoom={zoom}
        ownFigure={history}
        legend={legend}
      >
        {(figure) => (
          <>
            {!(hasBar && isCorrecting) && <Threshold id={id} figure={figure} />}
            {hasBar && bar && (
              <Suspense>
                <Corrector
                  key={recording.id}
                  recording={recording}
                  figure={figure}
                  bar={bar}
                  isEditing={isCorrecting}
                  doubt={doubt ? String(doubt) : null}
                />
              </Suspense>
            )}
            {cursors?.map((time, i) => (
              <Cursor
                key={i}
                name={"AB"[i]}
                time={time}
                range={xLimits(figure)}
                onMove={(to) => setCursors((old) => old && (i === 0 ? [to, old[1]] : [old[0], to]))}
              />
            ))}
          </>
        )}
      </Graph>
      {hasBar && <div ref={setBar} className="correction-bar" data-keeps-keys />}
      {cursors && <CursorReadout target={target} version={report.version} times={cursors} />}
    </Card>
  );
}
