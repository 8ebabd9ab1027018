import { Download, Redo2, Trash2, Undo2 } from "lucide-react";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { isCorrectionsFile } from "../../base/corrections";
import type { Figure } from "../../base/figure";
import { formatSeconds } from "../../base/quantities";
import { centreOf } from "../../base/time-span";
import type { Interval } from "../../base/waveform";
import { exclusionsIn, isSameSound } from "../../cardio/corrections";
import { xLimits } from "../../charts/limits";
import { download } from "../../store/download";
import { reportError } from "../../store/messages";
import type { RecordingEntry } from "../../store/recordings/entry";
import { trackDrag } from "../../widgets/gesture";
import { IconButton } from "../../widgets/IconButton";
import { Cursor } from "../../widgets/plots/overlays";
import { placed, removed, swapped } from "./edits";
import { correct, correctionsOf, redoCorrection, undoCorrection, useHistories } from "./store";
import "./corrections.css";

const NEW_SECONDS = 0.08;
const SHORTEST_SECONDS = 0.005;
const KEY_STEP_SECONDS = 0.002;
/** A drag or a run of key presses is one correction. */
const SETTLE_MILLISECONDS = 400;
/** More than this cannot be told apart on a laptop's graph. */
const MOST_MARKS = 150;

interface Props {
  readonly recording: RecordingEntry;
  readonly figure: Figure;
  /** Where the buttons go. */
  readonly bar: HTMLElement;
  /** Without it, only the swap is offered. */
  readonly isEditing: boolean;
  readonly doubt: string | null;
}

/** Those that are drawn one by one. */
const soundsOn = ({ spans = [] }: Figure): Interval[] =>
  spans
    .filter(
      ({ label, ranges, count = ranges.length, isPinned }) =>
        /^S[12]$/.test(label) && !isPinned && count === ranges.length,
    )
    .flatMap(({ label, ranges }) => ranges.map(([start, end]) => ({ label, start, end })))
    .sort((a, b) => a.start - b.start);

/** Lies over a graph's plotting area. A selection with no label is a stretch that is yet to become something. */
export default function Corrector({ recording, figure, bar, isEditing, doubt }: Props): ReactElement {
  const [selection, setSelection] = useState<Interval | null>(null);
  const [exclusions, setExclusions] = useState<readonly Interval[]>([]);
  const history = useHistories((all) => all[recording.id]);
  const layer = useRef<HTMLDivElement>(null);
  const moving = useRef<{ timer: ReturnType<typeof setTimeout>; from: Interval; store: () => void } | null>(null);
  useEffect(
    () => void correctionsOf(recording).then((all) => setExclusions(exclusionsIn(all)), reportError),
    [recording],
  );

  const range = xLimits(figure);
  const shareOf = (time: number): number => Math.min(1, Math.max(0, (time - range[0]) / (range[1] - range[0])));
  const placeOf = ({ start, end }: Interval) => ({
    left: `${100 * shareOf(start)}%`,
    width: `${100 * (shareOf(end) - shareOf(start))}%`,
  });
  const sounds = soundsOn(figure);
  const marks =
    sounds.length > MOST_MARKS
      ? []
      : [...exclusions.filter(({ start, end }) => end > range[0] && start < range[1]), ...sounds];
  const seconds = figure.spans?.find(({ label, isPinned }) => label === "S2" && !isPinned)?.firstFew ?? [];
  const file = recording.files.find(isCorrectionsFile);

  const act = (action: () => void, next: Interval | null = null): void => {
    moving.current?.store();
    action();
    setSelection(next);
    // The button that had the focus may be about to go.
    if (!next) layer.current?.focus();
  };
  const select = (span: Interval): void => act(() => {}, span);
  const around = (time: number): Interval => ({
    label: "",
    start: Math.max(0, time - NEW_SECONDS / 2),
    end: time + NEW_SECONDS / 2,
  });
  const make = (label: string): void => {
    if (!selection) return;
    const old = selection.label && label !== "exclude" ? selection : null;
    act(() => correct(recording, (now) => placed(now, { ...selection, label }, old)), { ...selection, label });
  };
  const remove = (): void => act(() => selection?.label && correct(recording, (now) => removed(now, selection)));

  function move(span: Interval): void {
    if (!selection || span.end - span.start < SHORTEST_SECONDS) return;
    setSelection(span);
    if (!span.label) return;
    const from = moving.current?.from ?? selection;
    const store = (): void => {
      clearTimeout(moving.current?.timer);
      moving.current = null;
      correct(recording, (now) => placed(now, span, from));
    };
    clearTimeout(moving.current?.timer);
    moving.current = { from, store, timer: setTimeout(store, SETTLE_MILLISECONDS) };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key =
      (event.ctrlKey || event.metaKey ? (event.shiftKey ? "Ctrl+Shift+" : "Ctrl+") : "") + event.key.toLowerCase();
    const action = new Map([
      ["1", () => make("S1")],
      ["2", () => make("S2")],
      ["x", () => make("exclude")],
      ["delete", remove],
      ["backspace", remove],
      ["escape", () => act(() => {})],
      ["Ctrl+z", () => act(() => undoCorrection(recording))],
      ["Ctrl+Shift+z", () => act(() => redoCorrection(recording))],
      ["Ctrl+y", () => act(() => redoCorrection(recording))],
    ]).get(key);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  const swap = (
    <button
      type="button"
      disabled={seconds.length === 0}
      title="Throughout the recording. Some S2 must be in view."
      onClick={() => act(() => correct(recording, (now) => swapped(now, seconds)))}
    >
      Swap S1 and S2
    </button>
  );
  if (!isEditing)
    return createPortal(
      <>
        <span className="doubt" title={doubt ?? ""}>
          {doubt}
        </span>
        {swap}
      </>,
      bar,
    );

  return (
    <div
      ref={layer}
      className="corrections"
      role="group"
      aria-label="Sounds to correct"
      tabIndex={-1}
      data-keeps-keys
      onKeyDown={onKeyDown}
      onPointerDown={(start) => {
        if (start.target !== start.currentTarget) return;
        const { left, width } = start.currentTarget.getBoundingClientRect();
        const timeAt = (x: number): number =>
          range[0] + Math.min(1, Math.max(0, (x - left) / width)) * (range[1] - range[0]);
        const from = timeAt(start.clientX);
        select(around(from));
        trackDrag(start, ({ clientX }) => {
          const to = timeAt(clientX);
          if (Math.abs(clientX - start.clientX) > 3)
            setSelection({ label: "", start: Math.min(from, to), end: Math.max(from, to) });
        });
      }}
    >
      {marks.map((mark, i) => (
        <button
          key={i}
          type="button"
          className={mark.label === "exclude" ? "mark is-excluded" : "mark"}
          style={placeOf(mark)}
          aria-label={`${mark.label === "exclude" ? "Excluded" : mark.label} at ${formatSeconds(mark.start)}`}
          aria-pressed={selection?.label === mark.label && isSameSound(selection, mark)}
          onClick={() => select(mark)}
        />
      ))}
      {selection && (
        <>
          <div className="chosen" style={placeOf(selection)} />
          <Cursor
            name="start"
            isEdge
            time={selection.start}
            range={range}
            keyStep={KEY_STEP_SECONDS}
            onMove={(start) => move({ ...selection, start })}
          />
          <Cursor
            name="end"
            isEdge
            time={selection.end}
            range={range}
            keyStep={KEY_STEP_SECONDS}
            onMove={(end) => move({ ...selection, end })}
          />
        </>
      )}
      {createPortal(
        <>
          <span className="hint" role="status">
            {selection
              ? `${selection.label === "exclude" ? "Excluded" : selection.label || "Stretch"}: ${formatSeconds(selection.start)}, ${Math.round(1000 * (selection.end - selection.start))} ms`
              : marks.length > 0 || !figure.spans?.length
                ? "Pick a sound, or drag a stretch"
                : "Zoom in to pick a sound"}
          </span>
          <button
            type="button"
            title="A new stretch, after the selection or in the middle"
            onClick={() =>
              select(around(selection ? selection.end + NEW_SECONDS : centreOf({ start: range[0], end: range[1] })))
            }
          >
            New
          </button>
          {[
            ["S1", "S1", "1"],
            ["S2", "S2", "2"],
            ["exclude", "Exclude", "X"],
          ].map(([label, text, key]) => (
            <button
              key={label}
              type="button"
              disabled={!selection}
              aria-pressed={selection?.label === label}
              title={`Key ${key}`}
              onClick={() => make(label)}
            >
              {text}
            </button>
          ))}
          <IconButton icon={Trash2} label="Delete the selection" disabled={!selection?.label} onClick={remove} />
          {swap}
          <IconButton
            icon={Undo2}
            label="Undo correction"
            disabled={!history?.past.length}
            onClick={() => act(() => undoCorrection(recording))}
          />
          <IconButton
            icon={Redo2}
            label="Redo correction"
            disabled={!history?.future.length}
            onClick={() => act(() => redoCorrection(recording))}
          />
          <button
            type="button"
            disabled={!file}
            title="Take back all corrections"
            onClick={() => act(() => correct(recording, () => []))}
          >
            Reset
          </button>
          <IconButton
            icon={Download}
            label="Save corrections as a label file"
            disabled={!file}
            onClick={() => file && download(file.name, file.blob)}
          />
        </>,
        bar,
      )}
    </div>
  );
}
