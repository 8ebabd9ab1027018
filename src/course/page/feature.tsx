import { lazy, Suspense, type ReactElement } from "react";
import { useDocument } from "../../store/document";
import type { PageFeature } from "../../store/features";
import { openDialog } from "../../store/view";
import { ErrorBoundary } from "../../widgets/ErrorBoundary";
import { noteFirstVisit, Welcome } from "./Welcome";

const ExercisePane = lazy(async () => ({ default: (await import("./ExercisePane")).ExercisePane }));

function SidePane(): ReactElement {
  const opening = useDocument(({ instrument, opening }) => (instrument.exercise ? opening : null));
  return (
    <ErrorBoundary resetOn={opening}>
      <Suspense>{opening !== null && <ExercisePane key={opening} />}</Suspense>
    </ErrorBoundary>
  );
}

export const course: PageFeature = {
  start: noteFirstVisit,
  commands: {
    makeExercise: { label: "Make an exercise…", menu: "File", run: () => openDialog("maker") },
    course: { label: "Lab course…", menu: "Help", run: () => openDialog("course") },
    hearts: { label: "Hearts to try…", menu: "Help", run: () => openDialog("hearts") },
  },
  slots: { banner: Welcome, sidePane: SidePane },
  dialogs: {
    course: lazy(async () => ({ default: (await import("./CourseDialog")).CourseDialog })),
    hearts: lazy(async () => ({ default: (await import("./HeartsDialog")).HeartsDialog })),
    maker: lazy(async () => ({ default: (await import("./MakerDialog")).MakerDialog })),
  },
  async openAddress(query) {
    const name = query.get("exercise");
    if (name !== null) await (await import("./actions")).openExercise(name);
    return name !== null;
  },
};
