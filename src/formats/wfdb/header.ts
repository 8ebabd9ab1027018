import type { SourceFile } from "../source-file";
import { decodeText, textHead } from "../text/decode";

const MAX_HEADER_BYTES = 2 ** 20;
const RECORD_LINE = /^[\w.-]+(?:\/(\d+))?\s+(\d+)(?:\s+(\d[\d.e+-]*)(?:\/\S+)?(?:\s+(\d+)(?:\s.*)?)?)?$/i;
const SIGNAL_LINE =
  /^(\S+)\s+(0|8|16|24|32|61|80|160|212|310|311|508|516|524)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?(?:\s+(.*))?$/;
/** What WFDB takes for the gain of a signal that was never calibrated. */
const DEFAULT_GAIN = 200;

export interface SignalLine {
  /** Without any folder. */
  readonly fileName: string;
  readonly format: number;
  readonly perFrame: number;
  /** How many frames late its samples are stored. */
  readonly skew: number;
  readonly byteOffset: number;
  readonly gain: number;
  readonly baseline: number;
  readonly firstCode: number;
  readonly unit: string;
  readonly description: string;
}

export interface Header {
  readonly isMultiSegment: boolean;
  readonly signalCount: number;
  readonly frameRate: number | undefined;
  readonly frames: number | undefined;
  /** Null for a line that cannot be read. */
  readonly signals: readonly (SignalLine | null)[];
}

function parseSignal(line: string): SignalLine | null {
  const [, path, format, perFrame = "1", skew = "0", byteOffset = "0", rest = ""] = SIGNAL_LINE.exec(line) ?? [];
  const [scale, , zero = "0", firstCode = zero, , , ...description] = rest.split(/\s+/);
  const [, gain, baseline = zero, unit = "mV"] = /^([^(/]*)(?:\((-?\d+)\))?(?:\/(.*))?$/.exec(scale) ?? [];
  if (!path || ![gain, baseline, firstCode].every((text) => Number.isFinite(Number(text)))) return null;
  return {
    fileName: path.split(/[/\\]/).at(-1)!,
    format: Number(format),
    perFrame: Number(perFrame) || 1,
    skew: Number(skew),
    byteOffset: Number(byteOffset),
    gain: Number(gain) || DEFAULT_GAIN,
    baseline: Number(baseline),
    firstCode: Number(firstCode),
    unit,
    description: description.join(" "),
  };
}

/** Null for a file that is not a WFDB header. */
export function parseHeader({ bytes }: SourceFile): Header | null {
  if (bytes.length > MAX_HEADER_BYTES || textHead(bytes) === null) return null;
  const [first = "", ...lines] = decodeText(bytes)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  const [, segments, signalCount, frameRate, frames] = RECORD_LINE.exec(first) ?? [];
  if (!signalCount) return null;
  const isMultiSegment = segments !== undefined && lines.length === Number(segments);
  // A row of a table can look like a signal line, but does not start with a file name.
  if (!isMultiSegment && !(SIGNAL_LINE.test(lines[0] ?? "") && /^(~|\S+\.[a-z]\w*)\s/i.test(lines[0]))) return null;
  return {
    isMultiSegment,
    signalCount: Number(signalCount),
    frameRate: Number(frameRate) || undefined,
    frames: Number(frames) || undefined,
    signals: isMultiSegment ? [] : lines.slice(0, Number(signalCount)).map(parseSignal),
  };
}

/** The signal files that a header names. Format 0 marks a signal that has none. */
export const signalFileNames = ({ signals }: Header): string[] => [
  ...new Set(signals.flatMap((signal) => (signal && signal.format !== 0 ? [signal.fileName] : []))),
];
