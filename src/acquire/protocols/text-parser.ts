import { addGap, emptyBatch, type Batch, type ParserOptions, type StreamParser } from "./batch";
import { LineSplitter } from "./line-splitter";
import { readLine, type Line, type Row } from "./text-line";

/** Beyond this, lines ahead of the data are no header but a sketch that prints something else. */
const MOST_HEADER_LINES = 40;

export class TextParser implements StreamParser {
  private readonly channel: number;
  private readonly splitter: LineSplitter;
  private firstLineIsSuspect: boolean;
  private statedRateHz: number | null = null;
  /** A board prints its header again when it is reset, which loses no sample. */
  private readonly header: string[] = [];
  /** A row that may yet prove to be a header, such as "Gain: 2". */
  private candidate: Row | undefined;
  /** The first row of data, which every later one must resemble. */
  private model: Row | undefined;

  constructor({ channel, startsMidLine }: ParserOptions) {
    this.channel = channel;
    this.splitter = new LineSplitter(!startsMidLine);
    this.firstLineIsSuspect = startsMidLine;
  }

  push(bytes: Uint8Array): Batch {
    return this.described(this.read(this.splitter.push(bytes)));
  }

  end(): Batch {
    const batch = this.read(this.splitter.end());
    if (this.candidate) this.startData(this.candidate, batch);
    return this.described(batch);
  }

  private described(batch: Batch): Batch {
    return { ...batch, channels: this.model?.values.length ?? 0, statedRateHz: this.statedRateHz };
  }

  private read(lines: string[]): Batch {
    const batch = emptyBatch();
    for (const text of lines) {
      const line = readLine(text);
      const mayBeCut = this.firstLineIsSuspect && (line.kind === "row" || line.kind === "words");
      this.firstLineIsSuspect = false;
      if (mayBeCut || line.kind === "ignored") continue;
      if (line.kind === "rate") this.statedRateHz = line.rateHz;
      else if (this.model) this.readInData(line, this.model, batch);
      else this.readAheadOfData(line, batch);
    }
    return batch;
  }

  /** Data starts with two rows of one shape, one after the other. */
  private readAheadOfData(line: Line, batch: Batch): void {
    const { candidate } = this;
    if (line.kind === "row" && candidate?.shape === line.shape) {
      this.startData(candidate, batch);
      this.readInData(line, candidate, batch);
      return;
    }
    if (candidate) this.addToHeader(candidate.shape, batch);
    this.candidate = line.kind === "row" ? line : undefined;
    if (line.kind === "words") this.addToHeader(line.text, batch);
    if (line.kind === "broken") batch.garbage++;
  }

  private addToHeader(text: string, batch: Batch): void {
    if (this.header.length < MOST_HEADER_LINES) this.header.push(text);
    else batch.garbage++;
  }

  private startData(first: Row, batch: Batch): void {
    this.model = first;
    this.candidate = undefined;
    this.readInData(first, first, batch);
  }

  private readInData(line: Line, model: Row, batch: Batch): void {
    const hasChannel = this.channel >= 1 && this.channel <= model.values.length;
    if (line.kind === "row" && line.shape === model.shape) {
      if (hasChannel) batch.samples.push(line.values[this.channel - 1]);
    } else if (line.kind === "start") {
      batch.restarts++;
    } else if (line.kind === "lost") {
      if (hasChannel) addGap(batch, line.count);
    } else if (line.kind !== "words" || !this.header.includes(line.text)) {
      batch.garbage++;
      if (hasChannel) addGap(batch, 1);
    }
  }
}
