import { AutoParser } from "./auto-parser";
import type { ParserOptions, StreamParser } from "./batch";
import { BinaryParser } from "./binary-parser";
import { TextParser } from "./text-parser";

export { hasSamples, type Batch } from "./batch";

const PARSERS = { auto: AutoParser, text: TextParser, binary: BinaryParser };

export type Protocol = keyof typeof PARSERS;

/** Turns bytes, split anywhere, into samples. docs/live.md defines both formats. */
export function createParser(protocol: Protocol, options: ParserOptions): StreamParser {
  return new PARSERS[protocol](options);
}
