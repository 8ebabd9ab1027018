import type { ReactElement } from "react";
import { readoutText } from "../../base/display";
import { formatNumber } from "../../base/quantities";
import { usePath } from "../../store/document";
import { DataTable } from "../../widgets/DataTable";
import { Dial } from "../../widgets/Dial";
import { Card, CardExport, hasValue, type IndicatorProps } from "./Card";

const scalarOf = ({ report }: IndicatorProps): number | string | boolean | null => report?.shown.value?.scalar ?? null;

function NumberText(props: IndicatorProps): ReactElement {
  const value = scalarOf(props);
  const { decimals, unit } = props.node.params;
  if (typeof value !== "number")
    return (
      <span className="is-missing" title="This could not be measured">
        —
      </span>
    );
  return (
    <>
      {readoutText(value, decimals)} <span className="unit">{unit}</span>
    </>
  );
}

export function NumberReadout(props: IndicatorProps): ReactElement {
  return (
    <Card {...props}>
      <p className="readout">
        <NumberText {...props} />
      </p>
    </Card>
  );
}

export function Gauge(props: IndicatorProps): ReactElement {
  const value = scalarOf(props);
  const [min, max] = [Number(props.node.params.min), Number(props.node.params.max)];
  return (
    <Card {...props}>
      <div className="gauge">
        <Dial share={typeof value === "number" ? (value - min) / (max - min) : null}>
          {[min, max].map((end, i) => (
            <text key={i} x={i === 0 ? 14 : 86} y={85}>
              {formatNumber(end)}
            </text>
          ))}
        </Dial>
        <p className="readout">
          <NumberText {...props} />
        </p>
      </div>
    </Card>
  );
}

export function Led(props: IndicatorProps): ReactElement {
  const value = scalarOf(props);
  return (
    <Card {...props}>
      <p className="readout is-text">
        <span className={`led ${value ? "is-on" : ""}`} data-colour={props.node.params.colour} />
        {value === null ? "—" : value ? "Yes" : "No"}
      </p>
    </Card>
  );
}

export function TextReadout(props: IndicatorProps): ReactElement {
  const text = String(scalarOf(props) ?? "—");
  return (
    <Card {...props}>
      <p className="readout is-text" title={text}>
        {text}
      </p>
    </Card>
  );
}

export function TableReadout(props: IndicatorProps): ReactElement {
  const { node, title, report } = props;
  const target = { path: usePath(node.entry.id) };
  return (
    <Card {...props} tools={<CardExport {...props} />}>
      {hasValue(report) && <DataTable target={target} version={report.version} title={title} />}
    </Card>
  );
}
