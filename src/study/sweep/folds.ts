import { digest } from "ohash";
import { InputError } from "../../base/input-error";
import { formatCount } from "../../base/quantities";

/** How recordings are kept from the choice. `folds` cross-validates; otherwise `holdOut` per cent are held out once. */
export interface Split {
  readonly folds?: number;
  readonly holdOut?: number;
}

const USUAL_HELD_SHARE = 1 / 3;

/**
 * Each recording's fold, from its patient. A fold from 1 is judged by the winner on all the others, and fold 0 only
 * chooses. The split follows from the names alone, so the page and the command agree, and it cannot be drawn again
 * until it flatters.
 */
export function foldsOf(patients: readonly string[], { folds, holdOut }: Split): number[] {
  const drawn = [...new Set(patients)]
    .map((patient) => ({ patient, lot: digest(patient) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1));
  if (folds !== undefined && folds > drawn.length)
    throw new InputError(
      `${folds} folds need as many patients, and these recordings are of ${formatCount(drawn.length, "patient")}. Use fewer folds, or more recordings.`,
    );
  const share = holdOut === undefined ? USUAL_HELD_SHARE : holdOut / 100;
  const held = share > 0 ? Math.min(drawn.length - 1, Math.max(1, Math.round(share * drawn.length))) : 0;
  const foldOf = new Map(drawn.map(({ patient }, i) => [patient, folds ? 1 + (i % folds) : Number(i < held)]));
  return patients.map((patient) => foldOf.get(patient) ?? 0);
}
