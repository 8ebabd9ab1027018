import { InputError } from "../dsp/input-error";
import { edit, runScope, useDocument, usePath } from "./document";
import { link, runAndWait, unlessRestarted, useRuns } from "./runs";
import { uniqueId } from "./unique-id";
import type { NodeReport } from "./worker/reports";

/** Waits until the worker holds the results of what is on show. */
export async function finishRun(): Promise<void> {
  if (useRuns.getState().status !== "done") await runAndWait();
}

/** Keeps the present results, so that every graph and table shows them beside the later ones. */
export async function pinRun(): Promise<void> {
  await finishRun();
  const run = await link.call((session) => session.pin());
  if (!run) throw new InputError("There is no finished run to pin. Press Run, and pin it when it is done.");
  useRuns.setState({ pinned: { ...run, id: uniqueId() } });
}

export function unpin(): void {
  if (!useRuns.getState().pinned) return;
  useRuns.setState({ pinned: null });
  link.call((session) => session.restorePin(null)).catch(unlessRestarted);
}

/** Puts the diagram back as it was pinned, as one undo step. The panel's layout and the names stay. */
export function revertToPinned(): void {
  const { pinned } = useRuns.getState();
  if (!pinned) return;
  const { nodes, wires, subInstruments, panel } = pinned.order.instrument;
  edit("Go back to the pinned run", (_, instrument) => {
    const isRebuilt =
      JSON.stringify(instrument.nodes.map(({ id }) => id)) !== JSON.stringify(nodes.map(({ id }) => id));
    Object.assign(instrument, { nodes, wires, subInstruments }, isRebuilt && { panel });
  });
}

/** Changes with each pin. Null while there is none. */
export const usePinId = (): string | null => useRuns(({ pinned }) => pinned?.id ?? null);

export function usePinnedReport(id: string): NodeReport | undefined {
  const path = usePath(id);
  return useRuns(({ pinned }) => pinned?.reports.get(path));
}

useDocument.subscribe((now, before) => {
  if (now.opening !== before.opening || runScope(now.trail).alone !== runScope(before.trail).alone) unpin();
});
