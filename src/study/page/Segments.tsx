import type { ReactElement } from "react";

interface Props {
  readonly names: readonly string[];
  readonly chosen: string;
  readonly onChoose: (name: string) => void;
}

export const Segments = ({ names, chosen, onChoose }: Props): ReactElement => (
  <div className="segments" role="group" aria-label="View of the results">
    {names.map((name) => (
      <button key={name} type="button" aria-pressed={chosen === name} onClick={() => onChoose(name)}>
        {name}
      </button>
    ))}
  </div>
);
