import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from "react";
import { clamp } from "../../dsp/statistics";
import { paramProblem, parseParam, type NumberParam } from "../../runtime/params";
import { useRuns } from "../../store/runs";
import { Dial } from "../Dial";
import { arrowSteps, snap, trackDrag } from "../gesture";
import { CommitField } from "./CommitField";

export interface NumericProps {
  readonly id: string;
  readonly label: string;
  readonly param: NumberParam;
  readonly value: number;
  readonly onChange: (value: number, gesture?: object) => void;
}

const stepped = ({ param, value }: NumericProps, steps: number): number =>
  clamp(Number((value + steps * (param.step ?? 1)).toPrecision(12)), param.min, param.max);

export function NumberField(props: NumericProps & { readonly isSecond?: boolean }): ReactElement {
  const { id, label, param, value, onChange, isSecond } = props;
  const special = param.specialValues?.[value];
  return (
    <CommitField
      {...(isSecond ? { "aria-label": `${label}, typed` } : { id })}
      value={String(value)}
      reading={special}
      unit={param.unit}
      inputMode={param.min < 0 ? "text" : "decimal"}
      onCommit={(text) => {
        const parsed = parseParam(param, text);
        const problem = paramProblem(param, parsed);
        if (!problem) onChange(parsed as number);
        return problem && text.includes(",")
          ? `${problem} Write decimals with a point, and no thousands separator.`
          : problem;
      }}
      onKeyDown={(event) => {
        if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
        event.preventDefault();
        onChange(stepped(props, arrowSteps(event)));
      }}
    />
  );
}

/** A dragged thumb goes ahead of the document while a run is under way, since each edit would hold up its results. */
export function Slider(props: NumericProps): ReactElement {
  const { id, param, onChange } = props;
  const gesture = useRef({ isDrag: false });
  const [ahead, setAhead] = useState<number | null>(null);
  function commit(next: number | null): void {
    if (next === null) return;
    setAhead(null);
    onChange(next, gesture.current);
  }
  function release(): void {
    gesture.current.isDrag = false;
    commit(ahead);
  }
  const catchUp = useEffectEvent(() => commit(ahead));
  // In a microtask, so that the displays first ask for the results that have just come.
  useEffect(() => useRuns.subscribe(({ status }) => status !== "running" && queueMicrotask(() => catchUp())), []);
  const value = ahead ?? props.value;
  return (
    <span className="slider">
      <input
        id={id}
        type="range"
        min={param.min}
        max={param.max}
        step={param.step}
        value={value}
        aria-valuetext={param.specialValues?.[value] ?? `${value} ${param.unit ?? ""}`}
        onPointerDown={() => (gesture.current = { isDrag: true })}
        onPointerUp={release}
        onPointerCancel={release}
        onKeyDown={(event) => event.repeat || (gesture.current = { isDrag: false })}
        onChange={({ target }) =>
          (gesture.current.isDrag && useRuns.getState().status === "running" ? setAhead : commit)(target.valueAsNumber)
        }
      />
      <NumberField {...props} value={value} isSecond />
    </span>
  );
}

/** Pixels of drag, up or to the right, for the whole range. */
const KNOB_TRAVEL = 160;

export function Knob(props: NumericProps): ReactElement {
  const { label, param, value, onChange } = props;
  const { min, max, step = 1 } = param;
  return (
    <span className="knob">
      <span
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={min}
        aria-valuemax={max}
        aria-valuenow={value}
        onPointerDown={(start) =>
          trackDrag(start, (event, gesture) => {
            const travel = event.clientX - start.clientX + start.clientY - event.clientY;
            onChange(clamp(snap(value + (travel / KNOB_TRAVEL) * (max - min), step, min), min, max), gesture);
          })
        }
        onKeyDown={(event) => {
          if (arrowSteps(event) === 0) return;
          event.preventDefault();
          onChange(stepped(props, arrowSteps(event)));
        }}
      >
        <Dial share={(value - min) / (max - min)} hasCap />
      </span>
      <NumberField {...props} isSecond />
    </span>
  );
}
