import type { Batch, ParserOptions, StreamParser } from "./batch";
import { BinaryParser } from "./binary-parser";
import { LONGEST_FRAME_BYTES } from "./frame";
import { TextParser } from "./text-parser";

/** Binary that is joined anywhere holds a whole frame within this many bytes. */
const BYTES_TO_FIND_A_FRAME = 2 * LONGEST_FRAME_BYTES;

/** Reads text until a frame passes its CRC, which text never does by chance, and frames from then on. */
export class AutoParser implements StreamParser {
  private readonly binary: BinaryParser;
  private text: TextParser | undefined;
  private textHasFlowed = false;
  private bytesSeen = 0;
  private heldGarbage = 0;

  constructor(options: ParserOptions) {
    this.binary = new BinaryParser(options);
    this.text = new TextParser(options);
  }

  push(bytes: Uint8Array): Batch {
    this.bytesSeen += bytes.length;
    return this.choose((parser) => parser.push(bytes));
  }

  end(): Batch {
    this.bytesSeen = Infinity;
    return this.choose((parser) => parser.end());
  }

  private choose(read: (parser: StreamParser) => Batch): Batch {
    const frames = read(this.binary);
    if (!this.text) return frames;
    if (frames.channels > 0) {
      this.text = undefined;
      return { ...frames, restarts: frames.restarts + Number(this.textHasFlowed) };
    }

    const lines = read(this.text);
    this.textHasFlowed = lines.channels > 0;
    // The first part of a good frame is garbage as text, so the blame waits until frames are ruled out.
    const garbage = this.heldGarbage + lines.garbage;
    this.heldGarbage = this.textHasFlowed || this.bytesSeen > BYTES_TO_FIND_A_FRAME ? 0 : garbage;
    return { ...lines, garbage: garbage - this.heldGarbage };
  }
}
