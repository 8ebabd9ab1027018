import { DocumentError } from "../../document/document-error";
import type { Instrument } from "../../document/instrument";
import { openDocument } from "../../store/files/open";
import { workerTask } from "../../store/runs";
import { showLayout } from "../../store/view";
import type { Brief, ExerciseFiles } from "../make";
import type { Mark } from "../mark";
import { EXERCISE_NAMES, shippedExercise } from "../shipped";
import type { task } from "./task";
import TASK from "./task?worker&url";

const inWorker = workerTask<typeof task>(TASK);

export const markInWorker = (instrument: Instrument): Promise<Mark[]> => inWorker(instrument) as Promise<Mark[]>;

export const makeInWorker = (instrument: Instrument, brief: Brief): Promise<ExerciseFiles> =>
  inWorker(instrument, brief) as Promise<ExerciseFiles>;

export async function openExercise(name: string): Promise<void> {
  const start = await shippedExercise(name);
  if (!start) throw new DocumentError(`There is no exercise "${name}". Choose one of: ${EXERCISE_NAMES.join(", ")}.`);
  if (!openDocument(start, null, null)) return;
  history.replaceState(null, "", `?exercise=${name}`);
  showLayout("diagram");
}
