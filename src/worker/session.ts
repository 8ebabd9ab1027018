import type { Figure } from "../base/figure";
import { InputError } from "../base/input-error";
import { reserveSamples } from "../base/sample-pool";
import type { Table } from "../base/table";
import type { TimeRange } from "../base/time-range";
import { partOf, type Waveform } from "../base/waveform";
import { describeDifference, pairRows, type RowPair } from "../charts/differences";
import type { AskedView, GraphNode } from "../charts/figure-of";
import { LINE_COLOURS } from "../charts/style";
import type { Thumbnail } from "../charts/thumbnail";
import { sampleAt, wavesIn } from "../charts/time-plot";
import { twoBeats, type Stretch } from "../charts/two-beats";
import type { Size } from "../document/instrument";
import { REGISTRY } from "../nodes/registry";
import { Runner } from "../runner/runner";
import type { Registry } from "../runtime/define-node";
import { DEFAULT_CACHE_BYTES } from "../runtime/engine";
import type { Outcome, Outcomes } from "../runtime/outcome";
import { tableOf } from "../runtime/plain";
import type { Value } from "../runtime/values";
import { clipOf, type Clip } from "./audio";
import { comparedFigure } from "./figures";
import { recordingsOf, runAgain, type FinishedRun, type RunOrder, type RunRecipe, type Task } from "./finished-run";
import { Pacer, type Highlight } from "./pacer";
import { largePreviewOf, previewOf, type PreviewOrder } from "./previews";
import {
  groupsIn,
  isLabelFile,
  Recordings,
  type RecordingFacts,
  type RecordingFiles,
  type RecordingSummary,
} from "./recordings";
import { reportOf, type NodeReport } from "./reports";

export type WorkerEvent =
  | { readonly kind: "running"; readonly path: string }
  | { readonly kind: "ran"; readonly path: string; readonly report: NodeReport }
  | { readonly kind: "reading"; readonly fraction: number };

type QuestionName = "figure" | "table" | "samplesAt" | "difference" | "preview" | "largePreview" | "previewChannel";

/** What a display wants of the worker: a method of the session, and its arguments. */
export type Question = { [Each in QuestionName]: readonly [Each, ...Parameters<Session[Each]>] }[QuestionName];
export type Answer<Asked extends Question> = ReturnType<Session[Asked[0]]>;

/** One that the page would ask again as soon as it heard of a new result at `path`. */
export interface StandingQuestion {
  readonly question: Question;
  readonly path: string;
  /** The page's name for it. */
  readonly key: string;
}

export interface EarlyAnswer extends Pick<StandingQuestion, "path" | "key"> {
  readonly answer: unknown;
}

export interface RunReport {
  readonly isComplete: boolean;
  readonly reports: ReadonlyMap<string, NodeReport>;
  /** The time that nodes preview while the panel is not zoomed. */
  readonly beats: TimeRange;
  /** To the standing questions about results that have changed. */
  readonly answers: readonly EarlyAnswer[];
}

/** An indicator's inputs or, with `output`, one output of any node. */
export interface Target {
  readonly path: string;
  readonly output?: string;
}

export interface PinReport extends RunRecipe {
  readonly sourceName: string | undefined;
  readonly reports: RunReport["reports"];
}

const pinReport = ({ order, recording, source, outcomes }: FinishedRun): PinReport => ({
  order,
  recording,
  sourceName: source?.recording.name,
  reports: new Map([...outcomes].map(([path, outcome]) => [path, reportOf(outcome)])),
});

type WithPinned<T> = T & { readonly pinned?: T };

export interface TableView {
  readonly columns: Table["columns"];
  readonly pairs: readonly RowPair[];
  readonly total: number;
  /** The pinned run has this table too. */
  readonly isCompared: boolean;
}

type Values = ReadonlyMap<string, Value>;

function valuesIn(outcome: Outcome | undefined, { output }: Target): Values {
  if (output === undefined) return outcome?.shown ?? new Map();
  const probed = outcome?.outputs.get(output) ?? outcome?.shown.get(output);
  return new Map(probed && ["signal", "value", "y"].map((port) => [port, probed]));
}

const mainOf = (values: Values): Value | undefined =>
  values.get("signal") ?? values.get("value") ?? values.get("y") ?? [...values.values()].at(0);

export type ExportFormat = "wav" | "csv" | "lvm" | "labels";

/** A loop starts nodes far faster than a page can show them. */
const QUIET_AFTER_EVENTS = 100;
/** Telling the page that such a node runs would take about as long as the node does. */
const QUICK_MILLISECONDS = 20;
/** By then the page has drawn a run's results. */
const IDLE_MILLISECONDS = 150;

/** The worker's side of the link. */
export class Session {
  readonly #registry: Registry;
  readonly #runner: Runner;
  readonly #recordings = new Recordings();
  readonly #pacer = new Pacer();
  #tell: (event: WorkerEvent) => void = () => {};
  #outcomes: Outcomes = new Map();
  #lastGood = new Map<string, Outcome>();
  #reports: RunReport["reports"] = new Map();
  #finished: FinishedRun | null = null;
  #pinned: Outcomes = new Map();
  #beats: Stretch | undefined;
  #subject = "";
  #newest = 0;
  /** A run waits for the recording that was ordered before it. */
  #sourceReady: Promise<unknown> = Promise.resolve();

  constructor(registry = REGISTRY) {
    this.#registry = registry;
    this.#runner = new Runner({ registry, cacheBytes: DEFAULT_CACHE_BYTES });
  }

  listen(listener: (event: WorkerEvent) => void): void {
    this.#tell = listener;
  }

  readRecording(recording: RecordingFiles): Promise<RecordingSummary> {
    let told = 0;
    return this.#recordings.read(recording, (fraction) => {
      if (fraction - told >= 0.02) this.#tell({ kind: "reading", fraction: (told = fraction) });
    });
  }

  previewChannel = (channel: number): Float64Array | null => this.#recordings.preview(channel);
  discardRecording = (): void => this.#recordings.discard();
  recordingFacts = (stored: RecordingFiles, channel?: number): Promise<RecordingFacts> =>
    this.#recordings.facts(stored, channel);
  recordingClip = (stored: RecordingFiles, channel?: number): Promise<Clip> => this.#recordings.clip(stored, channel);
  isLabelFile = isLabelFile;
  groupFiles = groupsIn;
  setHighlight = (mode: Highlight): void => this.#pacer.setMode(mode);
  step = (): void => this.#pacer.step();

  useRecording(recording: RecordingFiles | null, isWaiting: boolean): Promise<void> {
    const using = this.#sourceReady.then(() => this.#recordings.use(recording, isWaiting));
    this.#sourceReady = using.catch(() => this.#recordings.use(null, false));
    return using;
  }

  stop(): void {
    this.#runner.stop();
    this.#pacer.step();
  }

  /** Null if a newer run took over. */
  async run(order: RunOrder, standing: readonly StandingQuestion[] = []): Promise<RunReport | null> {
    const { alone, subject, live } = order;
    const ticket = ++this.#newest;
    this.stop();
    await this.#sourceReady;
    if (ticket !== this.#newest) return null;
    const opened = this.#recordings.source;
    const recording = live ? null : this.#recordings.stored;
    const watched = new Map<string, Outcome>();
    const earlierTimes = this.#finished?.source === opened ? this.#outcomes : new Map<string, Outcome>();
    let events = 0;
    const { isComplete, outcomes, source, named } = await this.#runner.run(
      order,
      recordingsOf(order, () => opened),
      {
        isFresh: this.#pacer.isOn,
        beforeNode: (path, isCached) => {
          if (ticket !== this.#newest) return undefined;
          // The first node to be computed is the one that was edited, so its past says little.
          const mayBeSlow = events === 0 || (earlierTimes.get(path)?.milliseconds ?? Infinity) > QUICK_MILLISECONDS;
          if (this.#pacer.isOn || (!isCached && !live && mayBeSlow && events++ < QUIET_AFTER_EVENTS))
            this.#tell({ kind: "running", path });
          return this.#pacer.isOn ? this.#pacer.wait() : undefined;
        },
        afterNode: (path, outcome) => {
          if (!this.#pacer.isOn || ticket !== this.#newest) return;
          this.#outcomes = watched.set(path, outcome);
          this.#tell({ kind: "ran", path, report: reportOf(outcome) });
        },
      },
    );
    if (ticket !== this.#newest) return null;

    const fullSubject = JSON.stringify([subject, alone, live?.name ?? source?.id]);
    const earlier = this.#subject === fullSubject ? this.#lastGood : new Map<string, Outcome>();
    this.#subject = fullSubject;
    this.#outcomes = outcomes;
    this.#finished = isComplete ? { order, recording, source, named, outcomes } : null;
    this.#lastGood = new Map();
    const reports = new Map<string, NodeReport>();
    for (const [path, outcome] of outcomes) {
      const stale = outcome.state === "blocked" ? earlier.get(path) : undefined;
      if (stale || outcome.shown.size > 0) this.#lastGood.set(path, stale ?? outcome);
      reports.set(path, reportOf(outcome, stale));
    }
    setTimeout(() => ticket === this.#newest && !live && reserveSamples(), IDLE_MILLISECONDS);
    this.#beats = twoBeats(outcomes, !!live, this.#beats);
    const changed = standing.filter(({ path }) => reports.get(path)?.version !== this.#reports.get(path)?.version);
    this.#reports = reports;
    return { isComplete, reports, beats: this.#beats.range, answers: changed.flatMap(this.#earlyAnswer) };
  }

  answer([name, ...args]: Question): unknown {
    return (this[name] as (...asked: unknown[]) => unknown)(...args);
  }

  #earlyAnswer = ({ question, path, key }: StandingQuestion): EarlyAnswer[] => {
    try {
      return [{ path, key, answer: this.answer(question) }];
    } catch {
      // The run stands. The page will ask by itself, and hear of the fault then.
      return [];
    }
  };

  /** Keeps the last finished run beside later ones. Null if there is none. */
  pin(): PinReport | null {
    if (!this.#finished) return null;
    this.#pinned = this.#finished.outcomes;
    return pinReport(this.#finished);
  }

  /** Makes a pinned run again, in a new worker or a new page. Null unpins. */
  restorePin(recipe: RunRecipe | null): Promise<PinReport | null> {
    const restoring = this.#sourceReady.then(async () => {
      this.#pinned = new Map();
      const run = recipe && (await runAgain(recipe));
      if (run) this.#pinned = run.outcomes;
      return run && pinReport(run);
    });
    this.#sourceReady = restoring.catch(() => {});
    return restoring;
  }

  /** Runs a feature's own code here, where the samples are. `url` is that of a module that exports a `task`. */
  async runTask(url: string, args: unknown[]): Promise<unknown> {
    const finished = this.#finished;
    const { task } = (await import(/* @vite-ignore */ url)) as { task: Task<unknown[], unknown> };
    return task(finished, ...args);
  }

  #values(target: Target): Values {
    const outcome = this.#outcomes.get(target.path);
    const isStale = target.output === undefined && outcome?.state !== "done";
    return valuesIn(isStale ? this.#lastGood.get(target.path) : outcome, target);
  }

  #main(target: Target): Value | undefined {
    return mainOf(this.#values(target));
  }

  /** A picture of the present values, and the same picture of the pinned ones. */
  #both<T extends object | null>(target: Target, draw: (values: Values) => T): T & WithPinned<NonNullable<T>> {
    const [now, outcome] = [draw(this.#values(target)), this.#pinned.get(target.path)];
    // The same result drawn twice would only blur.
    const isSame = outcome?.key !== undefined && outcome.key === this.#outcomes.get(target.path)?.key;
    const pinned = valuesIn(isSame ? undefined : outcome, target);
    return now && { ...now, pinned: (pinned.size > 0 && draw(pinned)) || undefined };
  }

  figure(target: Target, graph: GraphNode, view: AskedView): Figure | null {
    const { now, pinned } = this.#both(target, (values) => ({ now: values }));
    const isProbe = target.output !== undefined;
    return comparedFigure(this.#registry, graph, view, { now, pinned: pinned?.now, isProbe });
  }

  preview = (order: PreviewOrder, size: Size): Thumbnail & Pick<PreviewOrder, "range"> => ({
    ...previewOf(this.#registry, this.#outcomes, order, size),
    range: order.range,
  });
  largePreview = (order: PreviewOrder, columns: number): [Figure, Figure] =>
    largePreviewOf(this.#outcomes, order, columns);
  difference = (target: Target, isTable: boolean): string =>
    describeDifference(this.#values(target), valuesIn(this.#pinned.get(target.path), target), isTable);
  samplesAt = (target: Target, times: readonly number[]): (number | null)[][] =>
    [this.#main(target), this.#values(target).get("overlay")]
      .flatMap(wavesIn)
      .slice(0, LINE_COLOURS.length)
      .map((wave) => times.map((time) => sampleAt(wave, time)));

  /** The first rows, and how many there are. */
  table(target: Target, limit: number): TableView | null {
    const table = this.#both(target, (values) => tableOf(mainOf(values)));
    if (!table) return null;
    const pairs = table.pinned ? pairRows(table, table.pinned) : table.rows.map((now) => ({ now }));
    return { columns: table.columns, pairs: pairs.slice(0, limit), total: pairs.length, isCompared: !!table.pinned };
  }

  /** A whole waveform, for replay. */
  waveform = (target: Target): Waveform | undefined => wavesIn(this.#main(target)).at(0);

  clip(target: Target, range: TimeRange, isPartOfWhole = false, slowing = 1): Clip {
    const wave = wavesIn(this.#main(target)).at(0);
    if (!wave) throw new InputError("There is no waveform to play. Wire one to a graph first.");
    return clipOf(wave, range, isPartOfWhole, slowing);
  }

  async exportFile(
    target: Target,
    format: ExportFormat,
    name: string,
    stretch?: TimeRange,
  ): Promise<{ bytes: Uint8Array; warning?: string | null }> {
    const { labelsFile, tableFile, waveformFile, waveformFileWarning } = await import("../formats/write");
    const value = this.#main(target);
    const intervals = [...new Set(this.#values(target).values())].flatMap((other) =>
      other.kind === "intervals" ? other.data : [],
    );
    if (format === "labels") return { bytes: labelsFile(intervals.sort((a, b) => a.start - b.start)) };
    if (value?.kind === "waveform") {
      const wave = stretch ? partOf(value.data, ...stretch) : value.data;
      if (stretch && wave.samples.length === 0)
        throw new InputError("This signal has no sample in the stretch on show. Zoom out.");
      return {
        bytes: await waveformFile(wave, format, name, value.simulated),
        warning: waveformFileWarning(wave, format),
      };
    }
    const table = tableOf(value);
    if (!table) throw new InputError("There is nothing to export yet. Run the instrument first.");
    return { bytes: await tableFile(table) };
  }
}
