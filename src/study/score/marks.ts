/** One recording's part in a figure. Its own value is `sum / weight`. */
export interface Mark {
  readonly sum: number;
  readonly weight: number;
  /** Its true class, in a figure that weighs each class alike. */
  readonly group?: string;
}

export const markOf = (value: number | boolean): Mark => ({ sum: Number(value), weight: 1 });

export const ownValue = ({ sum, weight }: Mark): number => sum / weight;

/** The sum over the weight, averaged over the groups. NaN without marks. */
export function pooled(marks: readonly Mark[]): number {
  const groups = new Map<string | undefined, { sum: number; weight: number }>();
  for (const { sum, weight, group } of marks) {
    const total = groups.get(group);
    if (!total) groups.set(group, { sum, weight });
    else [total.sum, total.weight] = [total.sum + sum, total.weight + weight];
  }
  return [...groups.values()].reduce((sum, total) => sum + ownValue(total), 0) / groups.size;
}
