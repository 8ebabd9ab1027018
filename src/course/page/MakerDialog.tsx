import { useMemo, useState, type FormEvent, type ReactElement } from "react";
import { fileNameFor, writeInstrument } from "../../document/file";
import type { ExerciseCheck, ExerciseStep } from "../../document/instrument";
import { addressedNodes, titleOfVariable, variablesOfNode } from "../../runner/variables";
import { explain } from "../../runtime/explain";
import { isReadout } from "../../runtime/widget";
import { useDocument } from "../../store/document";
import { download } from "../../store/download";
import { say } from "../../store/messages";
import { useView } from "../../store/view";
import { TextField } from "../../widgets/controls/TextField";
import { Dialog } from "../../widgets/Dialog";
import { canVary, signalsFor, stepFor, suggestedValues } from "../brief";
import { makeInWorker } from "./actions";
import "./course.css";

const toggled = (ids: readonly string[], id: string): string[] =>
  ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];

export function MakerDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const instrument = useDocument((state) => state.instrument);
  const all = useMemo(
    () => addressedNodes(instrument).filter(({ path }) => instrument.nodes.some(({ id }) => id === path)),
    [instrument],
  );
  const removable = all.filter(({ node }) => !node.definition?.widget && Object.keys(node.outputs).length > 0);
  const results = all.filter(({ node: { definition } }) => isReadout(definition?.widget));
  const [chosen, setChosen] = useState(useView.getState().selection);
  const [checked, setChecked] = useState<readonly string[]>([]);
  const [typed, setTyped] = useState<Readonly<Record<string, string | undefined>>>({});
  const [problem, setProblem] = useState("");
  const removed = removable.filter(({ path }) => chosen.includes(path));
  const ids = removed.map(({ path }) => path);
  const variables = all
    .filter(({ path, node }) => !ids.includes(path) && node.definition?.isSimulated)
    .flatMap(variablesOfNode)
    .filter(canVary);
  const varied =
    variables.find(({ address }) => address === typed.vary) ??
    variables.find(({ name }) => name === "rateBpm") ??
    variables.at(0);
  const field = (key: string, fallback = ""): { value: string; onChange: (text: string) => void } => ({
    value: typed[key] ?? fallback,
    onChange: (text) => setTyped({ ...typed, [key]: text }),
  });
  const values = field(`values ${varied?.address}`, varied && suggestedValues(varied));
  const steps = removed.map((node): ExerciseStep => {
    const step = stepFor(instrument, node, ids);
    return { ...step, text: typed[`step ${node.path}`] ?? step.text, hint: typed[`hint ${node.path}`] || undefined };
  });
  const kindOf = (id: string): string | undefined =>
    results.find(({ path }) => path === id)?.node.definition?.widget?.kind;
  const checks = checked.map((result): ExerciseCheck => ({
    result,
    percent: Number(typed[`percent ${result}`] ?? 5),
    column: kindOf(result) === "table" ? (typed[`column ${result}`] ?? "value") : undefined,
  }));

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!varied) return setProblem("Checks run on simulated signals. Keep a simulator or a function generator in it.");
    if (checks.some(({ percent = 0 }) => !(percent >= 0)))
      return setProblem("Give each tolerance as a number, such as 5.");
    try {
      const signals = signalsFor(varied, values.value);
      const files = await makeInWorker(instrument, {
        removed: ids,
        checks,
        steps,
        signals,
        question: typed.question ?? "",
      });
      for (const kind of ["start", "solution"] as const)
        download(fileNameFor({ name: `${instrument.name} ${kind}` }), new Blob([writeInstrument(files[kind])]));
      onClose();
      say("Two files are saved. Hand out the start, and keep a copy of it to mark answers with lubdub check.");
    } catch (error) {
      setProblem(explain(error));
    }
  }

  return (
    <Dialog title="Make an exercise" look="wide" onClose={onClose}>
      <form className="maker" onSubmit={(event) => void save(event)}>
        <fieldset>
          <legend>Nodes for the student to put back</legend>
          <div className="ticks">
            {removable.map(({ path, owner }) => (
              <label key={path}>
                <input type="checkbox" checked={ids.includes(path)} onChange={() => setChosen(toggled(chosen, path))} />
                {owner}
              </label>
            ))}
          </div>
          {removed.map(({ path, owner }, i) => (
            <div key={path} className="maker-row">
              <span className="step-mark">{i + 1}</span>
              <TextField aria-label={`Step for ${owner}`} {...field(`step ${path}`, steps[i].text)} />
              <TextField aria-label={`Hint for ${owner}`} placeholder="Hint" {...field(`hint ${path}`)} />
            </div>
          ))}
        </fieldset>
        <fieldset>
          <legend>Results to check</legend>
          <div className="ticks">
            {results.map(({ path, owner }) => (
              <label key={path}>
                <input
                  type="checkbox"
                  checked={checked.includes(path)}
                  onChange={() => setChecked(toggled(checked, path))}
                />
                {owner}
              </label>
            ))}
          </div>
          {results
            .filter(({ path }) => checked.includes(path) && !["text", "led"].includes(kindOf(path) ?? ""))
            .map(({ path, owner }) => (
              <div key={path} className="maker-row is-short">
                <b>{owner}</b> within
                <TextField aria-label={`Tolerance of ${owner}`} {...field(`percent ${path}`, "5")} /> %
                {kindOf(path) === "table" && (
                  <>
                    , in the column{" "}
                    <TextField aria-label={`Column of ${owner}`} {...field(`column ${path}`, "value")} />
                  </>
                )}
              </div>
            ))}
        </fieldset>
        <fieldset>
          <legend>Other signals to check on. All but the first stay hidden.</legend>
          <div className="maker-row">
            <select
              aria-label="What to vary"
              value={varied?.address}
              onChange={({ target }) => setTyped({ ...typed, vary: target.value })}
            >
              {variables.map((variable) => (
                <option key={variable.address} value={variable.address}>
                  {titleOfVariable(variable)}
                </option>
              ))}
            </select>
            <TextField aria-label="Values" {...values} />
          </div>
        </fieldset>
        <label className="param">
          <b>Question to answer in words</b>
          <TextField {...field("question")} />
        </label>
        <p className="finding is-error" role="alert">
          {problem}
        </p>
        <div className="button-row is-end">
          <button type="submit" className="primary">
            Save start and solution
          </button>
        </div>
      </form>
    </Dialog>
  );
}
