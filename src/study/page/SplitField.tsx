import type { ReactElement } from "react";
import { formatCount } from "../../base/quantities";
import { explain } from "../../runtime/explain";
import { patientsOf, unitOf } from "../cohort/patients";
import { foldsOf, type Split } from "../sweep/folds";
import { useCohort, type ChosenCohort } from "./cohort";
import { changeForm, useSweep } from "./sweep";

const SPLITS: Readonly<Record<string, Split>> = {
  None: { holdOut: 0 },
  "A third": {},
  Half: { holdOut: 50 },
  "3 folds": { folds: 3 },
  "5 folds": { folds: 5 },
  "10 folds": { folds: 10 },
};

function hintFor({ members, pattern }: ChosenCohort, split: Split): string {
  if (split.holdOut === 0) return "The winner's figure will flatter it.";
  try {
    const { ids } = patientsOf(members, pattern);
    const held = foldsOf(
      members.map(({ path }, i) => unitOf({ input: path, patient: ids[i] })),
      split,
    ).filter(Boolean).length;
    if (split.folds) return "Each patient is held out in turn, and checks the winner on the others.";
    return held > 0
      ? `The winner is chosen on ${formatCount(members.length - held, "recording")}, and checked on the other ${held}.`
      : "They are all of one patient, so none is held out.";
  } catch (error) {
    return explain(error);
  }
}

export function SplitField(): ReactElement {
  const [cohort, split] = [useCohort(), useSweep((state) => state.split)];
  const chosen = Object.keys(SPLITS).find((name) => JSON.stringify(SPLITS[name]) === JSON.stringify(split));
  return (
    <fieldset>
      <legend>Hold out</legend>
      <div className="fields is-led">
        <select
          aria-label="Hold out"
          value={chosen}
          onChange={({ target }) => changeForm({ split: SPLITS[target.value] })}
        >
          {Object.keys(SPLITS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <p className="hint">{hintFor(cohort, split)}</p>
      </div>
    </fieldset>
  );
}
