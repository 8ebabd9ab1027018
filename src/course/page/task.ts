import type { Instrument } from "../../document/instrument";
import { makeExercise, type Brief, type ExerciseFiles } from "../make";
import { mark, type Mark } from "../mark";

/** With a brief it makes an exercise. Without one it marks the instrument by its own checks. */
export const task = (_: unknown, instrument: Instrument, brief?: Brief): Promise<ExerciseFiles | Mark[]> =>
  brief ? makeExercise(instrument, brief) : mark(instrument, instrument);
