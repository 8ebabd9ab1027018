export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Takes the fraction done. It throws to cancel, so no reader calls it where errors are caught. */
export type Progress = (fraction: number) => Promise<void>;
