import { useEffect, useState, type ReactElement } from "react";
import type { Instrument } from "../../document/instrument";
import { reportError } from "../../store/messages";
import { Dialog } from "../../widgets/Dialog";
import { EXERCISE_NAMES, shippedExercise } from "../shipped";
import { openExercise } from "./actions";
import "./course.css";

export function CourseDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [starts, setStarts] = useState<readonly (Instrument | undefined)[]>([]);
  useEffect(() => void Promise.all(EXERCISE_NAMES.map(shippedExercise)).then(setStarts, reportError), []);
  return (
    <Dialog title="Lab course" look="wide" onClose={onClose}>
      <p className="hint">
        Each exercise takes about 20 minutes, needs no hardware, and ends in a report to hand in. To go on with one that
        you began, choose it under File › Instruments.
      </p>
      <ol className="exercises">
        {starts.map((start, i) => (
          <li key={EXERCISE_NAMES[i]}>
            <button type="button" onClick={() => void openExercise(EXERCISE_NAMES[i]).catch(reportError)}>
              <span className="step-mark">{i + 1}</span>
              <b>{start?.name}</b>
              <span className="hint">{start?.description}</span>
            </button>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
