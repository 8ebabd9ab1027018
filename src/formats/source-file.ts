export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Takes the fraction done. It may throw to cancel, so no reader calls it where errors are caught. */
export type OnProgress = (fraction: number) => void;
