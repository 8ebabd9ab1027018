import { InputError } from "../../base/input-error";
import { viewOf } from "../bytes";
import type { SourceFile } from "../source-file";

const SNIFFED_BYTES = 4096;

/** The share of every `step`th byte, from `first`, that is zero. */
function zeroShare(head: Uint8Array, first: number, step: number): number {
  let [zeros, count] = [0, 0];
  for (let i = first; i < head.length; i += step, count++) if (head[i] === 0) zeros++;
  return count === 0 ? 0 : zeros / count;
}

/** Numbers are ASCII, so wide encodings show as regular zero bytes even without a byte-order mark. */
function wideEncodingOf(bytes: Uint8Array): string | null {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const isZero = (first: number, step: number): boolean => zeroShare(head, first, step) > 0.7;
  const isFilled = (first: number, step: number): boolean => zeroShare(head, first, step) < 0.1;
  if (isFilled(0, 4) && isZero(2, 4) && isZero(3, 4)) return "utf-32le";
  if (isFilled(3, 4) && isZero(0, 4) && isZero(1, 4)) return "utf-32be";
  if ((head[0] === 0xff && head[1] === 0xfe) || (isFilled(0, 2) && isZero(1, 2))) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (isFilled(1, 2) && isZero(0, 2))) return "utf-16be";
  return null;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = viewOf(bytes);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = view.getUint32(offset, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text.replace(/^\ufeff/, "");
}

/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20 decodes as control characters. */
const WINDOWS_SIGNS = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** Text in a code page seldom spells a UTF-8 character by chance, so a stray byte among many is only damage. */
function isMostlyUtf8(text: string): boolean {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, "").length;
  return count(/[\u0080-\ufffc]/g) > 2 * count(/\ufffd/g);
}

/** UTF-8, or else the Windows code page that instruments write. A wrong guess can change only names. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const damaged = new TextDecoder().decode(bytes);
    if (isMostlyUtf8(damaged)) return damaged;
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/^ï»¿/, "")
      .replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]);
  }
}

function decodeAs(encoding: string | null, bytes: Uint8Array): string {
  if (encoding === null) return decodeNarrow(bytes);
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le");
  return new TextDecoder(encoding).decode(bytes);
}

/** East Asian keyboards type full-width digits and brackets. */
export const halfWidth = (text: string): string => text.replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize("NFKC"));

export const decodeText = (bytes: Uint8Array): string => halfWidth(decodeAs(wideEncodingOf(bytes), bytes));

/** A few control characters are line noise from a serial port. */
const isBeyondLineNoise = (controls: number, length: number): boolean => controls > 1 + length / 50;

function controlBytesIn(bytes: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] < 9 || (bytes[i] > 13 && bytes[i] < 32)) count++;
  return count;
}

/** Several readers ask about each file. */
const heads = new WeakMap<Uint8Array, string | null>();

/** The start of a file, for recognising it. Null if it is not text. */
export function textHead(bytes: Uint8Array): string | null {
  if (!heads.has(bytes)) heads.set(bytes, decodedHead(bytes));
  return heads.get(bytes)!;
}

function decodedHead(bytes: Uint8Array): string | null {
  const sniffed = bytes.subarray(0, SNIFFED_BYTES);
  // Sound is turned away before it is decoded, which would take longer than reading it.
  if (isBeyondLineNoise(controlBytesIn(sniffed), sniffed.length) && wideEncodingOf(sniffed) === null) return null;
  const head = decodeText(sniffed);
  return isBeyondLineNoise(head.replace(/[\P{Cc}\s]/gu, "").length, head.length) ? null : head;
}

const BLOCK_BYTES = 2 ** 20;
const LONGEST_LINE = 2 ** 25;

export interface LineBlock {
  readonly lines: readonly string[];
  /** How much of the file has been read. */
  readonly fraction: number;
}

/** The end of the first line break from `offset`, so that no character is split between blocks. */
function blockEnd(bytes: Uint8Array, offset: number, encoding: string | null): number {
  if (offset >= bytes.length) return bytes.length;
  if (encoding !== null) return offset;
  const last = Math.min(bytes.length, offset + BLOCK_BYTES);
  while (offset < last && bytes[offset - 1] !== 10 && bytes[offset - 1] !== 13) offset++;
  return offset;
}

/** Lines in blocks, because a long recording is more text than one string can hold. */
export function* lineBlocks({ name, bytes }: SourceFile): Generator<LineBlock> {
  const encoding = wideEncodingOf(bytes);
  let rest = "";
  for (let start = 0; start < bytes.length;) {
    const end = blockEnd(bytes, start + BLOCK_BYTES, encoding);
    let text = rest + halfWidth(decodeAs(encoding, bytes.subarray(start, end)));
    const isLast = end === bytes.length;
    // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z, and loggers pad theirs with zeros.
    if (isLast) text = text.slice(0, text.search(/(?<![\0\x1a])[\0\x1a]*$/));
    const heldBack = !isLast && text.endsWith("\r") ? "\r" : "";
    const lines = text.slice(0, text.length - heldBack.length).split(text.includes("\r") ? /\r\r\n|\r\n?|\n/ : "\n");
    rest = isLast ? "" : lines.pop() + heldBack;
    if (rest.length > LONGEST_LINE)
      throw new InputError(`${name} has a line longer than the limit of 32 MiB. Save the samples one row to a line.`);
    yield { lines, fraction: end / bytes.length };
    start = end;
  }
}
