import { joinBytes } from "../bytes";

const LINES_PER_BLOCK = 2 ** 16;

export const LINE_END = "\r\n";

export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** Encodes in blocks, because a long recording is more text than one string can hold. */
export function encodeLines(heading: readonly string[], count: number, lineAt: (index: number) => string): Uint8Array {
  const encode = (lines: readonly string[]): Uint8Array => new TextEncoder().encode(lines.join(LINE_END) + LINE_END);
  const blocks = [encode(heading)];
  for (let first = 0; first < count; first += LINES_PER_BLOCK)
    blocks.push(encode(Array.from({ length: Math.min(LINES_PER_BLOCK, count - first) }, (_, i) => lineAt(first + i))));
  return joinBytes(blocks);
}
