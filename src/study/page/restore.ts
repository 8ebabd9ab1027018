import { useDocument } from "../../store/document";
import { say } from "../../store/messages";
import { canResume, showBatch, startBatch, storedBatch } from "./batch";
import { showCohort, storedCohort, useCohort } from "./cohort";
import { jobEnded } from "./job";
import { showStudy, storedPane } from "./pane";
import { canResumeSweep, resumeSweep, showSweep, storedSweep } from "./sweep";

const paused = <Results extends { readonly status: string }>(results: Results): Results =>
  results.status === "running" ? { ...results, status: "cancelled" } : results;

/** Shows the open draft's sweep and batch, and goes on with one that was running. */
export async function restoreStudies(): Promise<void> {
  const { opening } = useDocument.getState();
  await jobEnded();
  if (useDocument.getState().opening !== opening) return;
  // A study that was stored without its record cannot say what made it, and is run again.
  const recorded = <Results extends object>(results: Results | null): Results | null =>
    results && "record" in results ? results : null;
  const [sweep, batch] = [recorded(storedSweep.get()), recorded(storedBatch.get())];
  const [cohort, pane] = [storedCohort.get(), storedPane.get()];
  if (cohort?.files) showCohort(cohort);
  if (sweep) showSweep(paused(sweep));
  if (batch) showBatch(paused(batch));
  if (pane) showStudy(pane);
  if (sweep?.status === "running" && canResumeSweep(sweep)) await resumeSweep(sweep);
  else if (batch?.status === "running" && canResume(paused(batch), batch.instrument, useCohort.getState()))
    await startBatch(batch.instrument);
  else if (sweep?.status === "running" || batch?.status === "running")
    say(
      "A study was cut off, and its results so far are kept. To go on, choose the same recordings again. After an update of Lubdub it starts afresh.",
      "warning",
    );
}
