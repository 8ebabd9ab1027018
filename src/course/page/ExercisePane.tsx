import { Check } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import type { Exercise, ExerciseSignal } from "../../document/instrument";
import { applySetting } from "../../runner/variables";
import { edit, useDocument } from "../../store/document";
import { features } from "../../store/features";
import { closeSource } from "../../store/recordings/current";
import { CommandButton } from "../../widgets/CommandButton";
import { TextField } from "../../widgets/controls/TextField";
import { stepsDone } from "../steps";
import { Checks, useMarks } from "./Checks";
import "./course.css";

function show({ title, set }: ExerciseSignal, { given, signals }: Exercise): void {
  closeSource();
  edit(`Show ${title}`, (_, instrument) => {
    // What only another signal sets goes back to how it was given.
    const varied = new Set(signals.flatMap((signal) => Object.keys(signal.set)));
    for (const { id, params } of given.nodes)
      for (const [name, value] of Object.entries(params))
        if (varied.has(`${id}.${name}`)) applySetting(instrument, { [`${id}.${name}`]: value as string });
    applySetting(instrument, set);
  });
}

const write = (field: "answer" | "student") => (text: string, gesture: object) =>
  edit("Write answer", (_, { exercise }) => void (exercise && (exercise[field] = text)), gesture);

export function ExercisePane(): ReactElement | null {
  const instrument = useDocument((state) => state.instrument);
  const { exercise, name, description } = instrument;
  const done = useMemo(() => (instrument.exercise ? stepsDone(instrument, instrument.exercise) : []), [instrument]);
  const marking = useMarks(instrument);
  if (!exercise) return null;
  const report = features().find(({ commands }) => commands?.report)?.commands?.report;
  const next = marking.isPassed ? -1 : done.indexOf(false);
  return (
    <aside className="exercise" aria-label="Exercise">
      <h2>{name}</h2>
      <p className="hint">{description}</p>
      <ol className="steps">
        {exercise.steps.map(({ text, hint }, i) => {
          const isDone = done[i] !== null && (done[i] || marking.isPassed);
          return (
            <li key={i} data-done={isDone} aria-current={i === next ? "step" : undefined}>
              <span className="step-mark">{isDone ? <Check size={13} role="img" aria-label="Done" /> : i + 1}</span>
              <div>
                {text}
                {hint && !isDone && (
                  <details>
                    <summary>Hint</summary>
                    {hint}
                  </details>
                )}
              </div>
            </li>
          );
        })}
      </ol>
      <div className="button-row" role="group" aria-label="Signals to try">
        <span className="label">Try on</span>
        {exercise.signals
          .filter(({ isHidden }) => !isHidden)
          .map((signal, i) => (
            <button key={i} type="button" onClick={() => show(signal, exercise)}>
              {signal.title}
            </button>
          ))}
      </div>
      <Checks {...marking} />
      {exercise.question && (
        <label className="param">
          <b className="question">{exercise.question}</b>
          <TextField isMultiline placeholder="Your answer" value={exercise.answer} onChange={write("answer")} />
        </label>
      )}
      <div className="button-row hand-in">
        <TextField
          aria-label="Your name"
          placeholder="Your name"
          value={exercise.student}
          onChange={write("student")}
        />
        {report && <CommandButton command={report} />}
      </div>
    </aside>
  );
}
