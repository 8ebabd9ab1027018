/** Sample indices; `to` is one past the last. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** Every longest stretch of consecutive indices for which `holds` is true. */
export function findRuns(length: number, holds: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let i = 0; i < length; i++) {
    if (!holds(i)) continue;
    const from = i;
    while (i + 1 < length && holds(i + 1)) i++;
    runs.push({ from, to: i + 1 });
  }
  return runs;
}
