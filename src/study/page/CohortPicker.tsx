import { Files, FolderOpen, X } from "lucide-react";
import { useMemo, type ChangeEvent, type ReactElement, type ReactNode } from "react";
import { formatCount, formatNumber } from "../../base/quantities";
import { someNames } from "../../formats/faults";
import { explain } from "../../runtime/explain";
import { reportError } from "../../store/messages";
import { IconButton } from "../../widgets/IconButton";
import { patientsOf } from "../cohort/patients";
import { answerForCohort, chooseCohort, clearCohort, useCohort, type ChosenCohort } from "./cohort";
import { useJob } from "./job";

interface Props {
  /** What to say while none are chosen. */
  readonly whenEmpty: string;
  readonly onChosen?: () => void;
  /** More options, beside those of the recordings. */
  readonly children?: ReactNode;
}

/** React's types lack this attribute. */
const FOLDERS = { webkitdirectory: "" };

function patientsText({ members, pattern }: ChosenCohort): string {
  try {
    return patientsOf(members, pattern).note;
  } catch (error) {
    return explain(error);
  }
}

export function CohortPicker({ whenEmpty, onChosen, children }: Props): ReactElement {
  const cohort = useCohort();
  const { members, skipped, channel, rate, pattern, faults, warnings } = cohort;
  const patients = useMemo(() => patientsText(cohort), [cohort]);
  const isBusy = useJob(({ job }) => job !== null);
  const labelled = members.filter(({ labels, truth, cells }) => labels.length + truth.length + cells.length > 0).length;
  const choose = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const files = [...(target.files ?? [])];
    // Otherwise choosing the same folder again would do nothing.
    target.value = "";
    chooseCohort(new Map(files.map((file) => [file.webkitRelativePath || file.name, file]))).then(
      onChosen,
      reportError,
    );
  };
  return (
    <fieldset className="cohort" disabled={isBusy}>
      <legend>Recordings</legend>
      <div className="button-row">
        <label className="button">
          <FolderOpen size={15} aria-hidden /> Choose folder
          <input type="file" className="visually-hidden" {...FOLDERS} onChange={choose} />
        </label>
        <label className="button">
          <Files size={15} aria-hidden /> Choose files
          <input type="file" className="visually-hidden" multiple onChange={choose} />
        </label>
        {members.length > 0 && (
          <span className="recording">
            <span>
              {formatCount(members.length, "recording")}, {formatNumber(labelled)} labelled
            </span>
            <IconButton icon={X} label="Clear the recordings" onClick={clearCohort} />
          </span>
        )}
      </div>
      {members.length === 0 ? (
        <p className="hint">{whenEmpty}</p>
      ) : (
        <details>
          <summary>
            {patients} Options
            {skipped.length > 0 && `; ${formatCount(skipped.length, "file")} skipped`}
          </summary>
          <div className="fields">
            <label className="param">
              <span className="label">Channel (number or name)</span>
              <input
                value={channel}
                placeholder="The instrument's"
                onChange={({ target }) => answerForCohort({ channel: target.value })}
              />
            </label>
            <label className="param">
              <span className="label">Sample rate (Hz), where unstated</span>
              <input
                inputMode="decimal"
                value={rate}
                onChange={({ target }) => answerForCohort({ rate: target.value })}
              />
            </label>
            <label className="param">
              <span className="label">Patient in the path (pattern)</span>
              <input
                value={pattern}
                placeholder="Such as ^[^_]+"
                spellCheck={false}
                onChange={({ target }) => answerForCohort({ pattern: target.value })}
              />
            </label>
            {children}
          </div>
          {skipped.length > 0 && <p className="hint">Not named like recordings: {someNames(skipped)}.</p>}
        </details>
      )}
      {faults.length + warnings.length > 0 && (
        <p className="finding is-warning">{[...faults.slice(0, 1), ...warnings].join(" ")}</p>
      )}
    </fieldset>
  );
}
