export interface Channel {
  readonly name: string;
  /** Null when the file states none. */
  readonly sampleRate: number | null;
  readonly length: number;
  readonly unit: string;
  /** Decodes into a new array, so unused channels cost nothing. Missing samples are NaN. */
  read(): Float64Array;
}

export interface Recording {
  readonly name: string;
  readonly channels: readonly Channel[];
  readonly warnings: readonly string[];
}
