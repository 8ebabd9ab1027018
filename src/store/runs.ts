import { produce } from "immer";
import type { TimeRange } from "../base/time-range";
import { tryLocate } from "../document/edits/locate";
import { own, type Instrument } from "../document/instrument";
import { REGISTRY } from "../nodes/registry";
import type { LiveWindow } from "../runner/live-window";
import { meaningOfProgram } from "../runtime/cache-key";
import { checkProgram } from "../runtime/check";
import type { Task } from "../worker/finished-run";
import type { Highlight } from "../worker/pacer";
import type { NodeReport } from "../worker/reports";
import type { PinReport, WorkerEvent, RunReport } from "../worker/session";
import { createStore } from "./create-store";
import { openKey, runScope, useDocument, usePath, type DocumentState } from "./document";
import { reportError, say } from "./messages";
import { filesOf, type RecordingEntry } from "./recordings/entry";
import { useRecordings } from "./recordings/list";
import { namedRecordings } from "./recordings/named";
import { keepAnswers, standingQuestions } from "./standing-questions";
import { WorkerGone, WorkerLink } from "./worker-link";

export type PinnedRun = PinReport & { readonly id: string };

export interface RunState {
  readonly status: "running" | "done" | "stopped";
  readonly reports: ReadonlyMap<string, NodeReport>;
  /** The time that nodes preview while the panel is not zoomed. */
  readonly beats: TimeRange;
  /** The present run has gone on for long enough to be worth showing. */
  readonly isSlow: boolean;
  /** The path of the node being computed, once the run is slow. */
  readonly active: string | null;
  readonly highlight: Highlight;
  /** How much of a file has been read, while one is being opened. */
  readonly reading: number | null;
  /** The recording that runs use. */
  readonly recording: RecordingEntry | null;
  /** Counts the times that the user has chosen a recording, or none, in place of what was running. */
  readonly choices: number;
  /** The id of the button that is held down on the panel. */
  readonly held: string | null;
  /** The newest stretch of a live source. It takes the recording's place, and stays after Stop. */
  readonly live: LiveWindow | null;
  /** An earlier run that is shown beside the present one. */
  readonly pinned: PinnedRun | null;
}

const [useRuns, setRuns] = createStore<RunState>({
  status: "running",
  reports: new Map(),
  beats: [0, 2],
  isSlow: false,
  active: null,
  highlight: "off",
  reading: null,
  recording: null,
  choices: 0,
  held: null,
  live: null,
  pinned: null,
});
export { useRuns };

export const showReading = (reading: number | null): void => setRuns({ reading });
export const showPinned = (pinned: PinnedRun | null): void => setRuns({ pinned });
export const setLiveWindow = (live: LiveWindow | null): void => setRuns({ live });
/** Results stay on show while the same recording is run again, as after a correction. */
export const setRecording = (recording: RecordingEntry | null): void =>
  setRuns((before) => ({
    recording,
    reports:
      recording && recording.id === before.recording?.id && recording.files !== before.recording.files && !before.live
        ? before.reports
        : new Map(),
  }));

/** The user has chosen a recording, or none, so a live window goes and slower openings give way. */
export const noteChoice = (): void => setRuns(({ choices }) => ({ live: null, choices: choices + 1 }));

export function useReport(id: string): NodeReport | undefined {
  const path = usePath(id);
  return useRuns(({ reports }) => reports.get(path));
}

const STOP_GRACE_MILLISECONDS = 500;
const CRASHES = { most: 3, withinMilliseconds: 30_000 };
let crashTimes: number[] = [];
let newestRun = 0;
/** Counts workers, since versions of values start again with each. */
let generation = 0;

/** Drawing the progress of a quicker run would flicker, and would take processor time from the run itself. */
const SLOW_MILLISECONDS = 300;
let slowTimer: ReturnType<typeof setTimeout> | undefined;
let computing: string | null = null;

function beginRun(): void {
  slowTimer ??= setTimeout(() => setRuns({ isSlow: true, active: computing }), SLOW_MILLISECONDS);
  setRuns(({ highlight, reports }) => ({
    status: "running",
    reports: highlight === "off" ? reports : new Map(),
  }));
}

function endRun(
  status: "done" | "stopped",
  reports: RunState["reports"] = new Map(),
  beats = useRuns.getState().beats,
): void {
  clearTimeout(slowTimer);
  [slowTimer, computing] = [undefined, null];
  setRuns({ status, reports, beats, isSlow: false, active: null });
}

function onEvent(event: WorkerEvent): void {
  if (event.kind === "running") {
    const { status, isSlow, highlight } = useRuns.getState();
    computing = event.path;
    if (status === "running" && (isSlow || highlight !== "off")) setRuns({ active: computing });
  } else if (event.kind === "ran")
    setRuns(({ reports }) => ({ reports: new Map(reports).set(event.path, event.report) }));
  else setRuns(({ reading }) => ({ reading: reading === null ? null : event.fraction }));
}

function onDeath(): void {
  crashTimes = [...crashTimes.filter((time) => Date.now() - time < CRASHES.withinMilliseconds), Date.now()];
  if (crashTimes.length > CRASHES.most) {
    needsSetUp = true;
    endRun("stopped");
    say(
      "The background worker keeps stopping, perhaps for lack of memory. Your instrument is unchanged. Use a shorter recording or reload the page, then press Run.",
      "error",
    );
    return;
  }
  say("The background worker stopped and was started again. Your instrument is unchanged.");
  restartWorker();
  run();
}

export const link = new WorkerLink({ onEvent, onDeath });
let needsSetUp = false;

/** `url` comes from importing the task's module with `?worker&url`, which keeps its code out of the page. */
export const workerTask =
  <T extends Task<never, unknown>>(url: string) =>
  (...args: Parameters<T> extends [unknown, ...infer Rest] ? Rest : never): Promise<Awaited<ReturnType<T>>> =>
    link.call((session) => session.runTask(url, args)) as Promise<Awaited<ReturnType<T>>>;

/** A call that a restart cut short is no fault: whoever restarted asks again. */
export const unlessRestarted = (error: unknown): void => (error instanceof WorkerGone ? undefined : reportError(error));

/** Ends the worker whatever it is doing. The next run gives the new one the recording again. */
export function restartWorker(): void {
  link.terminate();
  needsSetUp = true;
}

function setUpWorker(): void {
  const { recording, highlight, pinned } = useRuns.getState();
  needsSetUp = false;
  generation++;
  link.call((session) => session.setHighlight(highlight)).catch(unlessRestarted);
  link.call((session) => session.useRecording(recording && filesOf(recording), false)).catch(unlessRestarted);
  if (pinned) link.call((session) => session.restorePin(pinned)).catch(unlessRestarted);
}

/** A held button is no edit, so it changes only the copy that runs. */
function withHeldButton(instrument: Instrument, held: string | null): Instrument {
  if (held === null) return instrument;
  return produce(instrument, (draft) => {
    const params = tryLocate(own(draft.subInstruments, openKey()) ?? draft, held)?.node.params;
    if (params) params.value = !params.value;
  });
}

/** Keeps the objects of reports that did not change, so that their displays do not redraw. */
function merged(old: RunState["reports"], fresh: RunState["reports"]): RunState["reports"] {
  const facts = ({ version, state, error, warnings, log, isStale }: NodeReport): string =>
    JSON.stringify([version, state, error, warnings, log, isStale]);
  return new Map(
    [...fresh].map(([path, given]) => {
      const [before, report] = [old.get(path), { ...given, version: `${generation}:${given.version}` }];
      return [path, before && facts(before) === facts(report) ? before : report];
    }),
  );
}

/** An edit waits this long for the run before it, so that a drag shows results and does not only restart. */
const PATIENCE_MILLISECONDS = 100;
let underWaySince: number | null = null;
let waitingEdit: ReturnType<typeof setTimeout> | undefined;

function runAfterEdit(): void {
  const left = underWaySince === null ? 0 : underWaySince + PATIENCE_MILLISECONDS - performance.now();
  if (left > 0 && useRuns.getState().highlight === "off") waitingEdit ??= setTimeout(run, left);
  else run();
}

function showResult({ isComplete, reports, beats, answers }: RunReport): void {
  const now = merged(useRuns.getState().reports, reports);
  keepAnswers(answers, now);
  if (waitingEdit === undefined) return endRun(isComplete ? "done" : "stopped", now, beats);
  clearTimeout(slowTimer);
  slowTimer = undefined;
  setRuns({ reports: now, beats });
  // After the displays have asked for these results.
  queueMicrotask(run);
}

/** Resolves once the results are in, or a newer run has taken over. */
export function runAndWait(): Promise<void> {
  if (needsSetUp) setUpWorker();
  const ticket = ++newestRun;
  clearTimeout(waitingEdit);
  [waitingEdit, underWaySince] = [undefined, performance.now()];
  const { instrument, trail, opening } = useDocument.getState();
  const { held, live } = useRuns.getState();
  beginRun();
  return link
    .call((session) =>
      session.run(
        {
          instrument: withHeldButton(instrument, held),
          alone: runScope(trail).alone,
          subject: String(opening),
          live,
          named: namedRecordings(instrument),
        },
        standingQuestions(),
      ),
    )
    .then((result) => {
      if (ticket !== newestRun) return;
      underWaySince = null;
      if (result) showResult(result);
    })
    .catch((error: unknown) => {
      if (ticket === newestRun) endRun("stopped");
      unlessRestarted(error);
    });
}

/** Waits until the worker holds the results of what is on show. */
export async function finishRun(): Promise<void> {
  if (useRuns.getState().status !== "done") await runAndWait();
}

export const run = (): void => void runAndWait();

/** A node in the middle of its work cannot hear the request, so after a moment the worker is ended. */
export function stop(): void {
  const ticket = newestRun;
  clearTimeout(waitingEdit);
  waitingEdit = undefined;
  link.call((session) => session.stop()).catch(unlessRestarted);
  setTimeout(
    () => ticket === newestRun && useRuns.getState().status === "running" && restartWorker(),
    STOP_GRACE_MILLISECONDS,
  );
}

export function setHighlight(highlight: Highlight): void {
  const { highlight: before, status } = useRuns.getState();
  setRuns({ highlight });
  link.call((session) => session.setHighlight(highlight)).catch(unlessRestarted);
  if (highlight !== "off" && (before === "off" || status !== "running")) run();
}

export function stepOnce(): void {
  const { highlight, status } = useRuns.getState();
  if (highlight === "step" && status === "running") link.call((session) => session.step()).catch(unlessRestarted);
  else setHighlight("step");
}

export function holdButton(held: string | null): void {
  if (held === useRuns.getState().held) return;
  setRuns({ held });
  run();
}

function meaning({ instrument, trail, checked }: DocumentState): string {
  const program = own(instrument.subInstruments, runScope(trail).alone) ?? instrument;
  return meaningOfProgram(program === checked.program ? checked : checkProgram(program, instrument, REGISTRY));
}

export function runOnEdits(): void {
  useRecordings.subscribe((...lists) => {
    const { instrument } = useDocument.getState();
    const [now, before] = lists.map((list) =>
      [...namedRecordings(instrument, list).values()].map(({ id }) => id).join(),
    );
    if (now !== before) run();
  });
  useDocument.subscribe((now, before) => {
    const isOtherSubject = now.opening !== before.opening || runScope(now.trail).alone !== runScope(before.trail).alone;
    if (isOtherSubject) setRuns({ reports: new Map(), held: null });
    if (isOtherSubject) run();
    else if (now.instrument !== before.instrument && meaning(now) !== meaning(before)) runAfterEdit();
  });
}
