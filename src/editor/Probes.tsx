import { X } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { TimeRange } from "../base/time-range";
import { own, splitAddress } from "../document/instrument";
import { REGISTRY } from "../nodes/registry";
import type { NodeDefinition } from "../runtime/define-node";
import { wireKind } from "../runtime/plain";
import { isGraph } from "../runtime/widget";
import { useDocument, usePath } from "../store/document";
import { useReport } from "../store/runs";
import { toggleProbe, useView } from "../store/view";
import { DataTable } from "../widgets/DataTable";
import { ExportMenu } from "../widgets/ExportMenu";
import { IconButton } from "../widgets/IconButton";
import { PlayButton } from "../widgets/PlayButton";
import { borrowedGraph, Graph } from "../widgets/plots/Graph";
import type { ValueReport } from "../worker/reports";
import type { Target } from "../worker/session";
import { BeforeAfter } from "./BeforeAfter";

interface ViewProps {
  readonly target: Target;
  readonly version: string;
  readonly title: string;
  readonly value: ValueReport;
  readonly zoom: TimeRange | null;
  readonly setZoom: (zoom: TimeRange | null) => void;
}

/** The first graph whose main input takes the value. What has rows and no time is shown as a table. */
const graphFor = ({ kind, scalar, extent }: ValueReport): NodeDefinition | undefined =>
  scalar === undefined && (extent || !("table" in wireKind(kind)))
    ? [...REGISTRY.values()].find(
        ({ widget, inputs }) => isGraph(widget) && Object.values(inputs).at(0)?.kinds.includes(kind),
      )
    : undefined;

function ValueView({ value, zoom, setZoom, ...shown }: ViewProps): ReactElement {
  const graph = graphFor(value);
  const whole = graph?.widget?.kind === "graph" ? value.extent : undefined;
  if (graph)
    return (
      <Graph
        {...shown}
        node={borrowedGraph(graph)}
        zoom={whole && { range: () => zoom ?? whole, whole, set: setZoom }}
      />
    );
  return value.scalar === undefined ? <DataTable {...shown} /> : <p className="readout is-text">{value.summary}</p>;
}

function Probe({ end, number }: { readonly end: string; readonly number: number }): ReactElement | null {
  const [id, output] = splitAddress(end);
  const node = useDocument(({ checked }) => checked.nodes.get(id));
  const report = useReport(id);
  const target = { path: usePath(id), output };
  const [zoom, setZoom] = useState<TimeRange | null>(null);
  if (!node) return null;
  const value = report && (own(report.outputs, output) ?? own(report.shown, output));
  const extent = value?.extent;
  const title = `${node.title}: ${own(node.outputs, output)?.title ?? output.split(":")[0]}`;
  return (
    <section className="card probe" aria-label={`Probe on ${title}`}>
      <header>
        <span className="probe-number">{number}</span>
        <h2>{title}</h2>
        {value?.kind === "waveform" && extent && (
          <PlayButton target={target} range={() => zoom ?? extent} label="Listen" hasOptions />
        )}
        {value && value.scalar === undefined && (
          <ExportMenu
            target={target}
            title={title}
            isSimulated={report.simulated}
            values={[value]}
            stretch={() => zoom}
            hasGraph={!!graphFor(value)}
          />
        )}
        <IconButton icon={X} label="Close probe" onClick={() => toggleProbe(end)} />
      </header>
      {value?.scalar === undefined && <p className="hint">{value?.summary}</p>}
      <div className="card-body">
        {value ? (
          <ValueView
            target={target}
            version={report.version}
            title={title}
            value={value}
            zoom={zoom}
            setZoom={setZoom}
          />
        ) : (
          <p className="placeholder">Nothing is on this wire: its node has not run.</p>
        )}
      </div>
    </section>
  );
}

export function Probes(): ReactElement {
  const probes = useView((view) => view.probes);
  return (
    <div className="probes">
      <BeforeAfter />
      {probes.map((end, i) => (
        <Probe key={end} end={end} number={i + 1} />
      ))}
    </div>
  );
}
