import { useId, type ReactElement, type ReactNode } from "react";
import { setParam } from "../../document/edits/nodes";
import { copyOf, own } from "../../document/instrument";
import { REGISTRY } from "../../nodes/registry";
import { checkProgram } from "../../runtime/check";
import type { CheckedNode } from "../../runtime/checked";
import { menuItems, type ChoiceParam, type Param, type SetParam } from "../../runtime/params";
import { followRenamedPorts } from "../../runtime/renamed-ports";
import { edit, useDocument } from "../../store/document";
import { useReport } from "../../store/runs";
import { CodeField } from "./CodeField";
import { FileField } from "./FileField";
import { Knob, NumberField, Slider } from "./numeric";
import { RecordingSelect } from "./RecordingSelect";
import { TextField } from "./TextField";
import { WaveletPicker } from "./WaveletPicker";

/** A control node's value takes its range or its options from the node's other parameters. */
export function paramOf({ definition, params, title }: CheckedNode, name: string): Param | undefined {
  const param = own(definition?.params ?? {}, name);
  if (!param || name !== "value" || definition?.widget?.role !== "control") return param;
  if (param.kind === "number")
    return {
      ...param,
      title,
      min: Number(params.min),
      max: Number(params.max),
      step: Number(params.step),
      unit: String(params.unit),
    };
  return definition.widget.kind === "menu"
    ? { title: param.title, help: param.help, kind: "choice", default: "", options: menuItems(String(params.items)) }
    : param;
}

/** Text whose node has listed what it can be, such as a table's columns, is chosen from that list. */
export const withOptions = (
  param: Param | undefined,
  captions?: Readonly<Record<string, string>>,
): Param | undefined =>
  param?.kind === "text" && captions
    ? { ...param, kind: "choice", options: Object.keys(captions), optionTitles: captions }
    : param;

/** A value that is not among the options is listed too, so that it shows. */
export const Options = ({ param, value }: { readonly param: ChoiceParam; readonly value: string }): ReactElement[] =>
  [...new Set([...param.options, value])].map((option) => (
    <option key={option} value={option}>
      {own(param.optionTitles ?? {}, option) ?? option}
    </option>
  ));

export const changeParam = (node: CheckedNode, name: string, value: unknown, gesture?: object): boolean =>
  edit(
    `Change ${name === "value" ? node.title : (paramOf(node, name)?.title.toLowerCase() ?? name)}`,
    (program, instrument) => {
      setParam(program, node.entry.id, name, value);
      if (node.definition?.shape && node.definition.params[name].kind === "text")
        followRenamedPorts(
          program,
          useDocument.getState().checked,
          checkProgram(copyOf(program), copyOf(instrument), REGISTRY),
        );
    },
    gesture,
  );

interface SetProps {
  readonly param: SetParam;
  readonly value: readonly string[];
  readonly captions?: Readonly<Record<string, string>>;
  readonly onChange: (value: readonly string[]) => void;
}

const OPTIONS_WITHOUT_CAPTIONS = 7;

function SetBoxes({ param, value, captions, onChange }: SetProps): ReactElement[] {
  const offered = param.options.filter(
    (option, i) =>
      value.includes(option) ||
      (captions ? option in captions : i < OPTIONS_WITHOUT_CAPTIONS - 1 || i === param.options.length - 1),
  );
  return offered.map((option) => (
    <label key={option} className="set-option">
      <input
        type="checkbox"
        checked={value.includes(option)}
        onChange={({ target }) =>
          onChange(param.options.filter((other) => (other === option ? target.checked : value.includes(other))))
        }
      />
      {option} <span className="unit">{captions?.[option]}</span>
    </label>
  ));
}

interface Props {
  readonly node: CheckedNode;
  readonly name: string;
  readonly label?: string;
  readonly isDisabled?: boolean;
  /** Shown at the end of the label's line. */
  readonly actions?: ReactNode;
}

/** The control for one parameter, made from its declaration. Used by the inspector and the front panel alike. */
export function ParamControl({ node, name, label: givenLabel, isDisabled, actions }: Props): ReactElement | null {
  const id = useId();
  const captions = useReport(node.entry.id)?.captions[name];
  const param = withOptions(paramOf(node, name), captions);
  if (!param) return null;
  const label = givenLabel || param.title;
  const stored = own(node.entry.params, name);
  // An invalid stored value is shown as it is, beside the node's error, rather than as the default.
  const value = typeof stored === typeof param.default && param.kind !== "set" ? stored : node.params[name];
  const onChange = (next: unknown, gesture?: object): void => void changeParam(node, name, next, gesture);
  const widget = name === "value" ? node.definition?.widget?.kind : undefined;

  function field(param: Param): ReactNode {
    switch (param.kind) {
      case "number": {
        const Control =
          widget === "knob" ? Knob : param.step === undefined || widget === "field" ? NumberField : Slider;
        return <Control id={id} label={label} param={param} value={value as number} onChange={onChange} />;
      }
      case "choice":
        if (param.isWavelet)
          return <WaveletPicker id={id} names={param.options} value={value as string} onChange={onChange} />;
        return (
          <select id={id} value={value as string} onChange={(event) => onChange(event.target.value)}>
            <Options param={param} value={value as string} />
          </select>
        );
      case "set":
        return <SetBoxes param={param} value={value as string[]} captions={captions} onChange={onChange} />;
      case "boolean":
        return (
          <input
            id={id}
            type="checkbox"
            role="switch"
            checked={value as boolean}
            onChange={(event) => onChange(event.target.checked)}
          />
        );
      case "file":
        return <FileField id={id} param={param} value={value as string} onChange={onChange} />;
      case "text":
        if (param.isCode)
          return (
            <CodeField node={node} label={label} value={value as string} isDisabled={isDisabled} onChange={onChange} />
          );
        if (param.namesRecording) return <RecordingSelect id={id} value={value as string} onChange={onChange} />;
        return <TextField id={id} value={value as string} isMultiline={param.multiline} onChange={onChange} />;
    }
  }

  const isGroup = param.kind === "set";
  const Label = isGroup || widget === "knob" || (param.kind === "text" && param.isCode) ? "span" : "label";
  return (
    <div className={`param is-${widget === "knob" ? widget : param.kind}`}>
      <div className="param-head">
        <Label id={`${id}-label`} className="label" htmlFor={Label === "label" ? id : undefined} title={param.help}>
          {label}
        </Label>
        {param.kind === "number" && captions && <span className="unit">{own(captions, `${value as number}`)}</span>}
        {actions}
      </div>
      <fieldset
        disabled={isDisabled}
        role={isGroup ? undefined : "presentation"}
        aria-labelledby={isGroup ? `${id}-label` : undefined}
      >
        {field(param)}
      </fieldset>
    </div>
  );
}
