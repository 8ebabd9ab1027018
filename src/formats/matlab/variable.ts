/** A real matrix, or text as its character codes. */
export interface Variable {
  /** As MATLAB would name it: `data.pcg`, `trials{2}`. */
  readonly path: string;
  readonly isText: boolean;
  readonly rows: number;
  readonly columns: number;
  /** Column by column. */
  at(index: number): number;
}

export interface Workspace {
  readonly variables: Variable[];
  /** The paths of what holds no real vector or matrix: complex, sparse and 3-D arrays, and objects. */
  readonly skipped: string[];
}
