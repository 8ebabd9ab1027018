import { useId, useState, type ComponentProps, type ReactElement } from "react";

interface Props extends Pick<ComponentProps<"input">, "id" | "aria-label" | "inputMode" | "disabled" | "onKeyDown"> {
  readonly value: string;
  readonly unit?: string;
  /** Returns why the text cannot be taken, or null once it has been. */
  readonly onCommit: (text: string) => string | null;
}

/** Takes its text on Enter or on leaving, since half-typed text would be a wrong value. Escape goes back. */
export function CommitField({ value, unit, onCommit, onKeyDown, ...rest }: Props): ReactElement {
  const [draft, setDraft] = useState<{ over: string; text: string; problem: string | null } | null>(null);
  const typed = draft?.over === value ? draft : null;
  const problemId = useId();
  function commit(): void {
    if (!typed) return;
    const problem = typed.text === value ? null : onCommit(typed.text);
    setDraft(problem ? { ...typed, problem } : null);
  }
  return (
    <span className="commit-field">
      <span className="with-unit">
        <input
          {...rest}
          value={typed?.text ?? value}
          spellCheck={false}
          autoComplete="off"
          aria-invalid={!!typed?.problem}
          aria-describedby={typed?.problem ? problemId : undefined}
          onChange={(event) => setDraft({ over: value, text: event.target.value, problem: null })}
          onBlur={commit}
          onKeyDown={(event) => {
            if (event.key === "Enter") commit();
            if (event.key === "Escape" && typed) {
              event.stopPropagation();
              setDraft(null);
            }
            onKeyDown?.(event);
          }}
        />
        {unit && <span className="unit">{unit}</span>}
      </span>
      {typed?.problem && (
        <span id={problemId} role="alert" className="field-problem">
          {typed.problem}
        </span>
      )}
    </span>
  );
}
