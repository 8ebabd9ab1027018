import { Play } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { formatCount } from "../../base/quantities";
import { variablesOf, withoutEffect, type Variable } from "../../runner/variables";
import { explain } from "../../runtime/explain";
import { useDocument } from "../../store/document";
import { reportError } from "../../store/messages";
import { useRuns } from "../../store/runs";
import { canSweep, parseValues } from "../sweep/grid";
import { judgesOf, type Judge } from "../sweep/judges";
import { suggestedJudge, suggestedValues, suggestedVariables } from "../sweep/suggestions";
import { AxisField, VariableOptions, type ReadAxis } from "./AxisField";
import { useCohort } from "./cohort";
import { CohortPicker } from "./CohortPicker";
import { useJob } from "./job";
import { SplitField } from "./SplitField";
import { changeForm, startSweep, useSweep, type AxisDraft } from "./sweep";

const JUDGE_GROUPS = {
  labels: "Against labels",
  figure: "Figures of accuracy",
  indicator: "Indicators",
  output: "Outputs of nodes",
};

const draftOf = (variable: Variable): AxisDraft => ({ address: variable.address, text: suggestedValues(variable) });

function readAxis(draft: AxisDraft, variables: readonly Variable[]): ReadAxis {
  const variable = variables.find(({ address }) => address === draft.address);
  if (!variable) return { ...draft, variable, values: [], problem: "This parameter's node is gone. Choose another." };
  try {
    return { ...draft, variable, values: parseValues(variable.param, draft.text), problem: null };
  } catch (error) {
    return { ...draft, variable, values: [], problem: explain(error) };
  }
}

function JudgeFields({
  judges,
  judge,
}: {
  readonly judges: readonly Judge[];
  readonly judge: Judge | undefined;
}): ReactElement {
  const isLowestBest = useSweep((state) => state.isLowestBest);
  return (
    <fieldset>
      <legend>Judge by</legend>
      <div className="fields is-uneven">
        <select
          aria-label="Judge by"
          value={judge?.id ?? ""}
          onChange={({ target }) => changeForm({ judgeId: target.value })}
        >
          {!judge && <option value="">Choose a number…</option>}
          {Object.entries(JUDGE_GROUPS).map(([kind, title]) => {
            const members = judges.filter((each) => each.kind === kind);
            return (
              members.length > 0 && (
                <optgroup key={kind} label={title}>
                  {members.map(({ id, title }) => (
                    <option key={id} value={id}>
                      {title}
                    </option>
                  ))}
                </optgroup>
              )
            );
          })}
        </select>
        <select
          aria-label="Which is best"
          value={String(isLowestBest)}
          onChange={({ target }) => changeForm({ isLowestBest: target.value === "true" })}
        >
          <option value="false">Highest is best</option>
          <option value="true">Lowest is best</option>
        </select>
      </div>
      {judges.length === 0 && (
        <p className="hint">This instrument gives no number. Add a Score or Quality node, or a number indicator.</p>
      )}
    </fieldset>
  );
}

export function SweepForm(): ReactElement {
  const instrument = useDocument((state) => state.instrument);
  const recording = useRuns((state) => state.recording);
  const members = useCohort((state) => state.members);
  const isBusy = useJob(({ job }) => job !== null);
  const { judgeId, isLowestBest, results, ...state } = useSweep();
  const hasRecording = members.length > 0 || recording !== null;
  const variables = useMemo(() => variablesOf(instrument).filter(canSweep), [instrument]);
  const judges = useMemo(
    () => judgesOf(instrument, hasRecording).filter(({ kind }) => kind !== "figure" || members.length > 0),
    [instrument, hasRecording, members],
  );

  const drafts = state.drafts ?? suggestedVariables(instrument, variables).map(draftOf);
  const axes = drafts.map((draft) => readAxis(draft, variables));
  const judge = judges.find(({ id }) => id === judgeId) ?? suggestedJudge(judges);
  const free = (own?: string): Variable[] =>
    variables.filter(({ address }) => address === own || !drafts.some((draft) => draft.address === address));
  const hasLabels =
    members.length > 0 ? members.some(({ labels }) => labels.length > 0) : recording?.files.length !== 1;
  const lacksLabels = judge?.kind === "labels" && !hasLabels;
  const isReady = judge && !lacksLabels && axes.length > 0 && axes.every(({ problem }) => problem === null);
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  return (
    <form
      className="study-section sweep-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isReady || isBusy) return;
        changeForm({ drafts });
        startSweep({
          drafts,
          axes: axes.map(({ address, values }) => ({ address, values })),
          judge,
          isLowestBest,
        }).catch(reportError);
      }}
    >
      <fieldset>
        <legend>Vary</legend>
        {axes.map((axis, i) => (
          <AxisField
            key={i}
            axis={axis}
            number={i + 1}
            variables={free(axis.address)}
            warning={axis.variable ? withoutEffect(axis.variable, axes) : null}
            onChange={(draft) => changeForm({ drafts: drafts.toSpliced(i, 1, ...(draft ? [draft] : [])) })}
          />
        ))}
        <select
          className="add-axis"
          aria-label="Add a parameter"
          value=""
          onChange={({ target }) =>
            changeForm({
              drafts: [...drafts, ...variables.filter(({ address }) => address === target.value).map(draftOf)],
            })
          }
        >
          <option value="">Add a parameter…</option>
          <VariableOptions variables={free()} />
        </select>
      </fieldset>
      <CohortPicker
        whenEmpty={`Now ${recording?.name ?? "the built-in source"} alone. Drop a folder here to choose on some recordings and check on the rest.`}
      />
      <JudgeFields judges={judges} judge={judge} />
      {lacksLabels && (
        <p className="finding is-warning">
          F1 needs labels, and there are none. Give each recording a .tsv or .txt of the same name, or judge by another
          number.
        </p>
      )}
      {members.length > 1 && <SplitField />}
      <div className="button-row">
        <button type="submit" className="primary" disabled={!isReady || isBusy}>
          <Play size={15} aria-hidden /> Run sweep
        </button>
        {results && (
          <button type="button" onClick={() => changeForm({ isEditing: false })}>
            Back to results
          </button>
        )}
        {isReady && (
          <p className="hint">
            {formatCount(count, "setting")} × {formatCount(Math.max(1, members.length), "recording")}
          </p>
        )}
      </div>
    </form>
  );
}
