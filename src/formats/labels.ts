import type { Interval } from "../dsp/waveform";
import type { SourceFile } from "./source-file";
import { decodeText, textHead } from "./text/decode";

export const MAX_LABEL_BYTES = 2 ** 24;
/** CirCor's states. Of the others, 0 is not annotated, 2 is systole and 4 is diastole. */
const CIRCOR_SOUNDS: Readonly<Record<string, string>> = { 1: "S1", 3: "S2" };
const SECONDS = String.raw`"?(-?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?)"?`;
const LABEL_LINE = new RegExp(String.raw`^ *${SECONDS} *\t *${SECONDS} *(?:\t(.*))?$`, "is");

const isNumeric = (text: string): boolean => /^(?:[-+.,\de\s]*\d[-+.,\de\s]*|nan|[-+]?inf)$/i.test(text);

function parseLines(lines: readonly string[]): Interval[] | null {
  const intervals: Interval[] = [];
  for (const line of lines) {
    // Audacity puts a label's frequency range on a line of its own, after a backslash.
    if (line.trim() === "" || line.startsWith("\\")) continue;
    const [, from, to, text = ""] = LABEL_LINE.exec(line) ?? [];
    const [start, end] = [from, to].map((cell) => Number(cell?.replace(",", ".")));
    if (!(start <= end && Number.isFinite(end - start))) return null;
    intervals.push({ label: text.trim(), start, end });
  }
  return intervals.length > 0 ? intervals : null;
}

/** Most CirCor rows start where the one before ends, which no table of samples does. */
const isCircor = (rows: readonly Interval[]): boolean =>
  rows.every(({ label }) => /^[0-4]$/.test(label)) &&
  rows.filter(({ start, end }, i) => end > start && Math.abs(start - rows[i - 1]?.end) < 0.02 * (end - start)).length >=
    (rows.length - 1) / 2 &&
  rows.some(({ start, end }) => end > start);

/** Audacity writes six decimals and a tab even after an unnamed label. Evenly spaced starts are a time column. */
function isAudacity(rows: readonly Interval[], lines: readonly string[]): boolean {
  const step = rows[1]?.start - rows[0].start;
  const isEven =
    rows.length > 2 && rows.every(({ start }, i) => i === 0 || Math.abs(start - rows[i - 1].start - step) < 0.1 * step);
  if (rows.some(({ label }) => label.includes("\t") && isNumeric(label.split("\t")[0]))) return false;
  const named = rows.filter(({ label }) => label !== "" && !isNumeric(label)).length;
  if (named > (isEven ? rows.length / 2 : 0)) return true;
  const isOrdered = rows.every(({ start }, i) => start >= (rows[i - 1]?.start ?? 0));
  const isBare = ({ label }: Interval): boolean => /^\d*$/.test(label);
  return !isEven && isOrdered && rows.every(isBare) && /^\d+[.,]\d{6}\t\d+[.,]\d{6}\t/.test(lines[0]);
}

/** A CirCor segmentation or an Audacity label track. Null for any other file. */
export function readLabelFile({ bytes }: SourceFile): Interval[] | null {
  if (bytes.length > MAX_LABEL_BYTES || !textHead(bytes)?.includes("\t")) return null;
  const lines = decodeText(bytes).split(/[\r\n]+/);
  const rows = parseLines(
    /^\W*(start|begin|onset)[^\t]*\t\W*(end|stop|offset)/i.test(lines[0]) ? lines.slice(1) : lines,
  );
  if (!rows) return null;
  if (!isCircor(rows)) return isAudacity(rows, lines) ? rows : null;
  return rows.filter(({ label }) => label in CIRCOR_SOUNDS).map((row) => ({ ...row, label: CIRCOR_SOUNDS[row.label] }));
}
