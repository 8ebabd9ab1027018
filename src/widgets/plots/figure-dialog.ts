import type { Figure } from "../../base/figure";
import { createStore } from "../../store/create-store";
import { openDialog } from "../../store/view";

interface Subject {
  readonly figure: Figure;
  /** Of its file. */
  readonly name: string;
  readonly title?: string;
}

/** The sizes stay from one figure to the next, so that a paper's figures match. */
interface Print {
  readonly subject: Subject | null;
  readonly widthMm: number;
  readonly fontPoints: number;
}

const [usePrint, setPrint] = createStore<Print>({ subject: null, widthMm: 170, fontPoints: 8 });
export { usePrint };

export const changePrint = (sizes: Partial<Omit<Print, "subject">>): void => setPrint(sizes);

export function openFigureDialog(subject: Subject): void {
  setPrint({ subject });
  openDialog("figure");
}
